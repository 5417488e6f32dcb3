// Solving A·X = B over the reals: Gaussian elimination for a square A, Householder reflections for a tall one.
import { allocate } from '../../array/allocate';
import { isInArena, MIN_ARENA_BYTES } from '../../array/arena';
import { fillElements } from '../../array/bulk';
import { Kind } from '../../array/value';
import { domainError, type AplError } from '../../runtime/errors';
import { pollInterrupt } from '../../runtime/machine';
import { rawKernel } from '../../simd/kernels';

/** The rows, or the columns, of a matrix. */
export type Lines = Float64Array[];

function singular(): AplError {
  return domainError('the matrix is singular');
}

/** `target -= factor × source`, from one item on. */
type Subtract = (target: Float64Array, source: Float64Array, factor: number, start: number) => void;

const subtractPlainly: Subtract = (target, source, factor, start) => {
  for (let at = start; at < target.length; at++) target[at] -= factor * source[at];
};

/** For lines that share their storage with these. */
function subtractorFor(...samples: Lines): Subtract {
  const kernel = samples.every(isInArena) ? rawKernel('subtractMultiple') : undefined;
  return kernel
    ? (target, source, factor, start) => kernel(target.byteOffset, source.byteOffset, factor, start, target.length)
    : subtractPlainly;
}

/** The power of two that brings a magnitude near to 1. Scaling by it rounds nothing. */
function scaleFor(largest: number): number {
  if (largest === 0) throw singular();
  return 2 ** Math.min(1000, -Math.round(Math.log2(largest)));
}

/** Scales a line by what suits its first `length` items, and returns the scale. */
function scaleLine(line: Float64Array, length: number): number {
  let largest = 0;
  for (let at = 0; at < length; at++) largest = Math.max(largest, Math.abs(line[at]));
  const scale = scaleFor(largest);
  for (let at = 0; at < line.length; at++) line[at] *= scale;
  return scale;
}

function scaleColumns(rows: Lines): number[] {
  return rows.map((_, column) => {
    const scale = scaleFor(rows.reduce((largest, row) => Math.max(largest, Math.abs(row[column])), 0));
    for (const row of rows) row[column] *= scale;
    return scale;
  });
}

function checkPivot(pivot: number, equations: number): void {
  pollInterrupt();
  if (!(Math.abs(pivot) > 2 * equations * Number.EPSILON)) throw singular();
}

function eliminate(rows: Lines, step: number): void {
  let best = step;
  for (let row = step + 1; row < rows.length; row++) if (Math.abs(rows[row][step]) > Math.abs(rows[best][step])) best = row;
  [rows[step], rows[best]] = [rows[best], rows[step]];
  const pivot = rows[step];
  checkPivot(pivot[step], rows.length);
  const subtract = subtractorFor(pivot);
  for (let row = step + 1; row < rows.length; row++) {
    if (rows[row][step] !== 0) subtract(rows[row], pivot, rows[row][step] / pivot[step], step + 1);
  }
}

function dotFrom(left: Float64Array, right: Float64Array, start: number): number {
  let total = 0;
  for (let at = start; at < left.length; at++) total += left[at] * right[at];
  return total;
}

/** Reflects `target` by the vector that `column` holds from `step` on. */
function reflect(target: Float64Array, column: Float64Array, step: number, diagonal: number): void {
  pollInterrupt();
  subtractorFor(target, column)(target, column, -dotFrom(column, target, step) / (diagonal * column[step]), step);
}

/** Makes A triangular. It returns the diagonal, and leaves the vector of each reflection from the diagonal down. */
function triangulate(columns: Lines, unknowns: number): number[] {
  return columns.slice(0, unknowns).map((column, step) => {
    const diagonal = (column[step] > 0 ? -1 : 1) * Math.sqrt(dotFrom(column, column, step));
    checkPivot(diagonal, column.length);
    column[step] -= diagonal;
    for (let later = step + 1; later < columns.length; later++) reflect(columns[later], column, step, diagonal);
    return diagonal;
  });
}

function subtractTerms(row: Float64Array, magnitudes: Float64Array, solved: Float64Array, factor: number, start: number): void {
  for (let column = start; column < row.length; column++) {
    const term = factor * solved[column];
    row[column] -= term;
    magnitudes[column] += Math.abs(term);
  }
}

/** The rows of X, from those of a triangular A, each followed by the same row of B. */
function solveTriangle(rows: Lines, scales: readonly number[]): Lines {
  const unknowns = scales.length;
  const width = rows[0].length;
  const magnitudes = allocate(Kind.Float64, isInArena(rows[0]) ? Math.max(width, MIN_ARENA_BYTES / 8) : width);
  const kernel = isInArena(rows[0]) && isInArena(magnitudes) ? rawKernel('subtractTerms') : undefined;
  for (let step = unknowns - 1; step >= 0; step--) {
    pollInterrupt();
    const row = rows[step];
    fillElements(magnitudes, Kind.Float64, 0, 0, width);
    for (let later = step + 1; later < unknowns; later++) {
      if (kernel) kernel(row.byteOffset, magnitudes.byteOffset, rows[later].byteOffset, row[later], unknowns, width);
      else subtractTerms(row, magnitudes, rows[later], row[later], unknowns);
    }
    for (let column = unknowns; column < width; column++) {
      // What is left of terms that cancel is rounding error, and a user expects 0 there.
      row[column] = Math.abs(row[column]) < 2 * Number.EPSILON * magnitudes[column] ? 0 : row[column] / row[step];
    }
  }
  return scales.map((scale, index) => {
    const solution = rows[index].subarray(unknowns);
    for (let column = 0; column < solution.length; column++) solution[column] *= scale;
    return solution;
  });
}

export function zeroLines(count: number, length: number): Lines {
  const storage = allocate(Kind.Float64, count * length);
  return Array.from({ length: count }, (_, line) => storage.subarray(line * length, (line + 1) * length));
}

/** The rows of X, from those of a square A, each followed by the same row of B. It overwrites them. */
export function solveSquare(rows: Lines): Lines {
  for (const row of rows) scaleLine(row, rows.length);
  const scales = scaleColumns(rows);
  rows.forEach((_, step) => eliminate(rows, step));
  return solveTriangle(rows, scales);
}

/** The first columns of Q, where A = Q·R. */
function orthogonalColumns(columns: Lines, diagonal: readonly number[]): Lines {
  return zeroLines(diagonal.length, columns[0].length).map((target, index) => {
    target[index] = 1;
    for (let step = index; step >= 0; step--) reflect(target, columns[step], step, diagonal[step]);
    return target;
  });
}

/**
 * The rows of the X that fits best, from the columns of a tall A and then those of B. It overwrites them.
 * With `isInverse`, B is the identity matrix and is left out, as it would be far larger than X.
 */
export function solveTall(columns: Lines, unknowns: number, isInverse: boolean): Lines {
  const scales = columns.slice(0, unknowns).map((column) => scaleLine(column, column.length));
  const diagonal = triangulate(columns, unknowns);
  const inverse = isInverse ? orthogonalColumns(columns, diagonal) : undefined;
  const triangle = zeroLines(unknowns, inverse ? unknowns + columns[0].length : columns.length);
  triangle.forEach((row, step) => {
    columns.forEach((column, index) => (row[index] = index === step ? diagonal[step] : column[step]));
    if (inverse) row.set(inverse[step], unknowns);
  });
  return solveTriangle(triangle, scales);
}
