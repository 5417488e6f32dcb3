// Arithmetic on numbers that may be complex. A result may be infinite or NaN: `checked` turns that into an error.
import { Complex } from '../../../array/value';

export type Numeric = number | Complex;

/** Adding 0 turns a negative zero, which would pick the wrong side of a branch cut, into 0. */
export function fromParts(re: number, im: number): Numeric {
  return im === 0 ? re + 0 : new Complex(re + 0, im);
}

export function realPart(z: Numeric): number {
  return typeof z === 'number' ? z : z.re;
}

export function imaginaryPart(z: Numeric): number {
  return typeof z === 'number' ? 0 : z.im;
}

export function magnitude(z: Numeric): number {
  if (typeof z === 'number') return Math.abs(z);
  // Math.hypot is slow, and needed only where the squares leave the range of floats.
  const squares = z.re * z.re + z.im * z.im;
  return squares > 1e-290 && squares < Infinity ? Math.sqrt(squares) : Math.hypot(z.re, z.im);
}

export function phase(z: Numeric): number {
  return Math.atan2(imaginaryPart(z), realPart(z) + 0);
}

export function conjugate(z: Numeric): Numeric {
  return typeof z === 'number' ? z : new Complex(z.re, -z.im);
}

export function negate(z: Numeric): Numeric {
  return typeof z === 'number' ? 0 - z : new Complex(0 - z.re, -z.im);
}

export function timesI(z: Numeric): Numeric {
  return fromParts(-imaginaryPart(z), realPart(z));
}

export function overI(z: Numeric): Numeric {
  return fromParts(imaginaryPart(z), -realPart(z));
}

export function add(left: Numeric, right: Numeric): Numeric {
  return fromParts(realPart(left) + realPart(right), imaginaryPart(left) + imaginaryPart(right));
}

export function subtract(left: Numeric, right: Numeric): Numeric {
  return fromParts(realPart(left) - realPart(right), imaginaryPart(left) - imaginaryPart(right));
}

export function multiply(left: Numeric, right: Numeric): Numeric {
  if (typeof left === 'number') return fromParts(left * realPart(right), left * imaginaryPart(right));
  if (typeof right === 'number') return fromParts(left.re * right, left.im * right);
  return fromParts(left.re * right.re - left.im * right.im, left.re * right.im + left.im * right.re);
}

export function divide(left: Numeric, right: Numeric): Numeric {
  const a = realPart(left);
  const b = imaginaryPart(left);
  if (typeof right === 'number') return fromParts(a / right, b === 0 ? 0 : b / right);
  // Scaling by a power of two keeps the squares in range, and a quotient of Gaussian integers exact.
  const scale = 2 ** Math.floor(Math.log2(Math.max(Math.abs(right.re), Math.abs(right.im))) - 1e-9);
  const c = right.re / scale;
  const d = right.im / scale;
  const norm = c * c + d * d;
  return fromParts(((a / scale) * c + (b / scale) * d) / norm, ((b / scale) * c - (a / scale) * d) / norm);
}

export function squareRoot(z: Numeric): Numeric {
  if (typeof z === 'number') return z < 0 ? new Complex(0, Math.sqrt(-z)) : Math.sqrt(z);
  const larger = Math.sqrt(magnitude(z) / 2 + Math.abs(z.re) / 2);
  const smaller = Math.abs(z.im) / (2 * larger);
  return z.re >= 0 ? fromParts(larger, Math.sign(z.im) * smaller) : fromParts(smaller, Math.sign(z.im) * larger);
}

export function exponential(z: Numeric): Numeric {
  if (typeof z === 'number') return Math.exp(z);
  // A part smaller than the rounding error of the angle is noise: without it, *○0J1 is exactly ¯1.
  const noise = Math.min(1e-14, Math.abs(z.im) * Number.EPSILON);
  const cosine = Math.cos(z.im);
  const sine = Math.sin(z.im);
  const radius = Math.exp(z.re);
  return fromParts(Math.abs(cosine) < noise ? 0 : radius * cosine, Math.abs(sine) < noise ? 0 : radius * sine);
}

export function logarithm(z: Numeric): Numeric {
  return fromParts(Math.log(magnitude(z)), phase(z));
}

const MAX_MULTIPLIED_EXPONENT = 1024;

export function power(base: Numeric, exponent: Numeric): Numeric {
  if (exponent === 0) return 1;
  if (base === 0) return realPart(exponent) > 0 ? 0 : NaN;
  if (exponent === 0.5) return squareRoot(base);
  if (typeof exponent !== 'number' || !Number.isInteger(exponent) || Math.abs(exponent) > MAX_MULTIPLIED_EXPONENT) {
    return exponential(multiply(exponent, logarithm(base)));
  }
  let result: Numeric = 1;
  let square = base;
  for (let rest = Math.abs(exponent); rest > 0; rest >>= 1) {
    if (rest & 1) result = multiply(result, square);
    square = multiply(square, square);
  }
  return exponent < 0 ? divide(1, result) : result;
}
