// Calling the WebAssembly kernels of kernels/ with typed arrays. Each has a JavaScript loop to fall back on.
import { arenaMemory, isInArena, roomFor, SCRATCH_END, SCRATCH_START } from '../array/arena';
import { machine } from '../runtime/machine';
import { KERNELS, KERNELS_BASE64 } from './binary.generated';

export type KernelName = keyof typeof KERNELS;

/** The third sort of type parameter, beside storage kinds. */
export const enum Fold {
  Sum,
  Least,
  Greatest,
}

/** ∧ and ∨ are these only for Booleans. */
export function foldNamed(glyph: string): Fold | undefined {
  return [Fold.Sum, Fold.Least, Fold.Least, Fold.Greatest, Fold.Greatest]['+⌊∧⌈∨'.indexOf(glyph)];
}

export type RawKernel = (...parameters: number[]) => number | undefined;
export type KernelArgument = number | ArrayLike<unknown>;
/** Undefined if it did not run, because an array is out of its reach. A kernel with no result gives 0. */
export type Kernel = (...parameters: KernelArgument[]) => number | undefined;

/** For fewer items, a JavaScript loop is done before a kernel has started. */
export const MIN_KERNEL_WORK = 1024;
/** An array outside the arena is copied in for each call, if it is no larger than this. */
const MAX_STAGED_BYTES = 2 ** 16;

type Exports = Record<string, RawKernel | undefined>;

let exported: Exports | null | undefined;
let scratch: Uint8Array;
const kernels = new Map<KernelName, (Kernel | null | undefined)[]>();

function exportsOf(bytes: Uint8Array<ArrayBuffer>, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports as Exports;
}

/** Null if the engine or the processor cannot run the kernels. */
function load(): Exports | null {
  const memory = arenaMemory();
  if (!memory) return (exported = null);
  const text = atob(KERNELS_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  try {
    exported = exportsOf(bytes, memory);
  } catch {
    return (exported = null);
  }
  scratch = new Uint8Array(memory.buffer, 0, SCRATCH_END);
  exported.setUp!();
  return exported;
}

/** The exports of another module that imports the arena; undefined where no kernels run. */
export function instantiate(bytes: Uint8Array<ArrayBuffer>): Exports | undefined {
  return rawKernel('setUp') && exportsOf(bytes, arenaMemory()!);
}

export function rawKernel(name: string): RawKernel | undefined {
  return (exported === undefined ? load() : exported)?.[name];
}

/** Whether a kernel that touches `count` items of an array is quicker than a loop, given that the array may have to be staged. */
export function isInReach(data: ArrayLike<unknown>, count: number): boolean {
  return ArrayBuffer.isView(data) && (isInArena(data) || data.byteLength <= 4 * count - MIN_KERNEL_WORK);
}

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Calls a kernel with the addresses of typed arrays. It writes to the first `outputs` of its arguments. */
export function callWithAddresses(raw: RawKernel, outputs: number, parameters: readonly KernelArgument[]): number | undefined {
  const numbers = new Array<number>(parameters.length);
  let free = SCRATCH_START;
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index];
    if (typeof parameter === 'number') numbers[index] = parameter;
    else if (!ArrayBuffer.isView(parameter)) return undefined;
    else if (isInArena(parameter)) numbers[index] = parameter.byteOffset;
    else if (parameter.byteLength > MAX_STAGED_BYTES) return undefined;
    else {
      scratch.set(bytesOf(parameter), (numbers[index] = free));
      free += roomFor(parameter.byteLength);
    }
  }
  const result = raw(...numbers);
  for (let index = 0; index < outputs; index++) {
    const view = parameters[index] as unknown as ArrayBufferView;
    if (numbers[index] >= SCRATCH_START && numbers[index] < SCRATCH_END)
      bytesOf(view).set(scratch.subarray(numbers[index], numbers[index] + view.byteLength));
  }
  return result ?? 0;
}

function bind(name: KernelName, types: readonly number[]): Kernel | null {
  const { outputs, families } = KERNELS[name];
  const raw = rawKernel([name, ...(families as string[][]).map((family, index) => family[types[index]])].join('_'));
  return raw ? (...parameters) => callWithAddresses(raw, outputs, parameters) : null;
}

/** The kernel for some storage kinds, and a fold; undefined if there is none, or if `work` items are too few to be worth it. */
export function simdKernel(name: KernelName, work: number, first = 0, second = 0, third = 0): Kernel | undefined {
  if (work < MIN_KERNEL_WORK || !machine.isOptimising) return undefined;
  let bound = kernels.get(name);
  if (!bound) kernels.set(name, (bound = []));
  const key = first + 9 * second + 81 * third;
  if (bound[key] === undefined) bound[key] = bind(name, [first, second, third]);
  return bound[key] ?? undefined;
}
