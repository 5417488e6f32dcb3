// Every test runs with large arrays in the arena, as the product does.
import { setArenaHost } from '../../apl/array/arena';
import { memoryHost } from '../../main/session/worker/memory';

setArenaHost(memoryHost(2 ** 31).arena);
