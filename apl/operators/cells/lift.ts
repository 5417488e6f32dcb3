// Computing a phrase for all the cells of a frame at once, with each primitive applied once to whole arrays.
// Whatever is not covered gives undefined, and the operator then calls its operand for each cell.
import { packed, vector } from '../../array/build';
import { isSimple } from '../../array/fill';
import { AplArray, countOf, Kind, rankOf, sameShape, shapeOf, sizeOfShape, type Shape, type Value } from '../../array/value';
import { orderRows } from '../../primitives/order/grade';
import { SCALAR_FUNCTIONS } from '../../primitives/scalar';
import { applyToStreams } from '../../primitives/scalar/apply';
import { inlineDyad } from '../../primitives/scalar/inline';
import { indexOf, membership } from '../../primitives/search';
import { index, squad } from '../../primitives/selection/indexing';
import { replicate } from '../../primitives/selection/replicate';
import { axesOf } from '../../primitives/structure/axis';
import { catenate } from '../../primitives/structure/catenate';
import { stridedCopy, stridesOf } from '../../primitives/structure/copy';
import { encloseCells, split } from '../../primitives/structure/nest';
import { reshapeTo } from '../../primitives/structure/reshape';
import { withShape } from '../../primitives/structure/result';
import { reverse, rotate } from '../../primitives/structure/rotate';
import { drop, take } from '../../primitives/structure/take';
import { moveAxes } from '../../primitives/structure/transpose';
import type { BuiltInFunction, PrimitiveFunction } from '../../runtime/functions';
import { machine, settings } from '../../runtime/machine';
import { REDUCE_OPERATORS } from '../reduce';
import { orUndefinedOnError } from './attempt';
import { isCall, type Phrase } from './phrase';

/** An array as a frame of cells. With an empty `frame`, it is one value that serves for every cell. */
export interface Framed {
  value: Value;
  frame: Shape;
  cellShape: Shape;
}

/** Gives the arguments, and any larger phrase that the operator has a better way to compute. */
export type Leaves = (phrase: Phrase) => Framed | undefined;

/** With fewer cells, looking at the operand costs more than it saves. */
const MIN_CELLS = 8;
/** A copy of a fixed argument for each cell could take far more memory than the calls would. */
const MAX_COPIED_ITEMS = 2 ** 24;

export function framed(value: Value, frameRank: number): Framed {
  return { value, frame: shapeOf(value).slice(0, frameRank), cellShape: shapeOf(value).slice(frameRank) };
}

export function isWorthLifting(cells: number): boolean {
  return machine.isOptimising && cells >= MIN_CELLS;
}

/** The results for all the cells of `frame`, mixed. */
export function lift(phrase: Phrase | undefined, frame: Shape, leaves: Leaves): Value | undefined {
  return orUndefinedOnError(() => {
    const result = phrase && evaluate(phrase, frame, leaves);
    return result && broadcast(result, frame, result.cellShape);
  });
}

function evaluate(phrase: Phrase, frame: Shape, leaves: Leaves): Framed | undefined {
  const leaf = leaves(phrase);
  if (leaf || typeof phrase === 'string') return leaf;
  if (!isCall(phrase)) return framed(phrase.constant, 0);
  const right = evaluate(phrase.right, frame, leaves);
  const left = right && phrase.left && evaluate(phrase.left, frame, leaves);
  if (!right || (phrase.left && !left) || countOf(right.value) === 0 || (left && countOf(left.value) === 0)) return undefined;
  const shared = right.frame.length > 0 || !left ? right.frame : left.frame;
  const value = left ? liftDyad(phrase.name, left, right, shared) : liftMonad(phrase.name, right);
  return value === undefined ? undefined : framed(value, shared.length);
}

/** The array with a cell for each place of `frame`, and with scalar cells extended to `cellShape`. */
function broadcast({ value, frame: own, cellShape: ownCell }: Framed, frame: Shape, cellShape: Shape): Value {
  const shape = [...frame, ...cellShape];
  if (own.length === 0 || ownCell.length === cellShape.length) return reshapeTo(shape, value);
  const strides = [...stridesOf(frame), ...cellShape.map(() => 0)];
  return stridedCopy(value, 0, strides, shape);
}

