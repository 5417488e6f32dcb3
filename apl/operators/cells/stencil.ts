// ⌺
import { asArray, packed, vector } from '../../array/build';
import { toIntegers } from '../../array/read';
import {
  isNumberKind,
  Kind,
  rankOf,
  sameShape,
  shapeOf,
  sizeOfShape,
  type AplArray,
  type Shape,
  type Value,
} from '../../array/value';
import { DYADS } from '../../primitives/scalar/dyads';
import { foldShifted, sumShifted } from '../../primitives/scalar/shifted';
import { multiples, offsetsOf } from '../../primitives/selection/gather';
import { plural } from '../../primitives/structure/axis';
import { stridedCopy, stridesOf } from '../../primitives/structure/copy';
import { cellReader, fillCell } from '../../primitives/structure/nest';
import { ravel } from '../../primitives/structure/reshape';
import { paddedPart } from '../../primitives/structure/take';
import { domainError, lengthError, rankError, syntaxError } from '../../runtime/errors';
import { AplFunction, functionOperand, type Behaviour, type Operand } from '../../runtime/functions';
import { foldOf, foldWindows, type WindowLayout } from './folds';
import { framed, isWorthLifting, lift } from './lift';
import { isCall, isConstant, phraseOf, type Phrase } from './phrase';
import { collect } from './results';

/** The windows of an array. `sizes`, `moves`, `margins` and `frame` have an item for each axis that the windows move along. */
interface Windows {
  array: AplArray;
  /** The array with its margins of fill items. */
  padded: AplArray;
  sizes: number[];
  moves: number[];
  margins: number[];
  frame: Shape;
  windowShape: Shape;
}

/** Windows are copied out in batches of about this many items. */
const BATCH_ITEMS = 2 ** 14;
/** A simple operand is given all the windows at once, if they have no more items than this. */
const MAX_LIFTED_ITEMS = 2 ** 24;

export function stencil(left: Operand, right: Operand | undefined): Behaviour {
  const operand = functionOperand(left, '⌺');
  if (right === undefined || right instanceof AplFunction) throw syntaxError('⌺ needs an array as its right operand');
  return { monad: (argument) => applyToWindows(operand, windowsOf(argument, right)) };
}

function windowsOf(value: Value, specification: Value): Windows {
  if (rankOf(specification) > 2) throw rankError('the right operand of ⌺ must be a scalar, a vector or a matrix');
  const numbers = toIntegers(ravel(specification), 'the right operand of ⌺');
  const [rows, axes] = rankOf(specification) === 2 ? shapeOf(specification) : [1, numbers.length];
  if (rows < 1 || rows > 2)
    throw lengthError(`the right operand of ⌺ must have a row of sizes and one of movements, not ${rows} rows`);
  if (numbers.some((number) => number < 1)) throw domainError('window sizes and movements must be positive');
  if (rankOf(value) === 0) throw rankError('the argument of ⌺ cannot be a scalar');
  if (axes > rankOf(value))
    throw lengthError(`the window has ${plural(axes, 'axis', 'axes')}, the argument has ${rankOf(value)}`);
  const array = value as AplArray;
  const sizes = numbers.slice(0, axes);
  const moves = sizes.map((_, axis) => numbers[axes + axis] ?? 1);
  const margins = sizes.map((size) => Math.floor((size - 1) / 2));
  const frame = sizes.map((size, axis) => {
    const length = array.shape[axis];
    if (size > length + 1) throw domainError(`a window of ${size} is too large for an axis of ${plural(length, 'item')}`);
    return Math.floor((length + 2 * margins[axis] - size) / moves[axis]) + 1;
  });
  const offsets = array.shape.map((_, axis) => 0 - (margins[axis] ?? 0));
  const paddedShape = array.shape.map((length, axis) => length - 2 * offsets[axis]);
  const padded = paddedPart(array, offsets, paddedShape) as AplArray;
  return { array, padded, sizes, moves, margins, frame, windowShape: [...sizes, ...array.shape.slice(axes)] };
}

/** How many fill items a window has along each axis: positive before the array's own, negative after them. */
function paddingOf({ array, sizes, moves, margins }: Windows, place: readonly number[]): Value {
  const padding = place.map((step, axis) => {
    const start = step * moves[axis] - margins[axis];
    return start < 0 ? -start : Math.min(array.shape[axis] - start - sizes[axis], 0);
  });
  return vector(padding);
}

/** `count` windows that follow each other along the last axis of the frame, as the major cells of one array. */
function batchFrom({ padded, moves, windowShape }: Windows, place: readonly number[], count: number): Value {
  const steps = stridesOf(padded.shape);
  const start = place.reduce((sum, step, axis) => sum + step * moves[axis] * steps[axis], 0);
  const strides = [place.length === 0 ? 0 : moves[place.length - 1] * steps[place.length - 1], ...steps];
  const shape = [count, ...windowShape];
  return stridedCopy(padded, start, strides, shape);
}

/** Moves to the next place of the frame, in ravel order. */
function advance(place: number[], frame: Shape): void {
  for (let axis = frame.length - 1; ++place[axis] === frame[axis]; axis--) place[axis] = 0;
}

