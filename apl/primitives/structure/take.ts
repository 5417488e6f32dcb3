// Dyadic ↑ and ↓
import { toIntegers } from '../../array/read';
import { AplArray, rankOf, shapeOf, sizeOfShape, type Value } from '../../array/value';
import { lengthError, rankError } from '../../runtime/errors';
import { machine } from '../../runtime/machine';
import { plural, toAxes } from './axis';
import { copyRegion, copyLongRun, regionOf } from './copy';
import { checkLengths, partOf } from './reshape';
import { padWithPrototype, rearrange, withShape } from './result';
import { remainderOf } from './piece';
import { partOfStrip, Strip } from './strip';

/** Works out how many to take along an axis from what was asked for. */
type Amount = (asked: number, length: number) => number;

const taken: Amount = (asked) => asked;
const leftByDrop: Amount = (asked, length) => (asked < 0 ? Math.max(length + asked, 0) : Math.min(asked - length, 0));

export function take(left: Value, right: Value, axis?: Value): Value {
  return cut(left, right, axis, taken);
}

export function drop(left: Value, right: Value, axis?: Value): Value {
  return (
    (axis === undefined && !(right instanceof Strip) ? remainderOf(right, left) : undefined) ?? cut(left, right, axis, leftByDrop)
  );
}

function cut(left: Value, right: Value, axis: Value | undefined, amountOf: Amount): Value {
  if (
    Number.isInteger(left) &&
    axis === undefined &&
    right instanceof AplArray &&
    right.shape.length === 1 &&
    machine.isOptimising
  ) {
    const length = right.shape[0];
    const amount = amountOf(left as number, length);
    const shape = [Math.abs(amount)];
    const from = amount < 0 ? length + amount : 0;
    if (shape[0] <= length) return partOfStrip(right, from, shape[0]) ?? partOf(right, from, shape);
    return rearrange(right, shape, (target, source) => {
      padWithPrototype(target, source);
      copyLongRun(target, amount < 0 ? shape[0] - length : 0, source, 0, length);
    });
  }
  const asked = toIntegers(left, 'the left argument');
  const ones = asked.map(() => 1);
  const source = rankOf(right) === 0 && axis === undefined ? withShape(right, ones) : right;
  const shape = shapeOf(source);
  const axes = axis === undefined ? asked.map((_, each) => each) : toAxes(axis, shape.length);
  if (axes.length !== asked.length) throw lengthError(`left has ${plural(asked.length, 'item')}, the axis has ${axes.length}`);
  if (asked.length > shape.length)
    throw rankError(`left has ${asked.length} items, right has ${plural(shape.length, 'axis', 'axes')}`);
  const amounts = shape.slice();
  axes.forEach((each, index) => (amounts[each] = amountOf(asked[index], shape[each])));
  return takeAmounts(source, amounts);
}

/** Take, with an amount for every axis. */
export function takeAmounts(value: Value, amounts: readonly number[]): Value {
  const lengths = shapeOf(value);
  const shape = amounts.map(Math.abs);
  checkLengths(shape);
  if (!(value instanceof AplArray) || shape.length === 0) return value;
  if (machine.isOptimising && shape.every((length, axis) => (axis === 0 ? length <= lengths[0] : length === lengths[axis]))) {
    return partOf(value, amounts[0] < 0 ? value.data.length - sizeOfShape(shape) : 0, shape);
  }
  const offsets = amounts.map((amount, axis) => (amount < 0 ? lengths[axis] + amount : 0));
  return paddedPart(value, offsets, shape);
}

/** The part of an array that has `shape` and starts at `offsets`. Where it lies outside the array, it holds the prototype. */
export function paddedPart(value: AplArray, offsets: readonly number[], shape: readonly number[]): Value {
  const inside = shape.map((length, axis) => Math.min(offsets[axis] + length, value.shape[axis]) - Math.max(offsets[axis], 0));
  return rearrange(value, shape, (target, source) => {
    if (sizeOfShape(inside) < target.data.length) padWithPrototype(target, source);
    const to = regionOf(target);
    const from = regionOf(source);
    offsets.forEach((offset, axis) => {
      if (offset < 0) to.start -= offset * to.strides[axis];
      else from.start += offset * from.strides[axis];
    });
    copyRegion(to, from, inside);
  });
}