export function scalarFunction(name: string): PrimitiveFunction | undefined {
  return name === '?' ? undefined : SCALAR_FUNCTIONS.find((each) => each.name === name);
}

/** Whether all cells have one prototype, which is a simple scalar. */
function isUniform(value: Value): boolean {
  return value instanceof AplArray && packed(value).kind !== Kind.Boxed;
}

function writtenAxes(first: number, count: number): Value {
  return vector(axesOf(count).map((offset) => first + offset + settings().indexOrigin));
}

function liftSlash(name: string, value: Value, firstAxis: number): Value | undefined {
  const operand = name[0] === '~' ? undefined : scalarFunction(name[0]);
  const operator = REDUCE_OPERATORS.find((each) => each.name === name[1]);
  if (!operand || !operator) return undefined;
  if (rankOf(value) === firstAxis) return value;
  const axis = '/\\'.includes(name[1]) ? rankOf(value) - 1 : firstAxis;
  return (operator.derive(operand, undefined) as BuiltInFunction).behaviour.monadAxis!(value, writtenAxes(axis, 1));
}

function liftMonad(name: string, { value, frame, cellShape }: Framed): Value | undefined {
  if (name.length === 2) return liftSlash(name, value, frame.length);
  const rank = rankOf(value);
  const isScalar = cellShape.length === 0;
  const raveled = (): Value => withShape(value, [...frame, sizeOfShape(cellShape)]);
  switch (name) {
    case '⊢':
    case '⊣':
      return value;
    case ',':
      return raveled();
    case '∊':
      return settings().migrationLevel > 0 && isUniform(value) ? raveled() : undefined;
    case '⍪':
      return withShape(value, [...frame, cellShape[0] ?? 1, sizeOfShape(cellShape.slice(1))]);
    case '⌽':
    case '⊖':
      return isScalar ? value : reverse(value, name === '⌽' ? rank - 1 : frame.length);
    case '⍉':
      return moveAxes(value, [...axesOf(frame.length), ...axesOf(rank).slice(frame.length).reverse()]);
    case '⊂':
      return encloseCells(value, cellShape.length);
    case '↓':
      return isScalar ? undefined : split(value, rank - 1);
    case '⊃':
      if (settings().migrationLevel > 1 || !isUniform(value)) return undefined;
      return index(raveled(), [...frame.map(() => undefined), settings().indexOrigin]);
    case '⍋':
    case '⍒':
      return cellShape.length === 1 ? orderRows(value, name === '⍋' ? 1 : -1, true) : undefined;
    case 'sortUp':
    case 'sortDown':
      return cellShape.length === 1 ? orderRows(value, name === 'sortUp' ? 1 : -1, false) : undefined;
    case '≢':
      return reshapeTo(frame, cellShape[0] ?? 1);
    case '⍴':
      return reshapeTo([...frame, cellShape.length], vector(cellShape.slice()));
    default:
      return name === '≠' ? undefined : scalarFunction(name)?.monad(value);
  }
}

function liftScalarDyad(operation: PrimitiveFunction, left: Framed, right: Framed, frame: Shape): Value | undefined {
  const cellShape = left.cellShape.length > 0 ? left.cellShape : right.cellShape;
  if (right.cellShape.length > 0 && !sameShape(cellShape, right.cellShape)) return undefined;
  const spread = (side: Framed): [Value, number] => [side.value, side.cellShape.length === 0 ? sizeOfShape(cellShape) : 1];
  const whole = (side: Framed): Value => (rankOf(side.value) === 0 ? side.value : broadcast(side, frame, cellShape));
  const definition = inlineDyad(operation);
  const direct = definition && applyToStreams(definition, [...frame, ...cellShape], spread(left), spread(right));
  return direct ?? operation.dyad(whole(left), whole(right));
}

function liftCatenate(left: Framed, right: Framed, frame: Shape, isFirstAxis: boolean): Value | undefined {
  const cellRank = Math.max(left.cellShape.length, right.cellShape.length, 1);
  if (cellRank - Math.min(left.cellShape.length, right.cellShape.length) > 1) return undefined;
  const axis = isFirstAxis ? 0 : cellRank - 1;
  const whole = (side: Framed): Value => broadcast(side, frame, side.cellShape);
  const ranked = (side: Framed): Value =>
    side.cellShape.length < cellRank ? withShape(whole(side), [...frame, ...side.cellShape.toSpliced(axis, 0, 1)]) : whole(side);
  return catenate(ranked(left), ranked(right), frame.length + axis);
}

