// Choosing the storage of a result whose items come from an argument.
import { allocate, allocateArray, checkRank, SHORT_LENGTH } from '../../array/allocate';
import { asArray, fromItems, inKind, integerKind, kindOfItem, kindOfItems, packed } from '../../array/build';
import { fillElements } from '../../array/bulk';
import { prototypeOf } from '../../array/fill';
import { AplArray, isCharKind, isNumberKind, itemAt, Kind, sizeOfShape, type Shape, type Value } from '../../array/value';
import type { TypedStorage } from '../../array/value';
import { machine } from '../../runtime/machine';

/** The narrowest kind that is known to hold an array's items without reading typed storage. */
export function kindOfArray(array: AplArray): Kind {
  if (array.kind !== Kind.Boxed) return array.kind;
  return array.data.length === 0 ? kindOfItem(array.fill ?? 0) : kindOfItems(array.data as Value[]);
}

/** Whether a value is a vector so short that a fast path for it should make no typed array. */
export function isShortList(value: Value): boolean {
  return value instanceof AplArray && value.shape.length === 1 && value.shape[0] < SHORT_LENGTH && machine.isOptimising;
}

/** A few numbers are cheaper in a plain array. */
export function kindForCount(kind: Kind, count: number): Kind {
  return count < SHORT_LENGTH && isNumberKind(kind) ? Kind.Boxed : kind;
}

/** The same array, with elements that can be copied straight into storage of `kind`: code points or strings, as it needs. */
export function copyableTo(array: AplArray, kind: Kind): AplArray {
  return isCharKind(array.kind) === isCharKind(kind) ? array : inKind(array, kind);
}

/** An item as an element of storage of `kind`. */
export function elementOf(item: Value, kind: Kind): Value {
  return isCharKind(kind) ? (item as string).codePointAt(0)! : item;
}

/** Turns a filled array into a valid value: a simple scalar is bare, and many simple items are packed. */
export function finish(result: AplArray): Value {
  if (result.shape.length === 0) return result.data[0] instanceof AplArray ? result : itemAt(result, 0);
  return result.kind === Kind.Boxed && result.data.length >= SHORT_LENGTH ? packed(result) : result;
}

/** An empty array with the prototype of `source`. */
export function emptyLike(source: Value, shape: Shape): Value {
  return fromItems(shape, [], prototypeOf(source));
}

/** A new array of items of `value`. `move` must set every element of `target`. It is not called if there are none. */
export function rearrange(value: Value, shape: Shape, move: (target: AplArray, source: AplArray) => void): Value {
  const count = sizeOfShape(shape);
  if (count === 0) return emptyLike(value, shape);
  let source = asArray(value);
  if (count >= SHORT_LENGTH && source.data.length <= count) source = packed(source);
  const target = allocateArray(kindForCount(source.kind, count), shape, undefined, true);
  move(target, source);
  return finish(target);
}

/** Sets each item of a new array to the prototype of `source`. */
export function padWithPrototype(target: AplArray, source: Value): void {
  fillElements(target.data, target.kind, elementOf(prototypeOf(source), target.kind));
}

/** The same items in another shape of the same size. */
export function withShape(value: Value, shape: Shape): Value {
  const array = asArray(value);
  if (array.data.length === 0) return emptyLike(array, shape);
  if (array.kind === Kind.Boxed && array.data.length < SHORT_LENGTH) return fromItems(shape, array.data as Value[]);
  checkRank(shape.length);
  const reshaped = new AplArray(shape, array.kind, array.data);
  return shape.length === 0 ? finish(reshaped) : reshaped;
}

/** The items from `start` of the ravel on, in a shape that the array has enough for. A large part shares the array's storage. */
export function sliceOf(array: AplArray, start: number, shape: Shape): Value {
  const count = sizeOfShape(shape);
  if (count === 0) return emptyLike(array, shape);
  if (array.kind === Kind.Boxed) return fromItems(shape, array.data.slice(start, start + count) as Value[]);
  if (count >= SHORT_LENGTH) return new AplArray(shape, array.kind, (array.data as TypedStorage).subarray(start, start + count));
  const items = new Array<Value>(count);
  for (let index = 0; index < count; index++) items[index] = itemAt(array, start + index);
  return fromItems(shape, items);
}

/** A new array for integers from ¯1 to `max`. */
export function allocateIndices(shape: Shape, max: number, isOverwritten = false): AplArray {
  return allocateArray(kindForCount(integerKind(-1, max), sizeOfShape(shape)), shape, undefined, isOverwritten);
}

/** Scratch space for positions and counts. */
export function allocatePositions(length: number, isOverwritten = false): Int32Array {
  return allocate(Kind.Int32, length, isOverwritten);
}
