// ⍴, ravel and table: new shapes for the same ravel.
import { SHORT_LENGTH } from '../../array/allocate';
import { vector } from '../../array/build';
import { copyElements, fillElements } from '../../array/bulk';
import { prototypeOf } from '../../array/fill';
import { toIntegers } from '../../array/read';
import { AplArray, countOf, Kind, rankOf, shapeOf, sizeOfShape, tally, type Shape } from '../../array/value';
import type { TypedStorage, Value } from '../../array/value';
import { domainError, limitError } from '../../runtime/errors';
import { MAX_ITEMS } from '../../runtime/limits';
import { spell, toAxes, toNewAxis } from './axis';
import { copyLongRun } from './copy';
import { inBlocks } from './kernel';
import { rearrange, sliceOf, withShape } from './result';

export function shapeVector(right: Value): Value {
  const shape = shapeOf(right);
  return vector(shape.length === 1 ? [shape[0]] : [...shape]);
}

/** An argument that gives the lengths of axes. */
export function toShape(value: Value, what: string): number[] {
  const shape = Number.isInteger(value) ? [(value as number) + 0] : toIntegers(value, what);
  for (const length of shape) if (length < 0) throw domainError(`an axis cannot have the length ${spell(length)}`);
  checkLengths(shape);
  return shape;
}

/** An empty array takes no room, so only this bounds its axes. */
export function checkLengths(shape: Shape): void {
  if (sizeOfShape(shape) === 0 && shape.some((length) => length > MAX_ITEMS))
    throw limitError(`an axis has at most ${MAX_ITEMS} items`);
}

export function reshape(left: Value, right: Value): Value {
  return reshapeTo(toShape(left, 'the left argument'), right);
}

export function reshapeTo(shape: Shape, value: Value): Value {
  const count = sizeOfShape(shape);
  const available = countOf(value);
  if (count === available) return withShape(value, shape);
  if (count < available && value instanceof AplArray) return partOf(value, 0, shape);
  return rearrange(available === 0 ? vector([prototypeOf(value)]) : value, shape, repeatInto);
}

/** Consecutive items. They share the array's storage unless that would keep much more of it alive. */
export function partOf(array: AplArray, start: number, shape: Shape): Value {
  const count = sizeOfShape(shape);
  const isSmallPart = array.kind !== Kind.Boxed && count >= SHORT_LENGTH && count * 16 < array.data.length;
  return isSmallPart
    ? rearrange(array, shape, (target) => copyLongRun(target, 0, array, start, count))
    : sliceOf(array, start, shape);
}

function repeatInto(target: AplArray, source: AplArray): void {
  const period = source.data.length;
  const count = target.data.length;
  if (period === 1) {
    const element = source.data[0];
    inBlocks(count, (from, to) => fillElements(target.data, target.kind, element, from, to));
    return;
  }
  copyLongRun(target, 0, source, 0, period);
  if (target.kind === Kind.Boxed) return copyLongRun(target, period, target, 0, count - period);
  const data = target.data as TypedStorage;
  for (let filled = period; filled < count; filled *= 2) {
    inBlocks(Math.min(filled, count - filled), (from, to) =>
      copyElements(data, target.kind, filled + from, data, target.kind, from, to - from),
    );
  }
}

export function ravel(right: Value): Value {
  if (!(right instanceof AplArray)) return new AplArray([1], Kind.Boxed, [right]);
  return right.shape.length === 1 ? right : new AplArray([right.data.length], right.kind, right.data, right.fill);
}

export function table(right: Value): Value {
  return withShape(right, [tally(right), sizeOfShape(shapeOf(right).slice(1))]);
}

export function ravelAxes(right: Value, axis: Value): Value {
  const shape = shapeOf(right);
  const gap = countOf(axis) === 0 ? shape.length : toNewAxis(axis, shape.length);
  if (gap !== undefined) return withShape(right, shape.toSpliced(gap, 0, 1));
  const axes = toAxes(axis, rankOf(right));
  if (axes.some((each, offset) => each !== axes[0] + offset)) throw domainError('the axes must be consecutive and ascending');
  return withShape(right, shape.toSpliced(axes[0], axes.length, sizeOfShape(axes.map((each) => shape[each]))));
}
