// +.× ⌊.+ and ⌈.+ of matrices with SIMD kernels. A result may be NaN or infinite.
import { allocate } from '../../array/allocate';
import { isInArena, MIN_ARENA_BYTES } from '../../array/arena';
import { inKind } from '../../array/build';
import { fillElements } from '../../array/bulk';
import { Kind, type AplArray } from '../../array/value';
import { inBlocks } from '../../primitives/structure/kernel';
import { pollInterrupt } from '../../runtime/machine';
import { Fold, simdKernel } from '../../simd/kernels';

/** The part of the right argument that is worked on at once, which stays in the second-level cache. */
const PANEL_DEPTH = 256;
const PANEL_COLUMNS = 256;
const PANEL_ROWS = 64;
const STARTING_VALUES = [0, Infinity, -Infinity];

/** Room in the arena for the lines of a panel, which the kernels take four at a time. */
function panel(lines: number, depth: number): Float64Array {
  return allocate(Kind.Float64, Math.max((lines + 3) * depth, MIN_ARENA_BYTES / 8), true);
}

function timesVector(matrix: AplArray, vector: AplArray, rows: number): Float64Array | undefined {
  const kernel = simdKernel('dotRows', matrix.data.length, matrix.kind);
  if (!kernel || rows < 4) return undefined;
  const out = allocate(Kind.Float64, rows, true);
  const factors = inKind(vector, Kind.Float64).data;
  let isDone = true;
  inBlocks(
    rows,
    (top, bottom) => void (isDone &&= kernel(out, matrix.data, factors, factors.length, top, Math.max(4, bottom)) === 0),
    factors.length / 4,
  );
  return isDone ? out : undefined;
}

/** A sum is of products, and a minimum or a maximum is of sums. Undefined if the kernels cannot do it. */
export function multiplyMatrices(fold: Fold, left: AplArray, right: AplArray, length: number): Float64Array | undefined {
  const [rows, columns] = [left.data.length / length, right.data.length / length];
  if (columns === 1) return fold === Fold.Sum ? timesVector(left, right, rows) : undefined;
  const work = (rows * columns * length) / 8;
  const [packLeft, packRight] = [simdKernel('packLines', work, left.kind), simdKernel('packLines', work, right.kind)];
  const multiply = simdKernel('multiply', work, fold);
  if (!multiply || !packLeft || !packRight) return undefined;
  const out = allocate(Kind.Float64, rows * columns, true);
  fillElements(out, Kind.Float64, STARTING_VALUES[fold]);
  const lefts = panel(PANEL_ROWS, Math.min(length, PANEL_DEPTH));
  const rights = panel(Math.min(columns, PANEL_COLUMNS), Math.min(length, PANEL_DEPTH));
  const spare = panel(0, 0);
  if (![lefts, rights, spare].every(isInArena)) return undefined;
  for (let first = 0; first < length; first += PANEL_DEPTH) {
    const depth = Math.min(PANEL_DEPTH, length - first);
    for (let column = 0; column < columns; column += PANEL_COLUMNS) {
      const breadth = Math.min(PANEL_COLUMNS, columns - column);
      if (packRight(rights, right.data, first * columns + column, 1, columns, breadth, depth) === undefined) return undefined;
      for (let row = 0; row < rows; row += PANEL_ROWS) {
        pollInterrupt();
        const height = Math.min(PANEL_ROWS, rows - row);
        if (packLeft(lefts, left.data, row * length + first, length, 1, height, depth) === undefined) return undefined;
        if (multiply(out, lefts, rights, spare, row * columns + column, columns, height, breadth, depth) === undefined)
          return undefined;
      }
    }
  }
  return out;
}
