// Dyadic , and ⍪
import { allocateArray, SHORT_LENGTH } from '../../array/allocate';
import { asArray, commonKind } from '../../array/build';
import {
  AplArray,
  countOf,
  itemAt,
  Kind,
  rankOf,
  sameShape,
  shapeOf,
  sizeOfShape,
  type Shape,
  type Value,
} from '../../array/value';
import { lengthError, rankError, type AplError } from '../../runtime/errors';
import { machine } from '../../runtime/machine';
import { lastAxis, spellShape, toAxis, toNewAxis } from './axis';
import { copyRegion, regionOf } from './copy';
import { copyItems, kindOfValue } from './mix';
import { reshapeTo } from './reshape';
import { copyableTo, emptyLike, finish, kindForCount, withShape } from './result';
import { joinFew } from './strip';

export function catenateLast(left: Value, right: Value): Value {
  return catenate(left, right, Math.max(lastAxis(left), lastAxis(right)));
}

export function catenateAlong(left: Value, right: Value, axis: Value): Value {
  const rank = Math.max(rankOf(left), rankOf(right));
  const gap = toNewAxis(axis, rank);
  return gap === undefined ? catenate(left, right, toAxis(axis, Math.max(rank, 1))) : laminate(left, right, gap);
}

/** Joins two arrays along an axis that is counted from 0. */
export function catenate(left: Value, right: Value, axis: number): Value {
  const joined = axis === 0 ? joinFew(left, right) : undefined;
  if (joined !== undefined) return joined;
  if (rankOf(left) <= 1 && rankOf(right) <= 1 && machine.isOptimising) return joinVectors(left, right);
  if (rankOf(left) > 0 && rankOf(right) > 0 && Math.abs(rankOf(left) - rankOf(right)) > 1) {
    throw rankError(`left has rank ${rankOf(left)}, right has rank ${rankOf(right)}`);
  }
  const leftShape = conformingShape(shapeOf(left), shapeOf(right), axis);
  const rightShape = conformingShape(shapeOf(right), shapeOf(left), axis);
  if (leftShape.some((length, each) => each !== axis && length !== rightShape[each])) throw mismatch(left, right);
  const shape = leftShape.with(axis, leftShape[axis] + rightShape[axis]);
  if (sizeOfShape(shape) === 0) return emptyLike(leftShape[axis] === 0 && rightShape[axis] > 0 ? right : left, shape);
  if (countOf(left) === 0) return reshapeTo(shape, right);
  if (countOf(right) === 0) return reshapeTo(shape, left);
  const result = allocateArray(kindOfJoin(left, right, sizeOfShape(shape)), shape, undefined, true);
  const target = regionOf(result);
  const place = (part: Value, partShape: Shape): void => {
    copyRegion(target, regionOf(copyableTo(asArray(reshapeTo(partShape, part)), result.kind)), partShape);
    target.start += partShape[axis] * target.strides[axis];
  };
  place(left, leftShape);
  place(right, rightShape);
  return finish(result);
}

/** The shape of an argument once it has the rank of the result. */
function conformingShape(own: Shape, other: Shape, axis: number): Shape {
  if (own.length === 0) return other.toSpliced(axis, 1, 1);
  return own.length < other.length ? own.toSpliced(axis, 0, 1) : own;
}

function kindOfJoin(left: Value, right: Value, count: number): Kind {
  return kindForCount(commonKind(kindOfValue(left), kindOfValue(right)), count);
}

function joinVectors(left: Value, right: Value): Value {
  const leftCount = countOf(left);
  const rightCount = countOf(right);
  const count = leftCount + rightCount;
  if (rightCount === 0 && rankOf(left) === 1) return left;
  if (leftCount === 0 && rankOf(right) === 1) return right;
  if (count < SHORT_LENGTH) {
    const items = new Array<Value>(count);
    for (let index = 0; index < leftCount; index++) items[index] = itemAt(left, index);
    for (let index = 0; index < rightCount; index++) items[leftCount + index] = itemAt(right, index);
    return new AplArray([count], Kind.Boxed, items);
  }
  const result = allocateArray(kindOfJoin(left, right, count), [count], undefined, true);
  copyItems(result, 0, left);
  copyItems(result, leftCount, right);
  return result;
}

function laminate(left: Value, right: Value, axis: number): Value {
  if (rankOf(left) > 0 && rankOf(right) > 0) {
    if (rankOf(left) !== rankOf(right)) throw rankError(`left has rank ${rankOf(left)}, right has rank ${rankOf(right)}`);
    if (!sameShape(shapeOf(left), shapeOf(right))) throw mismatch(left, right);
  }
  const layer = (value: Value): Value => (rankOf(value) === 0 ? value : withShape(value, shapeOf(value).toSpliced(axis, 0, 1)));
  return catenate(layer(left), layer(right), axis);
}

function mismatch(left: Value, right: Value): AplError {
  return lengthError(`left has shape ${spellShape(shapeOf(left))}, right has shape ${spellShape(shapeOf(right))}`);
}
