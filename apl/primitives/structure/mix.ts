// Mix: the items of an array as the cells of one of higher rank.
import { allocateArray } from '../../array/allocate';
import { asArray, commonKind, fromItems, kindOfItem } from '../../array/build';
import { fillElements } from '../../array/bulk';
import { prototypeOf } from '../../array/fill';
import { toIntegers } from '../../array/read';
import { AplArray, isCharKind, itemAt, Kind, rankOf, shapeOf, sizeOfShape, type Shape, type Value } from '../../array/value';
import { indexError, lengthError } from '../../runtime/errors';
import { machine, pollInterrupt, settings } from '../../runtime/machine';
import { axesOf, plural, toNewAxis } from './axis';
import { copyRegion, copyLongRun, stridesOf } from './copy';
import { listsOf, MANY_LISTS, takeFromEach } from './lists';
import { sizeOf } from './piece';
import { copyableTo, elementOf, emptyLike, finish, kindForCount, kindOfArray, withShape } from './result';
import { moveAxes } from './transpose';

export function mix(value: Value): Value {
  if (!(value instanceof AplArray) || value.kind !== Kind.Boxed) return value;
  if (value.data.length > 0) return mixItems(value.shape, value.data as Value[]);
  const prototype = prototypeOf(value);
  return emptyLike(prototype, [...value.shape, ...shapeOf(prototype)]);
}

/** The mix of one or more items that are laid out in `frame`. It may take `items` over. */
export function mixItems(frame: Shape, items: Value[]): Value {
  if (!items.some((item) => item instanceof AplArray)) return fromItems(frame, items);
  const cellShape = enclosingShape(items);
  const shape = [...frame, ...cellShape];
  const cellSize = sizeOfShape(cellShape);
  if (cellSize === 0) return emptyLike(items[0], shape);
  const isMany = cellShape.length === 1 && items.length >= MANY_LISTS && machine.isOptimising;
  const lists = isMany ? listsOf(new AplArray([items.length], Kind.Boxed, items)) : undefined;
  if (lists) return withShape(takeFromEach(cellSize, lists), shape);
  const kind = kindForCount(kindOfAll(items), cellSize * items.length);
  const result = allocateArray(kind, shape);
  if (isCharKind(kind)) fillElements(result.data, kind, elementOf(' ', kind));
  const strides = stridesOf(cellShape);
  for (let index = 0, start = 0; index < items.length; index++, start += cellSize) {
    pollInterrupt();
    const item = items[index];
    const count = sizeOf(item);
    if (count < cellSize && kind === Kind.Boxed) (result.data as Value[]).fill(prototypeOf(item), start, start + cellSize);
    if (count === cellSize || rankOf(item) <= 1) copyItems(result, start, item);
    else {
      const array = copyableTo(asArray(item), kind);
      const itemShape = [...cellShape.slice(array.shape.length).fill(1), ...array.shape];
      copyRegion({ array: result, start, strides }, { array, start: 0, strides: stridesOf(itemShape) }, itemShape);
    }
  }
  return finish(result);
}

/** Copies the ravel of `value` into an array whose kind holds its items. */
export function copyItems(target: AplArray, at: number, value: Value): void {
  const count = sizeOf(value);
  if (value instanceof AplArray && isCharKind(value.kind) === isCharKind(target.kind)) copyLongRun(target, at, value, 0, count);
  else for (let index = 0; index < count; index++) target.data[at + index] = elementOf(itemAt(value, index), target.kind);
}

/** A kind that holds the items and the prototype of each value. */
function kindOfAll(values: readonly Value[]): Kind {
  let kind = kindOfValue(values[0]);
  for (let index = 1; index < values.length && kind !== Kind.Boxed; index++) kind = commonKind(kind, kindOfValue(values[index]));
  return kind;
}

export function kindOfValue(value: Value): Kind {
  return value instanceof AplArray ? kindOfArray(value) : kindOfItem(value);
}

/** The least shape that each item fits in, once it has gained leading axes of length 1. */
function enclosingShape(items: readonly Value[]): number[] {
  let rank = 0;
  for (const item of items) rank = Math.max(rank, rankOf(item));
  const enclosing = axesOf(rank).fill(0);
  for (const item of items) {
    const shape = shapeOf(item);
    const missing = rank - shape.length;
    for (let axis = 0; axis < rank; axis++)
      enclosing[axis] = Math.max(enclosing[axis], axis < missing ? 1 : shape[axis - missing]);
  }
  return enclosing;
}

export function mixAlong(right: Value, axis: Value): Value {
  const mixed = mix(right);
  const rank = rankOf(mixed);
  const places = placesOfItemAxes(axis, rankOf(right), rank - rankOf(right));
  if (places.some((place) => place < 0 || place >= rank) || new Set(places).size < places.length) {
    throw indexError(`the axes must be distinct axes of the result, which has rank ${rank}`);
  }
  return moveAxes(mixed, [...axesOf(rank).filter((place) => !places.includes(place)), ...places]);
}

function placesOfItemAxes(axis: Value, frameRank: number, itemRank: number): number[] {
  const gap = toNewAxis(axis, frameRank);
  const places = gap === undefined ? toIntegers(axis, 'the axis').map((place) => place - settings().indexOrigin) : [gap];
  if (places.length === 1) return axesOf(itemRank).map((offset) => places[0] + offset);
  if (places.length !== itemRank) throw lengthError(`the items have ${plural(itemRank, 'axis', 'axes')}, not ${places.length}`);
  return places;
}
