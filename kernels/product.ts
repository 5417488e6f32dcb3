// Matrix products. A block of the result stays in registers while the shared axis runs, in order, so that sums round as in a plain loop.
import { at, combineLanes, get, put, Sum, Out } from './lanes';

/** The rows, and the columns, of that block. */
const SIDE = 4;

/** Lays out lines of an array as floats, four lines interleaved, so that a product reads them in order. The last is repeated to fill a four. */
export function packLines<Numeric>(
  out: Out,
  data: usize,
  first: i32,
  lineStep: i32,
  itemStep: i32,
  lines: i32,
  depth: i32,
): void {
  for (let line = 0; line < lines; line += SIDE) {
    const second = min(1, lines - 1 - line) * lineStep;
    const third = min(2, lines - 1 - line) * lineStep;
    const fourth = min(3, lines - 1 - line) * lineStep;
    let item = at<Numeric>(data, first + line * lineStep);
    for (const end = at<f64>(out, SIDE * depth); out < end; out += 8 * SIDE, item = at<Numeric>(item, itemStep)) {
      store<f64>(out, load<Numeric>(item) as f64);
      store<f64>(out, get<Numeric>(item, second) as f64, 8);
      store<f64>(out, get<Numeric>(item, third) as f64, 16);
      store<f64>(out, get<Numeric>(item, fourth) as f64, 24);
    }
  }
}

/** A sum takes products, and a minimum or a maximum takes sums. */
function step<Fold>(total: v128, left: v128, right: v128): v128 {
  return combineLanes<f64, Fold>(total, idof<Fold>() === idof<Sum>() ? f64x2.mul(left, right) : f64x2.add(left, right));
}

function multiplyBlock<Fold>(out: usize, stride: usize, left: usize, right: usize, depth: i32): void {
  let a0 = v128.load(out);
  let a1 = v128.load(out, 16);
  let b0 = v128.load(out + stride);
  let b1 = v128.load(out + stride, 16);
  let c0 = v128.load(out + 2 * stride);
  let c1 = v128.load(out + 2 * stride, 16);
  let d0 = v128.load(out + 3 * stride);
  let d1 = v128.load(out + 3 * stride, 16);
  const end = at<f64>(left, SIDE * depth);
  do {
    const y0 = v128.load(right);
    const y1 = v128.load(right, 16);
    let x = v128.load64_splat(left);
    a0 = step<Fold>(a0, x, y0);
    a1 = step<Fold>(a1, x, y1);
    x = v128.load64_splat(left, 8);
    b0 = step<Fold>(b0, x, y0);
    b1 = step<Fold>(b1, x, y1);
    x = v128.load64_splat(left, 16);
    c0 = step<Fold>(c0, x, y0);
    c1 = step<Fold>(c1, x, y1);
    x = v128.load64_splat(left, 24);
    d0 = step<Fold>(d0, x, y0);
    d1 = step<Fold>(d1, x, y1);
    right += 8 * SIDE;
  } while ((left += 8 * SIDE) < end);
  v128.store(out, a0);
  v128.store(out, a1, 16);
  v128.store(out + stride, b0);
  v128.store(out + stride, b1, 16);
  v128.store(out + 2 * stride, c0);
  v128.store(out + 2 * stride, c1, 16);
  v128.store(out + 3 * stride, d0);
  v128.store(out + 3 * stride, d1, 16);
}

function copyCorner(out: usize, outWidth: i32, source: usize, sourceWidth: i32, rows: i32, columns: i32): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      put<f64>(out, row * outWidth + column, get<f64>(source, row * sourceWidth + column));
  }
}

/** Takes the product of packed rows and packed columns into a part of `out`. A block at an edge goes through `spare`. */
export function multiply<Fold>(
  out: Out,
  left: usize,
  right: usize,
  spare: usize,
  first: i32,
  width: i32,
  rows: i32,
  columns: i32,
  depth: i32,
): void {
  for (let row = 0; row < rows; row += SIDE) {
    for (let column = 0; column < columns; column += SIDE) {
      const block = at<f64>(out, first + row * width + column);
      const height = min(SIDE, rows - row);
      const breadth = min(SIDE, columns - column);
      const isWhole = height === SIDE && breadth === SIDE;
      if (!isWhole) copyCorner(spare, SIDE, block, width, height, breadth);
      multiplyBlock<Fold>(
        isWhole ? block : spare,
        8 * (isWhole ? width : SIDE),
        at<f64>(left, row * depth),
        at<f64>(right, column * depth),
        depth,
      );
      if (!isWhole) copyCorner(block, width, spare, SIDE, height, breadth);
    }
  }
}

/** A matrix of at least four rows times a vector of floats. */
export function dotRows<Numeric>(out: Out, matrix: usize, vector: usize, width: i32, top: i32, bottom: i32): void {
  const stride = (width as usize) << alignof<Numeric>();
  for (let next = top; next < bottom; next += 4) {
    const row = max(0, min(next, bottom - 4));
    let first = 0.0;
    let second = 0.0;
    let third = 0.0;
    let fourth = 0.0;
    for (let column = 0, item = matrix + row * stride; column < width; column++, item += sizeof<Numeric>()) {
      const factor = get<f64>(vector, column);
      first += (load<Numeric>(item) as f64) * factor;
      second += (load<Numeric>(item + stride) as f64) * factor;
      third += (load<Numeric>(item + 2 * stride) as f64) * factor;
      fourth += (load<Numeric>(item + 3 * stride) as f64) * factor;
    }
    put<f64>(out, row, first);
    put<f64>(out, row + 1, second);
    put<f64>(out, row + 2, third);
    put<f64>(out, row + 3, fourth);
  }
}
