// ⌽ and ⊖
import { toInteger } from '../../array/read';
import { AplArray, countOf, itemAt, Kind, rankOf, sameShape, shapeOf, type Value } from '../../array/value';
import { domainError, lengthError, rankError } from '../../runtime/errors';
import { simdKernel } from '../../simd/kernels';
import { aroundAxis, spellShape, toIntegerArray } from './axis';
import { copyRegion, regionOf } from './copy';
import { inBlocks, perKind, type Slots } from './kernel';
import { allocatePositions, isShortList, rearrange } from './result';

export function reverse(right: Value, axis: number): Value {
  if (!(right instanceof AplArray) || right.data.length <= 1) return right;
  if (isShortList(right)) {
    const items = new Array<Value>(right.shape[0]);
    for (let index = 0, last = items.length - 1; index <= last; index++) items[index] = itemAt(right, last - index);
    return new AplArray(right.shape, Kind.Boxed, items);
  }
  return rearrange(right, right.shape, (target, array) => {
    const source = regionOf(array, 0);
    const stride = source.strides[axis];
    const backwards = { array, start: stride * (right.shape[axis] - 1), strides: source.strides.with(axis, -stride) };
    copyRegion(regionOf(target), backwards, right.shape);
  });
}

/** How far an amount rotates to the left, from 0 up to `length`. */
function shiftOf(amount: number, length: number): number {
  if (!Number.isSafeInteger(amount)) throw domainError('the amount to rotate by is too large to be exact');
  const remainder = amount % length;
  return (remainder < 0 ? remainder + length : remainder) | 0;
}

export function rotate(left: Value, right: Value, axis: number): Value {
  if (countOf(left) !== 1) return rotateEach(left, right, axis);
  const amount = Number.isInteger(left) ? (left as number) : toInteger(left, 'the left argument');
  if (!(right instanceof AplArray) || right.data.length <= 1) return right;
  const length = right.shape[axis];
  const shift = shiftOf(amount, length);
  if (shift === 0) return right;
  if (isShortList(right)) {
    const items = new Array<Value>(length);
    for (let index = 0; index < length; index++) items[index] = itemAt(right, (index + shift) % length);
    return new AplArray(right.shape, Kind.Boxed, items);
  }
  return rearrange(right, right.shape, (target, source) => {
    const stride = regionOf(source).strides[axis];
    copyRegion(regionOf(target), regionOf(source, shift * stride), right.shape.with(axis, length - shift));
    copyRegion(regionOf(target, (length - shift) * stride), regionOf(source), right.shape.with(axis, shift));
  });
}

const rotateLoop = perKind(
  (target: Slots, source: Slots, shifts: Int32Array, length: number, inner: number, from: number, to: number): void => {
    for (let line = from; line < to; line++) {
      const lane = line % inner;
      const start = (line - lane) * length + lane;
      const end = start + length * inner;
      const middle = start + shifts[line] * inner;
      let write = start;
      for (let read = middle; read < end; read += inner, write += inner) target[write] = source[read];
      for (let read = start; read < middle; read += inner, write += inner) target[write] = source[read];
    }
  },
);

function rotateEach(left: Value, right: Value, axis: number): Value {
  const needed = shapeOf(right).toSpliced(axis, 1);
  if (!sameShape(shapeOf(left), needed)) {
    const error = rankOf(left) === needed.length ? lengthError : rankError;
    throw error(`left has shape ${spellShape(shapeOf(left))}, but must have one item or shape ${spellShape(needed)}`);
  }
  const amounts = toIntegerArray(left, 'the left argument').data;
  const [, length, inner] = aroundAxis(shapeOf(right), axis);
  return rearrange(right, shapeOf(right), (target, source) => {
    const shifts = allocatePositions(amounts.length);
    for (let line = 0; line < shifts.length; line++) shifts[line] = shiftOf(amounts[line], length);
    const loop = rotateLoop(target.kind, source.kind);
    const kernel = inner === 1 ? simdKernel('rotateRows', source.data.length, source.kind) : undefined;
    const run = (from: number, to: number): unknown =>
      kernel?.(target.data, source.data, shifts, length, from, to) ??
      loop(target.data, source.data, shifts, length, inner, from, to);
    inBlocks(shifts.length, run, length);
  });
}
