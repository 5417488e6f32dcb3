// The passes of the sorts, and the search of ⍸. An address of 0 stands for an array that is not wanted.
import { at, get, put, ROUNDER, Out } from './lanes';

function bucketOf(key: f64, least: f64, scale: f64): i32 {
  return reinterpret<u64>((key - least) * scale + ROUNDER) as i32;
}

/** Adds 1 to a count, and returns what it was. */
function bump(counts: usize, index: i32): i32 {
  const count = get<i32>(counts, index);
  put<i32>(counts, index, count + 1);
  return count;
}

export function countSpread(counts: Out, keys: usize, least: f64, scale: f64, from: i32, to: i32): void {
  for (let index = from; index < to; index++) bump(counts, bucketOf(get<f64>(keys, index), least, scale));
}

export function dealSpread(
  keys: Out,
  order: Out,
  cursors: Out,
  sourceKeys: usize,
  sourceOrder: usize,
  least: f64,
  scale: f64,
  from: i32,
  to: i32,
): void {
  for (let index = from; index < to; index++) {
    const key = get<f64>(sourceKeys, index);
    const place = bump(cursors, bucketOf(key, least, scale));
    put<f64>(keys, place, key);
    if (order) put<i32>(order, place, get<i32>(sourceOrder, index));
  }
}

/** The number of buckets is a multiple of 4. Returns the greatest count. */
export function startsFromCounts(counts: Out, buckets: i32, first: i32): i32 {
  const zero = i32x4.splat(0);
  let carry = i32x4.splat(first);
  let greatest = zero;
  for (let bucket = 0; bucket < buckets; bucket += 4) {
    const sizes = v128.load(at<i32>(counts, bucket));
    const pairs = i32x4.add(sizes, i32x4.shuffle(zero, sizes, 3, 4, 5, 6));
    const sums = i32x4.add(pairs, i32x4.shuffle(zero, pairs, 2, 3, 4, 5));
    v128.store(at<i32>(counts, bucket), i32x4.add(carry, i32x4.sub(sums, sizes)));
    carry = i32x4.add(carry, i32x4.shuffle(sums, sums, 3, 3, 3, 3));
    greatest = i32x4.max_s(greatest, sizes);
  }
  greatest = i32x4.max_s(greatest, i32x4.shuffle(greatest, greatest, 2, 3, 0, 1));
  return max(i32x4.extract_lane(greatest, 0), i32x4.extract_lane(greatest, 1));
}

/** Puts each pair of neighbours in order, without a branch. */
function orderPairs(keys: usize, from: i32, to: i32): void {
  for (let index = from; index + 4 <= to; index += 4) {
    const first = v128.load(at<f64>(keys, index));
    const second = v128.load(at<f64>(keys, index), 16);
    const lefts = i64x2.shuffle(first, second, 0, 2);
    const rights = i64x2.shuffle(first, second, 1, 3);
    const lows = f64x2.pmin(lefts, rights);
    const highs = f64x2.pmax(lefts, rights);
    v128.store(at<f64>(keys, index), i64x2.shuffle(lows, highs, 0, 2));
    v128.store(at<f64>(keys, index), i64x2.shuffle(lows, highs, 1, 3), 16);
  }
}

/** An insertion sort. Three rounds of pairs settle nearly all of its branches in advance. */
export function finishSpread(keys: Out, order: Out, from: i32, to: i32): void {
  for (let round = 0; round < 3 && !order; round++) orderPairs(keys, from + (round & 1), to);
  for (let next = from + 1; next < to; next++) {
    const key = get<f64>(keys, next);
    if (get<f64>(keys, next - 1) <= key) continue;
    const position = order ? get<i32>(order, next) : 0;
    let place = next;
    do {
      put<f64>(keys, place, get<f64>(keys, place - 1));
      if (order) put<i32>(order, place, get<i32>(order, place - 1));
    } while (--place > from && get<f64>(keys, place - 1) > key);
    put<f64>(keys, place, key);
    if (order) put<i32>(order, place, position);
  }
}

