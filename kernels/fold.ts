// Sums, minima and maxima along rows, down columns, by group, and as scans. Floats are always added in order.
import { at, combine, combineLanes, get, Greatest, Least, loadAs, loadIntegers, put, Sum, Out } from './lanes';

/** Widens `bounds`, a least and a greatest float, to take in some items. */
export function range<Element extends number>(bounds: Out, data: usize, from: i32, to: i32): void {
  const step = 16 / (sizeof<Element>() as i32);
  let least = get<Element>(data, from);
  let greatest = least;
  let lows = v128.splat<Element>(least);
  let highs = lows;
  let index = from;
  for (; index + 2 * step <= to; index += 2 * step) {
    const first = v128.load(at<Element>(data, index));
    const second = v128.load(at<Element>(data, index), 16);
    lows = combineLanes<Element, Least>(lows, combineLanes<Element, Least>(first, second));
    highs = combineLanes<Element, Greatest>(highs, combineLanes<Element, Greatest>(first, second));
  }
  for (let lane = 0; lane < step; lane++) {
    least = combine<Element, Least>(least, v128.extract_lane<Element>(lows, 0));
    greatest = combine<Element, Greatest>(greatest, v128.extract_lane<Element>(highs, 0));
    lows = nextLane<Element>(lows);
    highs = nextLane<Element>(highs);
  }
  for (; index < to; index++) {
    least = combine<Element, Least>(least, get<Element>(data, index));
    greatest = combine<Element, Greatest>(greatest, get<Element>(data, index));
  }
  put<f64>(bounds, 0, min(get<f64>(bounds, 0), least as f64));
  put<f64>(bounds, 1, max(get<f64>(bounds, 1), greatest as f64));
}

function nextLane<T>(lanes: v128): v128 {
  return i8x16.swizzle(
    lanes,
    i8x16.add(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(sizeof<T>() as i8)),
  );
}

export function areFinite(data: usize, from: i32, to: i32): bool {
  let gaps = f64x2.splat(0);
  let index = from;
  for (; index + 4 <= to; index += 4) {
    const first = v128.load(at<f64>(data, index));
    const second = v128.load(at<f64>(data, index), 16);
    gaps = v128.or(gaps, v128.or(f64x2.sub(first, first), f64x2.sub(second, second)));
  }
  for (; index < to; index++) if (!isFinite(get<f64>(data, index))) return false;
  return !v128.any_true(gaps);
}

/** Four rows at a time, so that a step need not wait for the one before it. The last four may overlap the others. */
export function foldRows<Numeric, Total extends number, Fold>(out: Out, data: usize, width: i32, top: i32, bottom: i32): void {
  const stride = (width as usize) << alignof<Numeric>();
  for (let next = top; next < bottom; next += 4) {
    const row = max(0, min(next, bottom - 4));
    let item = data + row * stride;
    let first = load<Numeric>(item) as Total;
    let second = load<Numeric>(item + stride) as Total;
    let third = load<Numeric>(item + 2 * stride) as Total;
    let fourth = load<Numeric>(item + 3 * stride) as Total;
    for (const end = item + stride; (item += sizeof<Numeric>()) < end;) {
      first = combine<Total, Fold>(first, load<Numeric>(item) as Total);
      second = combine<Total, Fold>(second, load<Numeric>(item + stride) as Total);
      third = combine<Total, Fold>(third, load<Numeric>(item + 2 * stride) as Total);
      fourth = combine<Total, Fold>(fourth, load<Numeric>(item + 3 * stride) as Total);
    }
    put<Total>(out, row, first);
    put<Total>(out, row + 1, second);
    put<Total>(out, row + 2, third);
    put<Total>(out, row + 3, fourth);
  }
}

/** Takes some rows into a row of totals. A band of rows goes through the registers for each vector of columns. */
export function foldColumns<Numeric, Total extends number, Fold>(out: Out, data: usize, width: i32, top: i32, bottom: i32): void {
  const step = 16 / (sizeof<Total>() as i32);
  const stride = (width as usize) << alignof<Numeric>();
  const band = width > 64 ? 8 : 64;
  for (let row = top; row < bottom; row += band) {
    const start = data + row * stride;
    const end = data + min(bottom, row + band) * stride;
    let column = 0;
    for (; column + 2 * step <= width; column += 2 * step) {
      let first = v128.load(at<Total>(out, column));
      let second = v128.load(at<Total>(out, column), 16);
      for (let item = at<Numeric>(start, column); item < end; item += stride) {
        first = combineLanes<Total, Fold>(first, loadAs<Numeric, Total>(item));
        second = combineLanes<Total, Fold>(second, loadAs<Numeric, Total>(at<Numeric>(item, step)));
      }
      v128.store(at<Total>(out, column), first);
      v128.store(at<Total>(out, column), second, 16);
    }
    for (; column < width; column++) {
      let total = get<Total>(out, column);
      for (let item = at<Numeric>(start, column); item < end; item += stride)
        total = combine<Total, Fold>(total, load<Numeric>(item) as Total);
      put<Total>(out, column, total);
    }
  }
}

/** Scans the four lanes of a vector. A minimum or a maximum may take in an item twice. */
function scanLanes<Fold>(lanes: v128): v128 {
  const isSum = idof<Fold>() === idof<Sum>();
  const zero = i32x4.splat(0);
  const pairs = combineLanes<i32, Fold>(
    lanes,
    isSum ? i32x4.shuffle(zero, lanes, 3, 4, 5, 6) : i32x4.shuffle(lanes, lanes, 0, 0, 1, 2),
  );
  return combineLanes<i32, Fold>(pairs, isSum ? i32x4.shuffle(zero, pairs, 2, 3, 4, 5) : i32x4.shuffle(pairs, pairs, 0, 0, 0, 1));
}

