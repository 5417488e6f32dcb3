// Grading and sorting integers and code points by their digits, least significant first. A short range is one digit.
import { allocateArray } from '../../array/allocate';
import { Kind, type AplArray } from '../../array/value';
import { simdKernel } from '../../simd/kernels';
import { axesOf } from '../structure/axis';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { rangeOf } from '../structure/range';
import { allocatePositions } from '../structure/result';
import { startsFromCounts } from './spread-passes';

/** A key's digit is `((key - base) × direction) >>> shift`, masked to the number of buckets. */
interface Digit {
  base: number;
  direction: number;
  shift: number;
  cursors: Int32Array;
}

const MAX_DIGIT_BITS = 11;
const MAX_COUNTED_BITS = 20;

const countLoop = perKind((keys: Slots<number>, { base, direction, shift, cursors }: Digit, from: number, to: number): void => {
  const mask = cursors.length - 1;
  for (let index = from; index < to; index++) cursors[(Math.imul(keys[index] - base, direction) >>> shift) & mask]++;
});

/** Where a pass reads or writes. What is not wanted there, or not there yet, is left out. */
interface Lanes {
  keys: Slots<number> | undefined;
  order: Int32Array | undefined;
}

const dealLoop = perKind(
  (source: Lanes, { keys, order }: Lanes, digit: Digit, origin: number, from: number, to: number): void => {
    const { base, direction, shift, cursors } = digit;
    const mask = cursors.length - 1;
    const sourceKeys = source.keys!;
    const sourceOrder = source.order;
    for (let index = from; index < to; index++) {
      const key = sourceKeys[index];
      const place = cursors[(Math.imul(key - base, direction) >>> shift) & mask]++;
      if (keys !== undefined) keys[place] = key;
      if (order !== undefined) order[place] = sourceOrder === undefined ? index + origin : sourceOrder[index];
    }
  },
);

/** The digits of the keys, and with `mayCount` a single wide one where counting each value is cheaper than moving the keys. */
function digitsOf(array: AplArray, direction: number, mayCount: boolean): Digit[] {
  const { min, max } = rangeOf(array);
  const bits = Math.max(32 - Math.clz32(max - min), 1);
  const affordable = Math.max(32 - Math.clz32(array.data.length), 4);
  const passes =
    mayCount && bits <= Math.min(affordable, MAX_COUNTED_BITS) ? 1 : Math.ceil(bits / Math.min(affordable, MAX_DIGIT_BITS));
  const width = Math.ceil(bits / passes);
  const base = (direction > 0 ? min : max) | 0;
  return axesOf(passes).map((pass) => ({ base, direction, shift: pass * width, cursors: allocatePositions(2 ** width) }));
}

function countDigit(array: AplArray, digit: Digit): void {
  const { base, direction, shift, cursors } = digit;
  const keys = array.data as Slots<number>;
  const kernel = simdKernel('countDigits', keys.length / 4, array.kind);
  inBlocks(
    keys.length,
    (from, to) =>
      kernel?.(cursors, keys, base, direction, shift, cursors.length - 1, from, to) ??
      countLoop(array.kind)(keys, digit, from, to),
  );
}

/** With an `origin`, the passes carry positions, counted from it. */
function runPasses(array: AplArray, digits: readonly Digit[], origin: number | undefined): Lanes {
  const length = array.data.length;
  let source: Lanes = { keys: array.data as Slots<number>, order: undefined };
  let free: Lanes | undefined;
  digits.forEach((digit, pass) => {
    countDigit(array, digit);
    startsFromCounts(digit.cursors, digit.cursors.length, 0);
    const needsKeys = origin === undefined || pass < digits.length - 1;
    const target: Lanes = {
      keys: needsKeys ? (free?.keys ?? (allocateArray(array.kind, [length], undefined, true).data as Slots<number>)) : undefined,
      order: origin === undefined ? undefined : (free?.order ?? allocatePositions(length, true)),
    };
    const loop = dealLoop(array.kind, origin === undefined ? Kind.Boxed : Kind.Int32);
    const { base, direction, shift, cursors } = digit;
    const kernel = simdKernel('dealDigits', length / 4, array.kind);
    const arrays = [target.keys ?? 0, target.order ?? 0, cursors, source.keys!, source.order ?? 0];
    inBlocks(
      length,
      (from, to) =>
        kernel?.(...arrays, base, direction, shift, cursors.length - 1, origin ?? 0, from, to) ??
        loop(source, target, digit, origin ?? 0, from, to),
    );
    free = pass > 0 ? source : undefined;
    source = target;
  });
  return source;
}

export function gradeIntegers(array: AplArray, direction: number, origin: number): Int32Array {
  return runPasses(array, digitsOf(array, direction, false), origin).order!;
}

const repeatLoop = perKind((target: Slots<number>, { base, direction, cursors }: Digit): void => {
  for (let bucket = 0, write = 0; write < target.length; bucket++) {
    const key = base + bucket * direction;
    const end = write + cursors[bucket];
    // Most counts are small, and writing past a short one costs less than a mispredicted branch: later keys overwrite it.
    if (write + 2 <= target.length) {
      target[write] = target[write + 1] = key;
      write += 2;
    }
    for (; write < end; write++) target[write] = key;
    write = end;
  }
});

export function sortedIntegers(array: AplArray, direction: number): Slots<number> {
  const digits = digitsOf(array, direction, true);
  if (digits.length > 1) return runPasses(array, digits, undefined).keys!;
  const sorted = allocateArray(array.kind, array.shape).data as Slots<number>;
  countDigit(array, digits[0]);
  repeatLoop(array.kind)(sorted, digits[0]);
  return sorted;
}