/** Sorts or grades short rows with no branch, by counting the keys that go before each pair of keys. */
export function rankRows(sorted: Out, order: Out, keys: usize, width: i32, origin: i32, top: i32, bottom: i32): void {
  for (let start = top * width; start < bottom * width; start += width) {
    const row = at<f64>(keys, start);
    for (let next = 0; next < width; next += 2) {
      const index = min(next, width - 2);
      const pair = v128.load(at<f64>(row, index));
      let places = i64x2.splat(start);
      for (let other = 0; other < index; other++)
        places = i64x2.sub(places, f64x2.le(v128.load64_splat(at<f64>(row, other)), pair));
      for (let other = index + 2; other < width; other++)
        places = i64x2.sub(places, f64x2.lt(v128.load64_splat(at<f64>(row, other)), pair));
      const isSwapped = (get<f64>(row, index + 1) < get<f64>(row, index)) as i32;
      const first = i32x4.extract_lane(places, 0) + isSwapped;
      const second = i32x4.extract_lane(places, 2) + 1 - isSwapped;
      if (order) {
        put<i32>(order, first, index + origin);
        put<i32>(order, second, index + origin + 1);
      } else {
        put<f64>(sorted, first, get<f64>(row, index));
        put<f64>(sorted, second, get<f64>(row, index + 1));
      }
    }
  }
}

export function countDigits<Integer>(
  counts: Out,
  keys: usize,
  base: i32,
  direction: i32,
  shift: i32,
  mask: i32,
  from: i32,
  to: i32,
): void {
  for (let index = from; index < to; index++)
    bump(counts, ((((get<Integer>(keys, index) as i32) - base) * direction) >>> shift) & mask);
}

export function dealDigits<Integer>(
  keys: Out,
  order: Out,
  cursors: Out,
  sourceKeys: usize,
  sourceOrder: usize,
  base: i32,
  direction: i32,
  shift: i32,
  mask: i32,
  origin: i32,
  from: i32,
  to: i32,
): void {
  for (let index = from; index < to; index++) {
    const key = get<Integer>(sourceKeys, index);
    const place = bump(cursors, ((((key as i32) - base) * direction) >>> shift) & mask);
    if (keys) put<Integer>(keys, place, key);
    if (order) put<i32>(order, place, sourceOrder ? get<i32>(sourceOrder, index) : index + origin);
  }
}

function stepUp(low: usize, bytes: usize, query: f64): usize {
  return low + (bytes & (0 - ((load<f64>(low + bytes) <= query) as usize)));
}

/** Binary searches, four at a time so that their steps overlap. There are at least four queries up to `to`. */
export function searchBounds<Element>(out: Out, bounds: usize, count: i32, queries: usize, below: i32, from: i32, to: i32): void {
  for (let next = from; next < to; next += 4) {
    const index = min(next, to - 4);
    const a = get<Element>(queries, index) as f64;
    const b = get<Element>(queries, index + 1) as f64;
    const c = get<Element>(queries, index + 2) as f64;
    const d = get<Element>(queries, index + 3) as f64;
    // Each is the address of the last bound that is known not to exceed its query.
    const before = bounds - 8;
    let first = before;
    let second = before;
    let third = before;
    let fourth = before;
    for (let length = count + 1; length > 1; length -= length >> 1) {
      const bytes = at<f64>(0, length >> 1);
      first = stepUp(first, bytes, a);
      second = stepUp(second, bytes, b);
      third = stepUp(third, bytes, c);
      fourth = stepUp(fourth, bytes, d);
    }
    const offsets = i32x4.sub(i32x4(first as i32, second as i32, third as i32, fourth as i32), i32x4.splat(before as i32));
    v128.store(at<i32>(out, index), i32x4.add(i32x4.shr_u(offsets, 3), i32x4.splat(below)));
  }
}
