// Copying, filling, converting, reversing and transposing.
import { at, get, loadIntegers, put, storeIntegers, Out } from './lanes';

/** From this many bytes on, the engine's own copy is worth its call. */
const LONG_COPY = 512;
/** The columns that a transpose works on at once: a cache line of each stays in the first-level cache. */
const STRIP = 256;

/** Ranges that overlap need `moveBytes`. */
export function copyBytes(out: Out, source: usize, bytes: i32): void {
  if (bytes >= LONG_COPY) memory.copy(out, source, bytes);
  else if (bytes >= 16) {
    for (let done = 0; done < bytes - 16; done += 16) v128.store(out + done, v128.load(source + done));
    v128.store(out + bytes - 16, v128.load(source + bytes - 16));
  } else if (bytes >= 8) copyEnds<u64>(out, source, bytes);
  else if (bytes >= 4) copyEnds<u32>(out, source, bytes);
  else if (bytes >= 2) copyEnds<u16>(out, source, bytes);
  else if (bytes === 1) store<u8>(out, load<u8>(source));
}

function copyEnds<T>(out: usize, source: usize, bytes: i32): void {
  store<T>(out, load<T>(source));
  store<T>(out + bytes - sizeof<T>(), load<T>(source + bytes - sizeof<T>()));
}

export function moveBytes(out: Out, source: usize, bytes: usize): void {
  memory.copy(out, source, bytes);
}

function fillRun<T>(out: usize, value: T, count: i32): void {
  const lanes = v128.splat<T>(value);
  const step = 16 / (sizeof<T>() as i32);
  let index = 0;
  for (; index + 2 * step <= count; index += 2 * step) {
    v128.store(at<T>(out, index), lanes);
    v128.store(at<T>(out, index), lanes, 16);
  }
  for (; index < count; index++) put<T>(out, index, value);
}

export function fill<Element>(out: Out, value: f64, from: i32, to: i32): void {
  if (value === 0 || sizeof<Element>() === 1) memory.fill(at<Element>(out, from), value as i32 as u8, at<Element>(0, to - from));
  else fillRun<Element>(at<Element>(out, from), value as Element, to - from);
}

export function convert<Element, Element2>(out: Out, source: usize, count: i32): void {
  let index = 0;
  for (; index + 4 <= count; index += 4) {
    storeIntegers<Element>(at<Element>(out, index), loadIntegers<Element2>(at<Element2>(source, index)));
  }
  for (; index < count; index++) put<Element>(out, index, get<Element2>(source, index) as Element);
}

/** False unless every float is a 32-bit integer. */
export function toIntegers(out: Out, source: usize, count: i32): bool {
  let faults = i32x4.splat(0);
  for (let next = 0; next < count; next += 4) {
    const floats = at<f64>(source, min(next, count - 4));
    const integers = loadIntegers<f64>(floats);
    v128.store(at<i32>(out, min(next, count - 4)), integers);
    faults = v128.or(faults, f64x2.ne(v128.load(floats), f64x2.convert_low_i32x4_s(integers)));
    faults = v128.or(faults, f64x2.ne(v128.load(floats, 16), f64x2.convert_low_i32x4_s(i64x2.shuffle(integers, integers, 1, 1))));
  }
  return !v128.any_true(faults);
}

/** Subtracts the index origin. False unless every result is from 0 up to `length`. */
export function toPositions<Integer>(out: Out, indices: usize, count: i32, length: i32, origin: i32): bool {
  let faults = i32x4.splat(0);
  for (let next = 0; next < count; next += 4) {
    const positions = i32x4.sub(loadIntegers<Integer>(at<Integer>(indices, min(next, count - 4))), i32x4.splat(origin));
    v128.store(at<i32>(out, min(next, count - 4)), positions);
    faults = v128.or(faults, i32x4.ge_u(positions, i32x4.splat(length)));
  }
  return !v128.any_true(faults);
}

export function countUp<Element>(out: Out, first: i32, step: i32, from: i32, to: i32): void {
  let lanes = i32x4.add(i32x4.splat(first + from * step), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(step)));
  const stride = i32x4.splat(4 * step);
  let index = from;
  for (; index + 4 <= to; index += 4, lanes = i32x4.add(lanes, stride)) storeIntegers<Element>(at<Element>(out, index), lanes);
  for (; index < to; index++) put<Element>(out, index, (first + index * step) as Element);
}