function liftMatch(left: Framed, right: Framed, frame: Shape): Value | undefined {
  if (!sameShape(left.cellShape, right.cellShape) || !isSimple(left.value) || !isSimple(right.value)) return undefined;
  const equal = liftScalarDyad(scalarFunction('=')!, left, right, frame)!;
  return liftSlash('∧/', withShape(equal, [...frame, sizeOfShape(left.cellShape)]), frame.length);
}

/** Where each scalar is in its own vector: after all the items that differ from it. */
function liftIndexOf(left: Framed, right: Framed): Value | undefined {
  if (!isSimple(left.value) || !isSimple(right.value)) return undefined;
  const differs = liftScalarDyad(scalarFunction('≠')!, left, right, left.frame)!;
  const before = liftSlash('+/', liftSlash('∧\\', differs, left.frame.length)!, left.frame.length)!;
  return scalarFunction('+')!.dyad(settings().indexOrigin, before);
}

function liftDyad(name: string, left: Framed, right: Framed, frame: Shape): Value | undefined {
  const copied = Math.max(...[left, right].map((side) => (side.frame.length > 0 ? 0 : sizeOfShape(frame) * countOf(side.value))));
  const isTooLarge = copied > Math.max(MAX_COPIED_ITEMS, 2 * countOf(left.value), 2 * countOf(right.value));
  if (isTooLarge && !'∊⍳⌷'.includes(name)) return undefined;
  const operation = name === '~' ? undefined : scalarFunction(name);
  if (operation) return liftScalarDyad(operation, left, right, frame);
  if (name === ',' || name === '⍪') return liftCatenate(left, right, frame, name === '⍪');
  if (name === '≡') return liftMatch(left, right, frame);
  if (name === '⊢' || name === '⊣') {
    const kept = name === '⊢' ? right : left;
    return broadcast(kept, frame, kept.cellShape);
  }
  if (right.frame.length === 0 && name === '∊') return membership(left.value, right.value);
  if (name === '⍳' && left.frame.length > 0 && left.cellShape.length === 1 && right.cellShape.length === 0)
    return liftIndexOf(left, right);
  if (right.cellShape.length === 0) return undefined;
  if (left.frame.length === 0) return liftWithFixedLeft(name, left.value, right);
  if (left.cellShape.length > 0 && name === '⌷' && right.frame.length === 0) return liftChoose(left, right.value);
  if (left.cellShape.length > 0 || !isSimple(left.value)) return undefined;
  if (name === '⌷' && right.frame.length === 0)
    return index(right.value, [left.value, ...right.cellShape.slice(1).map(() => undefined)]);
  const isRotation = (name === '⌽' || name === '⊖') && right.cellShape.length === 1;
  return isRotation ? rotate(left.value, broadcast(right, frame, right.cellShape), frame.length) : undefined;
}

/** Each row of `left` has an index for every axis of `array`. */
function liftChoose(left: Framed, array: Value): Value | undefined {
  if (left.cellShape.length !== 1 || left.cellShape[0] !== rankOf(array) || !isSimple(left.value)) return undefined;
  return index(array, [encloseCells(left.value, 1)]);
}

function liftWithFixedLeft(name: string, left: Value, { value, frame, cellShape }: Framed): Value | undefined {
  const leadingAxes = (): Value => writtenAxes(frame.length, countOf(left));
  const axis = '⌽/'.includes(name) ? rankOf(value) - 1 : frame.length;
  switch (name) {
    case '↑':
      return isUniform(value) ? take(left, value, leadingAxes()) : undefined;
    case '↓':
      return drop(left, value, leadingAxes());
    case '⌷':
      return squad(left, value, leadingAxes());
    case '⌽':
    case '⊖':
      return countOf(left) === 1 ? rotate(left, value, axis) : undefined;
    case '/':
    case '⌿':
      return isUniform(value) ? replicate(left, value, axis) : undefined;
    case '⍳':
      return rankOf(left) - 1 <= cellShape.length ? indexOf(left, value) : undefined;
    default:
      return undefined;
  }
}
