// Adding and removing nesting: enclose with axes, split, nest and enlist.
import { allocateArray, reserve } from '../../array/allocate';
import { asArray, commonKind, enclose, fromItems } from '../../array/build';
import { isSimple, prototypeOf } from '../../array/fill';
import { AplArray, countOf, itemAt, rankOf, shapeOf, sizeOfShape, type Shape, type Value } from '../../array/value';
import { machine, pollInterrupt } from '../../runtime/machine';
import { axesOf, toAxes } from './axis';
import { listsOf, MANY_LISTS } from './lists';
import { copyItems, kindOfValue } from './mix';
import { makeItems, makePieces, sizeOf } from './piece';
import { ravel, reshapeTo } from './reshape';
import { emptyLike, kindForCount, sliceOf } from './result';
import { orderAxes } from './transpose';

/** A cell of the given shape that holds nothing but the prototype of `value`. */
export function fillCell(value: Value, shape: Shape): Value {
  return reshapeTo(shape, emptyLike(value, [0]));
}

/** Gives the cells of an array by their positions in its frame. */
export function cellReader(value: Value, cellShape: Shape): (position: number) => Value {
  if (cellShape.length === 0) return (position) => enclose(itemAt(value, position));
  const array = asArray(value);
  const size = sizeOfShape(cellShape);
  return (position) => sliceOf(array, position * size, cellShape);
}

/** `⊂⍤cellRank` */
export function encloseCells(value: Value, cellRank: number): Value {
  const frame = shapeOf(value).slice(0, rankOf(value) - cellRank);
  const cellShape = shapeOf(value).slice(frame.length);
  const count = sizeOfShape(frame);
  if (count === 0) return fromItems(frame, [], fillCell(value, cellShape));
  if (cellRank !== 1) return fromItems(frame, makeItems(count, cellReader(value, cellShape)));
  const [width] = cellShape;
  const startAt = (row: number): number => row * width;
  const rows = makePieces(value as AplArray, count, startAt, (row) => startAt(row + 1));
  return fromItems(frame, rows);
}

function encloseAxes(value: Value, axes: readonly number[]): Value {
  const outer = axesOf(rankOf(value)).filter((axis) => !axes.includes(axis));
  return encloseCells(orderAxes(value, [...outer, ...axes]), axes.length);
}

export function encloseAlong(right: Value, axis: Value): Value {
  return encloseAxes(right, toAxes(axis, rankOf(right)));
}

export function split(right: Value, axis: number): Value {
  return rankOf(right) === 0 ? enclose(right) : encloseAxes(right, [axis]);
}

export function nest(right: Value): Value {
  return isSimple(right) ? enclose(right) : right;
}

export function enlist(right: Value): Value {
  if (isSimple(right)) return ravel(right);
  const lists = countOf(right) >= MANY_LISTS && machine.isOptimising ? listsOf(right as AplArray) : undefined;
  if (lists) return lists.items;
  const parts = simpleParts(right as AplArray);
  if (parts.length === 0) return emptyLike(innermostPrototype(right), [0]);
  let count = 0;
  let kind = kindOfValue(parts[0]);
  for (const part of parts) {
    count += sizeOf(part);
    kind = commonKind(kind, kindOfValue(part));
  }
  const result = allocateArray(kindForCount(kind, count), [count]);
  let at = 0;
  for (const part of parts) {
    pollInterrupt();
    copyItems(result, at, part);
    at += sizeOf(part);
  }
  return result;
}

/** The simple scalars and the simple arrays with items, in order. It keeps its own stack, as a linked list nests very deeply. */
function simpleParts(array: AplArray): readonly Value[] {
  if ((array.data as Value[]).every((item) => isSimple(item) && sizeOf(item) > 0)) return array.data as Value[];
  const parts: Value[] = [];
  const pending: Value[] = [array];
  while (pending.length > 0) {
    const value = pending.pop()!;
    if (sizeOf(value) === 0) continue;
    if (isSimple(value)) {
      reserve(8);
      parts.push(value);
    } else {
      pollInterrupt();
      const items = (value as AplArray).data;
      for (let index = items.length - 1; index >= 0; index--) pending.push(items[index]);
    }
  }
  return parts;
}

function innermostPrototype(value: Value): Value {
  let prototype = value;
  while (prototype instanceof AplArray) prototype = prototypeOf(prototype);
  return prototype;
}