function reversedLanes<T>(lanes: v128): v128 {
  if (sizeof<T>() === 8) return i64x2.shuffle(lanes, lanes, 1, 0);
  if (sizeof<T>() === 4) return i32x4.shuffle(lanes, lanes, 3, 2, 1, 0);
  if (sizeof<T>() === 2) return i16x8.shuffle(lanes, lanes, 7, 6, 5, 4, 3, 2, 1, 0);
  return i8x16.shuffle(lanes, lanes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
}

function copyBackwards<T>(out: usize, last: usize, count: i32): void {
  const step = 16 / (sizeof<T>() as i32);
  let index = 0;
  for (; index + step <= count; index += step) {
    v128.store(at<T>(out, index), reversedLanes<T>(v128.load(at<T>(last, 1 - step - index))));
  }
  for (; index < count; index++) put<T>(out, index, get<T>(last, -index));
}

/** Transposes four rows of four items. */
function transposeSquare<T>(out: usize, source: usize, outDown: i32, sourceAcross: i32): void {
  if (sizeof<T>() === 8) {
    for (let half = 0; half < 4; half += 2) {
      const a = v128.load(at<T>(source, half));
      const b = v128.load(at<T>(source, half + sourceAcross));
      const c = v128.load(at<T>(source, half + 2 * sourceAcross));
      const d = v128.load(at<T>(source, half + 3 * sourceAcross));
      const upper = at<T>(out, half * outDown);
      const lower = at<T>(upper, outDown);
      v128.store(upper, i64x2.shuffle(a, b, 0, 2));
      v128.store(upper, i64x2.shuffle(c, d, 0, 2), 16);
      v128.store(lower, i64x2.shuffle(a, b, 1, 3));
      v128.store(lower, i64x2.shuffle(c, d, 1, 3), 16);
    }
    return;
  }
  const a = loadIntegers<T>(source);
  const b = loadIntegers<T>(at<T>(source, sourceAcross));
  const c = loadIntegers<T>(at<T>(source, 2 * sourceAcross));
  const d = loadIntegers<T>(at<T>(source, 3 * sourceAcross));
  const lowAB = i32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCD = i32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAB = i32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCD = i32x4.shuffle(c, d, 2, 6, 3, 7);
  storeIntegers<T>(out, i64x2.shuffle(lowAB, lowCD, 0, 2));
  storeIntegers<T>(at<T>(out, outDown), i64x2.shuffle(lowAB, lowCD, 1, 3));
  storeIntegers<T>(at<T>(out, 2 * outDown), i64x2.shuffle(highAB, highCD, 0, 2));
  storeIntegers<T>(at<T>(out, 3 * outDown), i64x2.shuffle(highAB, highCD, 1, 3));
}

/** At least four rows and columns. The last square of each overlaps the one before it. */
function transpose<T>(out: usize, source: usize, outDown: i32, sourceAcross: i32, rows: i32, columns: i32): void {
  for (let left = 0; left < columns; left += STRIP) {
    const right = min(columns, left + STRIP);
    for (let top = 0; top < rows; top += 4) {
      const row = min(top, rows - 4);
      for (let next = left; next < right; next += 4) {
        const column = min(next, columns - 4);
        const corner = at<T>(source, column * sourceAcross + row);
        inline.always(transposeSquare<T>(at<T>(out, row * outDown + column), corner, outDown, sourceAcross));
      }
    }
  }
}

/** Copies a table. Each side has a first item, and a step for going down and for going across. */
export function copyTable<Item>(
  target: Out,
  array: usize,
  write: i32,
  read: i32,
  outDown: i32,
  outAcross: i32,
  sourceDown: i32,
  sourceAcross: i32,
  rows: i32,
  columns: i32,
): void {
  let out = at<Item>(target, write);
  let source = at<Item>(array, read);
  if (outAcross === 1 && sourceDown === 1 && abs(sourceAcross) > 1 && min(rows, columns) >= 4) {
    transpose<Item>(out, source, outDown, sourceAcross, rows, columns);
    return;
  }
  for (let row = 0; row < rows; row++, out = at<Item>(out, outDown), source = at<Item>(source, sourceDown)) {
    if (outAcross === 1 && sourceAcross === 1) inline.always(copyBytes(out, source, columns * (sizeof<Item>() as i32)));
    else if (outAcross === 1 && sourceAcross === -1) inline.always(copyBackwards<Item>(out, source, columns));
    else if (outAcross === 1 && sourceAcross === 0) inline.always(fillRun<Item>(out, load<Item>(source), columns));
    else
      for (let column = 0; column < columns; column++)
        put<Item>(out, column * outAcross, get<Item>(source, column * sourceAcross));
  }
}

/** Rotates each of the rows from `from` to `to` to the left by its own amount, which is from 0 up to `length`. */
export function rotateRows<Item>(out: Out, source: usize, shifts: usize, length: i32, from: i32, to: i32): void {
  const size = sizeof<Item>() as i32;
  for (let row = from; row < to; row++) {
    const shift = get<i32>(shifts, row);
    const start = row * length;
    copyBytes(at<Item>(out, start), at<Item>(source, start + shift), (length - shift) * size);
    copyBytes(at<Item>(out, start + length - shift), at<Item>(source, start), shift * size);
  }
}

/** There are at least 16 bytes. */
export function areSameBytes(left: usize, right: usize, bytes: i32): bool {
  for (let next = 0; next < bytes; next += 16) {
    const done = min(next, bytes - 16);
    if (v128.any_true(v128.xor(v128.load(left + done), v128.load(right + done)))) return false;
  }
  return true;
}