/** Scans the columns from `from` to `to` of some rows. False if a sum of integers overflows; one of floats goes on as infinite. */
export function scanRows<Numeric, Total extends number, Fold>(
  out: Out,
  data: usize,
  width: i32,
  top: i32,
  bottom: i32,
  from: i32,
  to: i32,
): bool {
  const mayOverflow = !isFloat<Total>() && idof<Fold>() === idof<Sum>();
  let overflows = i32x4.splat(0);
  let overflow = 0;
  for (let row = top; row < bottom; row++) {
    let index = row * width + from;
    const end = row * width + to;
    if (from === 0) put<Total>(out, index, get<Numeric>(data, index++) as Total);
    let total = get<Total>(out, index - 1);
    if (!isFloat<Total>()) {
      let carry = i32x4.splat(total as i32);
      for (; index + 4 <= end; index += 4) {
        const items = loadIntegers<Numeric>(at<Numeric>(data, index));
        const own = scanLanes<Fold>(items);
        const totals = combineLanes<i32, Fold>(own, carry);
        v128.store(at<i32>(out, index), totals);
        if (mayOverflow)
          overflows = v128.or(overflows, v128.and(v128.xor(i32x4.sub(totals, items), totals), v128.xor(items, totals)));
        carry = combineLanes<i32, Fold>(carry, i32x4.shuffle(own, own, 3, 3, 3, 3));
      }
      total = i32x4.extract_lane(carry, 0) as Total;
    }
    for (; index < end; index++) {
      const item = get<Numeric>(data, index) as Total;
      const next = combine<Total, Fold>(total, item);
      if (mayOverflow) overflow |= ((total as i32) ^ (next as i32)) & ((item as i32) ^ (next as i32));
      put<Total>(out, index, (total = next));
    }
  }
  return overflow >= 0 && i32x4.bitmask(overflows) === 0;
}

/** Scans down columns, for the items from `from` to `to`, which are not in the first row. No sum may overflow. */
export function scanColumns<Numeric, Total extends number, Fold>(out: Out, data: usize, width: i32, from: i32, to: i32): void {
  const step = 16 / (sizeof<Total>() as i32);
  let index = from;
  for (; index + step <= to && width >= 32; index += step) {
    const above = v128.load(at<Total>(out, index - width));
    v128.store(at<Total>(out, index), combineLanes<Total, Fold>(above, loadAs<Numeric, Total>(at<Numeric>(data, index))));
  }
  for (; index < to; index++)
    put<Total>(out, index, combine<Total, Fold>(get<Total>(out, index - width), get<Numeric>(data, index) as Total));
}

/** ≠\ of Booleans. One multiplication adds up each prefix of eight. */
export function scanParity(out: Out, data: usize, from: i32, to: i32): void {
  const ones: u64 = 0x0101010101010101;
  let carry: u64 = from === 0 ? 0 : load<u8>(out + from - 1);
  for (let index = from; index < to; index += 8) {
    const sums = load<u64>(data + index) * ones;
    store<u64>(out + index, (sums ^ (0 - carry)) & ones);
    carry ^= (sums >> 56) & 1;
  }
}

export function countLabels<Integer>(counts: Out, labels: usize, least: i32, from: i32, to: i32): void {
  const base = at<i32>(counts, -least);
  for (let cell = from; cell < to; cell++) {
    const slot = at<i32>(base, get<Integer>(labels, cell) as i32);
    store<i32>(slot, load<i32>(slot) + 1);
  }
}

export function foldLabelled<Integer, Numeric, Fold>(
  totals: Out,
  labels: usize,
  data: usize,
  least: i32,
  from: i32,
  to: i32,
): void {
  const base = at<f64>(totals, -least);
  for (let cell = from; cell < to; cell++) {
    const slot = at<f64>(base, get<Integer>(labels, cell) as i32);
    store<f64>(slot, combine<f64, Fold>(load<f64>(slot), get<Numeric>(data, cell) as f64));
  }
}

export function dealLabels<Integer>(order: Out, cursors: Out, labels: usize, least: i32, origin: i32, from: i32, to: i32): void {
  const base = at<i32>(cursors, -least);
  for (let cell = from; cell < to; cell++) {
    const slot = at<i32>(base, get<Integer>(labels, cell) as i32);
    const place = load<i32>(slot);
    store<i32>(slot, place + 1);
    put<i32>(order, place, cell + origin);
  }
}

/** For each position, the sum in order of the floats at `count` offsets from it, each times its weight. There are at least 8 positions. */
export function sumWindows(out: Out, data: usize, offsets: usize, weights: usize, count: i32, from: i32, to: i32): void {
  for (let next = from; next < to; next += 8) {
    const index = min(next, to - 8);
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let term = 0; term < count; term++) {
      const items = at<f64>(data, index + get<i32>(offsets, term));
      const weight = v128.load64_splat(at<f64>(weights, term));
      first = f64x2.add(first, f64x2.mul(weight, v128.load(items)));
      second = f64x2.add(second, f64x2.mul(weight, v128.load(items, 16)));
      third = f64x2.add(third, f64x2.mul(weight, v128.load(items, 32)));
      fourth = f64x2.add(fourth, f64x2.mul(weight, v128.load(items, 48)));
    }
    v128.store(at<f64>(out, index), first);
    v128.store(at<f64>(out, index), second, 16);
    v128.store(at<f64>(out, index), third, 32);
    v128.store(at<f64>(out, index), fourth, 48);
  }
}
