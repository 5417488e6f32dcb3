// ⌹. A complex system is solved as a real one of twice the size.
import { itemsOf } from '../../array/build';
import { AplArray, Complex, isNumberKind, itemAt, Kind, rankOf, shapeOf, tally, type Shape, type Value } from '../../array/value';
import { lengthError, rankError } from '../../runtime/errors';
import { fromParts, imaginaryPart, realPart, type Numeric } from '../scalar/number/complex';
import { checked, toNumeric } from '../scalar/number/domain';
import { tabulate } from '../scalar/pervade';
import { solveSquare, solveTall, zeroLines } from './linear-system';

interface Matrix {
  rows: number;
  columns: number;
  isComplex: boolean;
  at: (row: number, column: number) => Numeric;
}

function toMatrix(value: Value): Matrix {
  if (rankOf(value) > 2) throw rankError(`⌹ needs arrays of rank 2 or less, not ${rankOf(value)}`);
  const columns = shapeOf(value).at(1) ?? 1;
  const isTyped = value instanceof AplArray && value.kind !== Kind.Boxed;
  return {
    rows: tally(value),
    columns,
    isComplex: !isTyped && itemsOf(value).some((item) => item instanceof Complex),
    at:
      isTyped && isNumberKind(value.kind)
        ? (row, column) => value.data[row * columns + column] as number
        : (row, column) => toNumeric(itemAt(value, row * columns + column), '⌹'),
  };
}

/** Without `given`, the targets are the identity matrix. */
function divide(given: Matrix | undefined, coefficients: Matrix, shape: Shape): Value {
  const { rows, columns } = coefficients;
  const targets: Matrix = given ?? { rows, columns: rows, isComplex: false, at: (row, column) => +(row === column) };
  const isTallInverse = !given && rows > columns;
  if (rows < columns) throw lengthError(`the matrix has ${columns} columns but only ${rows} rows`);
  if (targets.rows !== rows) throw lengthError(`left has ${targets.rows} rows, right has ${rows}`);
  const isComplex = targets.isComplex || coefficients.isComplex;
  const unknowns = isComplex ? 2 * columns : columns;
  const equations = isComplex ? 2 * rows : rows;
  const width = unknowns + (isTallInverse ? 0 : targets.columns);
  const isSquare = rows === columns;
  const lines = isSquare ? zeroLines(equations, width) : zeroLines(width, equations);
  const put = (equation: number, place: number, item: number): number =>
    isSquare ? (lines[equation][place] = item) : (lines[place][equation] = item);
  for (let equation = 0; equation < equations; equation++) {
    const row = equation % rows;
    const part = equation < rows ? realPart : imaginaryPart;
    for (let column = 0; column < columns; column++) {
      const item = coefficients.at(row, column);
      put(equation, column, part(item));
      if (isComplex) put(equation, columns + column, equation < rows ? -imaginaryPart(item) : realPart(item));
    }
    for (let place = unknowns; place < width; place++) put(equation, place, part(targets.at(row, place - unknowns)));
  }
  const solution = unknowns === 0 ? [] : isSquare ? solveSquare(lines) : solveTall(lines, unknowns, isTallInverse);
  return tabulate(shape, (index) => {
    const row = Math.floor(index / targets.columns);
    const column = index % targets.columns;
    return checked(fromParts(solution[row][column], isComplex ? solution[columns + row][column] : 0), '⌹');
  });
}

export function matrixDivide(left: Value, right: Value): Value {
  return divide(toMatrix(left), toMatrix(right), [...shapeOf(right).slice(1), ...shapeOf(left).slice(1)]);
}

export function matrixInverse(right: Value): Value {
  return divide(undefined, toMatrix(right), shapeOf(right).toReversed());
}
