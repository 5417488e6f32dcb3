// Grading lists of simple items, such as the rows of a matrix or words, in dictionary order.
// As many leading items as fit are packed into one number; the lists are sorted by it, and each run of ties by the items that follow.
import { allocate } from '../../array/allocate';
import { Kind, type AplArray } from '../../array/value';
import { pollInterrupt } from '../../runtime/machine';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { multiples } from '../selection/gather';
import { rangeOf } from '../structure/range';
import { Spreader } from './spread';
import type { Keyed } from './spread-passes';

interface Packing {
  data: Slots<number>;
  /** Where each list starts in `data`, and at last where they all end. */
  starts: Int32Array;
  /** An item's digit is its distance above this, which leaves 0 for the end of a list. */
  floor: number;
  radix: number;
  digits: number;
  direction: number;
}

/** Returns whether any of the lists goes on past the items that were packed. */
const packLoop = perKind(({ keys, order }: Keyed, packing: Packing, column: number, from: number, to: number): boolean => {
  const { data, starts, floor, radix, digits, direction } = packing;
  let hasMore = false;
  for (let index = from; index < to; index++) {
    const start = starts[order[index]] + column;
    const end = starts[order[index] + 1];
    let key = 0;
    for (let at = start; at < start + digits; at++) key = key * radix + (at < end ? data[at] - floor : 0);
    keys[index] = key * direction;
    if (start + digits < end) hasMore = true;
  }
  return hasMore;
});

function packingOf(items: AplArray, starts: Int32Array, direction: number): Packing {
  const data = items.data as Slots<number>;
  if (items.kind === Kind.Float64) return { data, starts, floor: 0, radix: 0, digits: 1, direction };
  const { min, max } = rangeOf(items);
  const radix = max - min + 2;
  return { data, starts, floor: min - 1, radix, digits: Math.floor(52 / Math.log2(radix)), direction };
}

/** Positions from 0. Lists of floats must all have the same length. */
export function gradeLists(items: AplArray, starts: Int32Array, direction: number): Int32Array {
  const count = starts.length - 1;
  const list = { keys: allocate(Kind.Float64, count), order: multiples(count, 1) };
  const packing = packingOf(items, starts, direction);
  const spreader = new Spreader(list);
  const pack = packLoop(items.kind);
  const pending = [0, count, 0];
  while (pending.length > 0) {
    pollInterrupt();
    const column = pending.pop()!;
    const end = pending.pop()!;
    const start = pending.pop()!;
    let hasMore = false;
    inBlocks(
      end - start,
      (from, to) => (hasMore = pack(list, packing, column, start + from, start + to) || hasMore),
      packing.digits,
    );
    spreader.sort(start, end);
    if (hasMore) addTies(pending, list.keys, start, end, column + packing.digits);
  }
  return list.order;
}

function addTies(pending: number[], keys: Float64Array, from: number, to: number, column: number): void {
  for (let start = from, end = from + 1; start < to; start = end++) {
    while (end < to && keys[end] === keys[start]) end++;
    if (end - start > 1) pending.push(start, end, column);
  }
}
