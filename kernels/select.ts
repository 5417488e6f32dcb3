// Compress, where, replicate, gather and scatter. Those that write a variable number of items write a little past the last.
import { at, get, put, Out } from './lanes';
import { copyBytes } from './move';

/** For each byte, the places of its ones, a byte each. It is the first thing in memory. */
const PLACES: usize = 0;

export function setUp(): void {
  for (let bits = 0; bits < 256; bits++) {
    for (let place = 0, found = 0; place < 8; place++) if ((bits >> place) & 1) store<u8>(PLACES + 8 * bits + found++, place);
  }
}

/** Eight Booleans as the bits of a byte. */
function bitsAt(mask: usize): i32 {
  return ((load<u64>(mask) * 0x0102040810204080) >> 56) as i32;
}

export function where(out: Out, mask: usize, written: i32, origin: i32, from: i32, to: i32): i32 {
  let index = from;
  for (; index + 8 <= to; index += 8) {
    const bits = bitsAt(mask + index);
    const places = v128.load8x8_u(PLACES + 8 * bits);
    const first = i32x4.splat(index + origin);
    v128.store(at<i32>(out, written), i32x4.add(first, i32x4.extend_low_i16x8_u(places)));
    v128.store(at<i32>(out, written), i32x4.add(first, i32x4.extend_high_i16x8_u(places)), 16);
    written += popcnt(bits);
  }
  for (; index < to; index++) {
    put<i32>(out, written, index + origin);
    written += load<u8>(mask + index);
  }
  return written;
}

function compressEight<T>(out: usize, source: usize, bits: i32): void {
  const places = PLACES + 8 * bits;
  if (sizeof<T>() === 1) v128.store(out, i8x16.swizzle(v128.load(source), v128.load(places)));
  else if (sizeof<T>() === 2) {
    const pairs = i16x8.add(i16x8.mul(v128.load8x8_u(places), i16x8.splat(0x0202)), i16x8.splat(0x0100));
    v128.store(out, i8x16.swizzle(v128.load(source), pairs));
  } else {
    for (let place = 0; place < 8; place += 4) {
      store<T>(at<T>(out, place), get<T>(source, load<u8>(places + place)));
      store<T>(at<T>(out, place + 1), get<T>(source, load<u8>(places + place, 1)));
      store<T>(at<T>(out, place + 2), get<T>(source, load<u8>(places + place, 2)));
      store<T>(at<T>(out, place + 3), get<T>(source, load<u8>(places + place, 3)));
    }
  }
}

/** Compresses the columns from `from` to `to` of the rows from `top` to `bottom`. */
export function compress<Item>(
  out: Out,
  source: usize,
  mask: usize,
  written: i32,
  width: i32,
  top: i32,
  bottom: i32,
  from: i32,
  to: i32,
): i32 {
  for (let row = top; row < bottom; row++) {
    const items = at<Item>(source, row * width);
    let index = from;
    for (; index + 8 <= to; index += 8) {
      const bits = bitsAt(mask + index);
      inline.always(compressEight<Item>(at<Item>(out, written), at<Item>(items, index), bits));
      written += popcnt(bits);
    }
    for (; index < to; index++) {
      put<Item>(out, written, get<Item>(items, index));
      written += load<u8>(mask + index);
    }
  }
  return written;
}

function repeatItem<T>(out: usize, item: T, count: i32): usize {
  const lanes = v128.splat<T>(item);
  const end = at<T>(out, count);
  do {
    v128.store(out, lanes);
    if (sizeof<T>() >= 4) v128.store(out, lanes, 16);
    out += sizeof<T>() >= 4 ? 32 : 16;
  } while (out < end);
  return end;
}

/** No count is negative. */
export function replicate<Item, Integer>(out: Out, source: usize, counts: usize, written: i32, from: i32, to: i32): i32 {
  let next = at<Item>(out, written);
  for (let index = from; index < to; index++) {
    next = inline.always(repeatItem<Item>(next, get<Item>(source, index), get<Integer>(counts, index) as i32));
  }
  return ((next - out) >> alignof<Item>()) as i32;
}

export function repeatPositions<Integer>(out: Out, counts: usize, written: i32, origin: i32, from: i32, to: i32): i32 {
  let next = at<i32>(out, written);
  for (let index = from; index < to; index++) {
    next = inline.always(repeatItem<i32>(next, index + origin, abs(get<Integer>(counts, index) as i32)));
  }
  return ((next - out) >> 2) as i32;
}

/** Returns where the first index that is out of range is, or -1. */
export function lookUp<Item, Integer>(
  out: Out,
  source: usize,
  indices: usize,
  length: u32,
  origin: i32,
  from: i32,
  to: i32,
): i32 {
  for (let index = from; index < to; index++) {
    const position = (get<Integer>(indices, index) as i32) - origin;
    if ((position as u32) >= length) return index;
    put<Item>(out, index, get<Item>(source, position));
  }
  return -1;
}

/** For each start and each of `count` positions, the `run` items from `start + position × run`. */
export function gather<Item>(
  out: Out,
  source: usize,
  starts: usize,
  positions: usize,
  count: i32,
  run: i32,
  top: i32,
  bottom: i32,
  from: i32,
  to: i32,
): void {
  const bytes = run * (sizeof<Item>() as i32);
  for (let row = top; row < bottom; row++) {
    const items = at<Item>(source, get<i32>(starts, row));
    const line = at<Item>(out, row * count * run);
    if (run === 1)
      for (let index = from; index < to; index++) put<Item>(line, index, get<Item>(items, get<i32>(positions, index)));
    else {
      for (let index = from; index < to; index++)
        inline.always(copyBytes(line + index * bytes, items + get<i32>(positions, index) * bytes, bytes));
    }
  }
}

/** The inverse of `gather`. With a `step` of 0, the source is one item. */
export function scatter<Item>(
  out: Out,
  source: usize,
  starts: usize,
  positions: usize,
  rows: i32,
  count: i32,
  run: i32,
  step: i32,
): void {
  for (let row = 0; row < rows; row++) {
    const items = at<Item>(out, get<i32>(starts, row));
    if (run === 1) {
      for (let index = 0; index < count; index++, source = at<Item>(source, step))
        put<Item>(items, get<i32>(positions, index), load<Item>(source));
    } else {
      for (let index = 0; index < count; index++) {
        const cell = at<Item>(items, get<i32>(positions, index) * run);
        for (let offset = 0; offset < run; offset++, source = at<Item>(source, step)) put<Item>(cell, offset, load<Item>(source));
      }
    }
  }
}

/** Each item of the source, or the one at `replacement` where the mask has a 1. */
export function blend<Item>(out: Out, source: usize, mask: usize, replacement: usize, from: i32, to: i32): void {
  const item = load<Item>(replacement);
  for (let index = from; index < to; index++)
    put<Item>(out, index, select<Item>(item, get<Item>(source, index), load<u8>(mask + index)));
}