function frameStrides({ padded, moves }: Windows): number[] {
  const steps = stridesOf(padded.shape);
  return moves.map((move, axis) => move * steps[axis]);
}

function allWindows(windows: Windows): Value | undefined {
  const { padded, frame, windowShape } = windows;
  const shape = [...frame, ...windowShape];
  if (sizeOfShape(shape) > MAX_LIFTED_ITEMS) return undefined;
  const strides = [...frameStrides(windows), ...stridesOf(padded.shape)];
  return stridedCopy(padded, 0, strides, shape);
}

function layoutOf(windows: Windows): WindowLayout {
  const { padded, frame, windowShape } = windows;
  const strides = frameStrides(windows);
  const starts = offsetsOf(frame.slice(0, -1), strides);
  return { frame, starts, step: strides.at(-1)!, offsets: offsetsOf(windowShape, stridesOf(padded.shape)) };
}

/** Where the order of a fold does not matter, it goes an axis at a time, between shifted views of the whole ravel. */
function foldByAxes(glyph: string, windows: Windows): Value {
  const { padded, frame, windowShape } = windows;
  let folded = packed(padded);
  stridesOf(padded.shape).forEach((stride, axis) => {
    if (windowShape[axis] > 1) folded = foldShifted(DYADS.get(glyph)!, folded, Array.from(multiples(windowShape[axis], stride)))!;
  });
  return stridedCopy(folded, 0, frameStrides(windows), frame);
}

/** The phrase whose items a reduction takes in ravel order. */
function reducedPart(phrase: Phrase, { array }: Windows): Phrase | undefined {
  if (isCall(phrase) && phrase.name === ',' && !phrase.left) return phrase.right;
  return rankOf(array) === 1 ? phrase : undefined;
}

/** The numbers of the window's shape that a phrase multiplies it by. */
function weightsIn(phrase: Phrase, { windowShape }: Windows): AplArray | undefined {
  if (!isCall(phrase) || phrase.name !== '×' || !phrase.left || ![phrase.left, phrase.right].includes('⍵')) return undefined;
  const factor = [phrase.left, phrase.right].find(isConstant)?.constant;
  const weights = factor !== undefined && sameShape(shapeOf(factor), windowShape) ? packed(asArray(factor)) : undefined;
  return weights && isNumberKind(weights.kind) ? weights : undefined;
}

/** A phrase such as `+/,⍵` or `+/,weights×⍵` for each window, if that can be had without building the windows. */
function summaryOf(phrase: Phrase, windows: Windows): Value | undefined {
  if (!isCall(phrase) || phrase.left || !/^.[/⌿]$/.test(phrase.name) || windows.padded.data.length === 0) return undefined;
  const glyph = phrase.name[0];
  const part = reducedPart(phrase.right, windows);
  const weights = part && glyph === '+' ? weightsIn(part, windows) : undefined;
  const array = packed(windows.padded);
  const { kind } = array;
  if ((part !== '⍵' && !weights) || !isNumberKind(kind)) return undefined;
  if (!weights && kind <= Kind.Int32)
    return (kind === Kind.Boolean ? '+⌈⌊∧∨=≠' : '+⌈⌊').includes(glyph) ? foldByAxes(glyph, windows) : undefined;
  const isDense = windows.moves.every((move) => move === 1);
  if (isDense && '⌈⌊'.includes(glyph)) return foldByAxes(glyph, windows);
  const sums = isDense && glyph === '+' ? sumShifted(array, layoutOf(windows).offsets, weights) : undefined;
  if (sums) return stridedCopy(sums, 0, frameStrides(windows), windows.frame);
  const fold = weights ? undefined : foldOf(glyph, array);
  return fold && foldWindows(fold, layoutOf(windows));
}

function applyToWindows(operand: AplFunction, windows: Windows): Value {
  const { array, frame, windowShape } = windows;
  if (isWorthLifting(sizeOfShape(frame))) {
    let all: Value | undefined;
    const lifted = lift(phraseOf(operand, '⍺', '⍵'), frame, (phrase) => {
      const leaf = phrase === '⍵' ? (all ??= allWindows(windows)) : summaryOf(phrase, windows);
      return leaf === undefined ? undefined : framed(leaf, frame.length);
    });
    if (lifted !== undefined) return lifted;
  }
  const batchLength = Math.ceil(BATCH_ITEMS / Math.max(sizeOfShape(windowShape), 1));
  let batchStart = 0;
  let batchEnd = 0;
  let windowAt = cellReader(array, windowShape);
  const place = frame.map(() => 0);
  const resultAt = (position: number): Value => {
    if (position > 0) advance(place, frame);
    if (position === batchEnd) {
      const count = place.length === 0 ? 1 : Math.min(batchLength, frame.at(-1)! - place.at(-1)!);
      [batchStart, batchEnd] = [position, position + count];
      windowAt = cellReader(batchFrom(windows, place, count), windowShape);
    }
    return operand.dyad(paddingOf(windows, place), windowAt(position - batchStart));
  };
  return collect(frame, resultAt, () => operand.dyad(vector(frame.map(() => 0)), fillCell(array, windowShape)));
}
