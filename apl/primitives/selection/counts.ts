// Masks and counts as positions: the work that ⍸, replicate and the partitions share.
import { allocateArray } from '../../array/allocate';
import { inKind, vector } from '../../array/build';
import { itemAt, Kind, rankOf, shapeOf, tally, type AplArray, type Value } from '../../array/value';
import { domainError } from '../../runtime/errors';
import { settings } from '../../runtime/machine';
import { MIN_KERNEL_WORK, simdKernel } from '../../simd/kernels';
import { DYADS } from '../scalar/dyads';
import { foldOf } from '../scalar/kernel/program';
import { toIntegerArray, type IntegerArray } from '../structure/axis';
import { indicesOfPositions } from '../structure/generate';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { rangeOf, type Range } from '../structure/range';
import { isShortList } from '../structure/result';

export interface CountSummary extends Range {
  /** The sum of the magnitudes. */
  total: number;
}

const magnitudeLoop = perKind((counts: Slots<number>, from: number, to: number): number => {
  let total = 0;
  for (let index = from; index < to; index++) total += Math.abs(counts[index]);
  return total;
});

export function summarise(counts: IntegerArray): CountSummary {
  const { kind, data } = counts;
  const { min, max } = kind === Kind.Boolean ? { min: 0, max: 1 } : rangeOf(counts);
  if (min >= 0 && data.length >= MIN_KERNEL_WORK)
    return { min, max, total: foldOf(DYADS.get('+')!).fold([{ kind, data, repeat: 1 }], data.length) ?? Infinity };
  let total = 0;
  inBlocks(data.length, (from, to) => void (total += magnitudeLoop(kind)(data, from, to)));
  return { min, max, total };
}

/** Counts that are all 0 or 1, as the kernels take them. */
export function asMask(counts: IntegerArray): IntegerArray {
  return (counts.data.length < MIN_KERNEL_WORK ? counts : inKind(counts, Kind.Boolean)) as IntegerArray;
}

/** The length of a mask without its trailing zeros. A loop that stops there can write before it tests, and so needs no branch. */
export function lengthToLastOne(mask: Slots<number>): number {
  let length = mask.length;
  while (length > 0 && mask[length - 1] === 0) length--;
  return length;
}

const onesLoop = perKind(
  (target: Int32Array, at: number, mask: Slots<number>, origin: number, from: number, to: number): number => {
    let write = at;
    for (let index = from; index < to; index++) {
      target[write] = index + origin;
      write = (write + mask[index]) | 0;
    }
    return write;
  },
);

const repeatLoop = perKind(
  (target: Int32Array, at: number, counts: Slots<number>, origin: number, from: number, to: number): number => {
    let write = at;
    for (let index = from; index < to; index++) {
      const position = index + origin;
      const end = write + Math.abs(counts[index]);
      // Writing past a small count costs less than a mispredicted branch: the positions that follow overwrite it.
      if (write + 4 <= target.length) {
        target[write] = target[write + 1] = target[write + 2] = target[write + 3] = position;
        write += 4;
      }
      for (; write < end; write++) target[write] = position;
      write = end;
    }
    return write;
  },
);

/** Each position of the ravel, counted from `origin`, as often as the magnitude of the count there. Always Int32. */
export function repeatedPositions(counts: IntegerArray, origin: number, summary = summarise(counts)): AplArray {
  const result = allocateArray(Kind.Int32, [summary.total], undefined, true);
  const isMask = summary.min >= 0 && summary.max <= 1;
  const { kind, data } = isMask ? asMask(counts) : counts;
  const loop = (isMask ? onesLoop : repeatLoop)(kind);
  const kernel = simdKernel(isMask ? 'where' : 'repeatPositions', data.length, kind);
  let at = 0;
  const run = (from: number, to: number): void => {
    at = kernel?.(result.data, data, at, origin, from, to) ?? loop(result.data as Int32Array, at, data, origin, from, to);
  };
  inBlocks(kernel ? data.length : lengthToLastOne(data), run, summary.total / data.length);
  return result;
}

/** Monadic ⍸ */
export function where(right: Value): Value {
  const quick = isShortList(right) ? whereInShortMask(right) : undefined;
  if (quick !== undefined) return quick;
  const counts = toIntegerArray(right, 'the argument');
  const summary = summarise(counts);
  if (summary.min < 0) throw domainError('the argument cannot hold a negative number');
  if (rankOf(right) === 1) return repeatedPositions(counts, settings().indexOrigin, summary);
  const positions = repeatedPositions(counts, 0, summary).data as Int32Array;
  return indicesOfPositions(positions, shapeOf(right), [positions.length]);
}

function whereInShortMask(right: Value): Value | undefined {
  const indices: Value[] = [];
  for (let index = 0; index < tally(right); index++) {
    const bit = itemAt(right, index);
    if (bit === 1) indices.push(index + settings().indexOrigin);
    else if (bit !== 0) return undefined;
  }
  return vector(indices);
}
