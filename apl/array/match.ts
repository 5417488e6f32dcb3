// Equality under comparison tolerance.
import { pollInterrupt } from '../runtime/machine';
import { prototypeOf } from './fill';
import { AplArray, Complex, isCharKind, itemAt, Kind, sameShape, type Scalar, type Value } from './value';

export function tolerantlyEqual(left: number, right: number, tolerance: number): boolean {
  return left === right || Math.abs(left - right) <= tolerance * Math.max(Math.abs(left), Math.abs(right));
}

export function scalarsEqual(left: Scalar, right: Scalar, tolerance: number): boolean {
  if (left === right) return true;
  if (typeof left === 'number' && typeof right === 'number') return tolerantlyEqual(left, right, tolerance);
  if (!(left instanceof Complex || right instanceof Complex)) return false;
  const a = typeof left === 'number' ? { re: left, im: 0 } : left;
  const b = typeof right === 'number' ? { re: right, im: 0 } : right;
  if (typeof a !== 'object' || typeof b !== 'object' || !('re' in a) || !('re' in b)) return false;
  return Math.hypot(a.re - b.re, a.im - b.im) <= tolerance * Math.max(Math.hypot(a.re, a.im), Math.hypot(b.re, b.im));
}

/** `left≡right`. Empty arrays match only if their prototypes do. */
export function matches(left: Value, right: Value, tolerance: number): boolean {
  if (left === right) return true;
  if (!(left instanceof AplArray)) return !(right instanceof AplArray) && scalarsEqual(left, right, tolerance);
  if (!(right instanceof AplArray) || !sameShape(left.shape, right.shape)) return false;
  const length = left.data.length;
  if (length === 0) return matches(prototypeOf(left), prototypeOf(right), tolerance);
  if (left.kind === Kind.Boxed || right.kind === Kind.Boxed) {
    pollInterrupt();
    for (let index = 0; index < length; index++) if (!matches(itemAt(left, index), itemAt(right, index), tolerance)) return false;
    return true;
  }
  if (isCharKind(left.kind) !== isCharKind(right.kind)) return false;
  const slack = isCharKind(left.kind) ? 0 : tolerance;
  for (let index = 0; index < length; index++) {
    if (!tolerantlyEqual(left.data[index] as number, right.data[index] as number, slack)) return false;
  }
  return true;
}
