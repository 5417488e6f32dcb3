// The passes of the sort in spread.ts, as JavaScript loops and as kernels.
import { isInArena } from '../../array/arena';
import { AplArray, Kind } from '../../array/value';
import { rawKernel } from '../../simd/kernels';
import { rangeOf, type Range } from '../structure/range';

/** Keys, and the positions that move with them. A sort that wants no positions has an empty `order`. */
export interface Keyed {
  keys: Float64Array;
  order: Int32Array;
}

/** A key's bucket is about `(key - min) × scale`. */
interface Passes {
  measure(keys: Float64Array, length: number): Range;
  count(counts: Int32Array, keys: Float64Array, min: number, scale: number, from: number, to: number): void;
  accumulate(counts: Int32Array, buckets: number, first: number): number;
  deal(target: Keyed, cursors: Int32Array, source: Keyed, min: number, scale: number, from: number, to: number): void;
  /** Sorts what is short, or almost in order. */
  finish(list: Keyed, from: number, to: number): void;
}

/** Turns counts into the places where the buckets start, and returns the greatest count. */
export function startsFromCounts(counts: Int32Array, buckets: number, first: number): number {
  let greatest = 0;
  for (let bucket = 0, start = first; bucket < buckets; bucket++) {
    const size = counts[bucket];
    counts[bucket] = start;
    start += size;
    if (size > greatest) greatest = size;
  }
  return greatest;
}

export const PLAIN_PASSES: Passes = {
  measure: (keys, length) => rangeOf(new AplArray([length], Kind.Float64, keys.subarray(0, length))),
  count(counts, keys, min, scale, from, to) {
    for (let index = from; index < to; index++) counts[((keys[index] - min) * scale) | 0]++;
  },
  accumulate: startsFromCounts,
  deal({ keys, order }, cursors, { keys: sourceKeys, order: sourceOrder }, min, scale, from, to) {
    const hasOrder = order.length > 0;
    for (let index = from; index < to; index++) {
      const key = sourceKeys[index];
      const place = cursors[((key - min) * scale) | 0]++;
      keys[place] = key;
      if (hasOrder) order[place] = sourceOrder[index];
    }
  },
  finish({ keys, order }, from, to) {
    const hasOrder = order.length > 0;
    for (let next = from + 1; next < to; next++) {
      const key = keys[next];
      if (keys[next - 1] <= key) continue;
      const position = hasOrder ? order[next] : 0;
      let place = next;
      do {
        keys[place] = keys[place - 1];
        if (hasOrder) order[place] = order[place - 1];
      } while (--place > from && keys[place - 1] > key);
      keys[place] = key;
      if (hasOrder) order[place] = position;
    }
  },
};

// An empty `order` is at the address 0, which the kernels take for none.
const KERNEL_PASSES: Passes = {
  measure: (keys, length) => PLAIN_PASSES.measure(keys, length),
  count: (counts, keys, ...rest) => rawKernel('countSpread')!(counts.byteOffset, keys.byteOffset, ...rest),
  accumulate: (counts, buckets, first) => rawKernel('startsFromCounts')!(counts.byteOffset, buckets, first)!,
  deal: ({ keys, order }, cursors, source, ...rest) =>
    rawKernel('dealSpread')!(
      keys.byteOffset,
      order.byteOffset,
      cursors.byteOffset,
      source.keys.byteOffset,
      source.order.byteOffset,
      ...rest,
    ),
  finish: ({ keys, order }, from, to) => rawKernel('finishSpread')!(keys.byteOffset, order.byteOffset, from, to),
};

function isInReach({ keys, order }: Keyed): boolean {
  return isInArena(keys) && (order.length === 0 || isInArena(order));
}

export function passesFor(source: Keyed, target: Keyed, counts: Int32Array): Passes {
  return isInReach(source) && isInReach(target) && isInArena(counts) && rawKernel('countSpread') ? KERNEL_PASSES : PLAIN_PASSES;
}
