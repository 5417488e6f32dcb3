// Keeps the thread within its memory limit. V8 has a limit of its own, but it ignores typed arrays and kills the thread.
import { arenaBytesInUse, sweepArena } from '../../../apl/array/arena';
import { forgetAllocations } from '../../../apl/array/recycle';
import type { MemoryHost } from '../../../apl/host';
import { MEGABYTE } from '../../../common/memory-size';
import { heapShare, YOUNG_HEAP_MEGABYTES } from '../memory-limit';

/** Garbage may overshoot the limit by this factor. Without that, a nearly full workspace would do nothing but collect. */
const GARBAGE_ALLOWANCE = 1.125;

/** The arena never gives memory back to the system, so it may take only this part of the limit. */
const ARENA_SHARE = 1 / 4;

let collector: (() => void) | undefined;

// node:v8 is slow to load, and a short run never gets here.
function usage(): { heap: number; heapLimit: number; total: number } {
  const {
    used_heap_size: heap,
    heap_size_limit: heapLimit,
    external_memory: external,
  } = process.getBuiltinModule('node:v8').getHeapStatistics();
  return { heap, heapLimit, total: heap + external + arenaBytesInUse() };
}

function makeCollector(): () => void {
  const vm = process.getBuiltinModule('node:vm');
  process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
  const context = vm.createContext({}, { microtaskMode: 'afterEvaluate' });
  const gc = vm.runInContext('gc', context) as (options?: { type: 'minor' }) => void;
  const emptyScript = new vm.Script('');
  return () => {
    // A weak reference holds its target until microtasks have run, which on this thread they otherwise never do.
    emptyScript.runInContext(context);
    gc();
    // Dead typed arrays are freed in the background, and the next collection waits for that to end.
    gc({ type: 'minor' });
  };
}

/** Returns the milliseconds that it took. */
function collect(): number {
  collector ??= makeCollector();
  const start = performance.now();
  collector();
  return performance.now() - start;
}

function collectGarbage(): void {
  forgetAllocations();
  collect();
  sweepArena();
}

export function memoryHost(limit: number): MemoryHost {
  const fits = (bytes: number, allowance: number): boolean => {
    const { heap, heapLimit, total } = usage();
    // A --max-old-space-size in the user's NODE_OPTIONS overrides the limit that the thread was started with.
    const heapRoom = Math.min(heapShare(limit), (heapLimit - YOUNG_HEAP_MEGABYTES * MEGABYTE) / 2);
    return total + bytes <= limit * allowance && heap <= heapRoom * allowance;
  };
  return {
    arena: { capacity: limit * ARENA_SHARE, collect },
    admits(bytes): boolean {
      if (bytes > limit) return false;
      if (fits(bytes, GARBAGE_ALLOWANCE)) return true;
      collectGarbage();
      return fits(bytes, 1);
    },
    available(): number {
      collectGarbage();
      return Math.max(0, Math.floor(limit - usage().total));
    },
  };
}
