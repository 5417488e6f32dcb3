// Reading an axis specification, and other integer arguments.
import { allocate } from '../../array/allocate';
import { asArray, packed } from '../../array/build';
import { nearInteger, toInteger, toIntegers, toNumber } from '../../array/read';
import { AplArray, itemAt, Kind, rankOf, sizeOfShape, type NumberStorage, type Shape, type Value } from '../../array/value';
import { domainError, rankError } from '../../runtime/errors';
import { settings } from '../../runtime/machine';
import { simdKernel } from '../../simd/kernels';

/** A number as APL writes it, for a message. */
export function spell(number: number): string {
  return String(number).replace(/e\+?/, 'E').replaceAll('-', '¯');
}

export function spellShape(shape: Shape): string {
  return shape.length === 0 ? '⍬' : shape.join(' ');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

function checkedAxis(written: number, rank: number): number {
  const axis = written - settings().indexOrigin;
  if (axis < 0 || axis >= rank) throw rankError(`an array of rank ${rank} has no axis ${spell(written)}`);
  return axis;
}

/** One axis of an array of the given rank, counted from 0. */
export function toAxis(axis: Value, rank: number): number {
  return checkedAxis(toInteger(axis, 'the axis'), rank);
}

/** Distinct axes, counted from 0. */
export function toAxes(axes: Value, rank: number): number[] {
  const result = toIntegers(axes, 'the axis').map((axis) => checkedAxis(axis, rank));
  if (new Set(result).size < result.length) throw domainError('an axis is given twice');
  return result;
}

/** Where a fractional axis puts a new axis, counted from 0; undefined if the specification is not one fraction. */
export function toNewAxis(axis: Value, rank: number): number | undefined {
  if (asArray(axis).data.length !== 1 || nearInteger(itemAt(axis, 0)) !== undefined) return undefined;
  const written = toNumber(axis, 'the axis');
  const position = Math.ceil(written) - settings().indexOrigin;
  if (position < 0 || position > rank)
    throw rankError(`axis ${spell(written)} is not beside an axis of an array of rank ${rank}`);
  return position;
}

/** The last axis; a scalar counts as a vector. */
export function lastAxis(value: Value): number {
  return Math.max(rankOf(value) - 1, 0);
}

export function axesOf(rank: number): number[] {
  const axes: number[] = [];
  for (let axis = 0; axis < rank; axis++) axes.push(axis);
  return axes;
}

/** A shape seen from one axis: the number of items before it, along it and after it. */
export function aroundAxis(shape: Shape, axis: number): [outer: number, length: number, inner: number] {
  return [sizeOfShape(shape.slice(0, axis)), shape[axis], sizeOfShape(shape.slice(axis + 1))];
}

export interface IntegerArray extends AplArray {
  data: NumberStorage;
}

/** An argument of any rank and size as integers in typed storage, which is Float64 only for those beyond 32 bits. */
export function toIntegerArray(value: Value, what: string): IntegerArray {
  const array = packed(asArray(value));
  if (array.kind <= Kind.Int32) return array as IntegerArray;
  const small = allocate(Kind.Int32, array.data.length, true);
  if (array.kind === Kind.Float64 && simdKernel('toIntegers', small.length)?.(small, array.data, small.length) === 1)
    return new AplArray(array.shape, Kind.Int32, small) as IntegerArray;
  let integers: NumberStorage = small;
  for (let index = 0; index < small.length; index++) {
    const item = array.kind === Kind.Float64 ? (array.data as Float64Array)[index] : itemAt(array, index);
    const integer = typeof item === 'number' && (item | 0) === item ? item : nearInteger(item);
    if (integer === undefined) throw domainError(`${what} must hold integers`);
    if (integers === small && (integer | 0) !== integer) (integers = allocate(Kind.Float64, small.length)).set(small);
    integers[index] = integer;
  }
  return new AplArray(array.shape, integers === small ? Kind.Int32 : Kind.Float64, integers) as IntegerArray;
}

/** The same, for an argument that must be a scalar or a vector. */
export function toIntegerList(value: Value, what: string): IntegerArray {
  if (rankOf(value) > 1) throw rankError(`${what} must be a scalar or a vector, not of rank ${rankOf(value)}`);
  return toIntegerArray(value, what);
}
