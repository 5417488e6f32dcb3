// Functions of real numbers that take more than one JavaScript operator. NaN means that there is no real result.

/** The nearest integer if that is within tolerance, and otherwise the one below. */
export function floor(value: number, tolerance: number): number {
  const below = Math.floor(value);
  const gap = below + 1 - value;
  return below + (+(gap <= tolerance * Math.max(1, Math.abs(value))) & +(gap < value - below));
}

export function residue(modulus: number, value: number, tolerance: number): number {
  if (modulus === 0) return value;
  const quotient = value / modulus;
  const whole = Math.floor(quotient);
  const fraction = quotient - whole;
  if (tolerance > 0) {
    const slack = tolerance * Math.abs(quotient);
    const isClear = fraction > slack && 1 - fraction > slack && 1 - fraction > tolerance;
    // Dyalog also takes a value that vanishes beside the modulus to be a multiple of it.
    if (!isClear || modulus + value === modulus) return 0;
  }
  // With integers below 2*52 this is exact, and several times faster than %.
  if (Math.abs(value) < 2 ** 52 && Math.abs(modulus) < 2 ** 52 && Math.floor(modulus) === modulus && whole >= 0 && fraction > 0) {
    return value - modulus * whole;
  }
  const remainder = value % modulus;
  if (remainder === 0 || remainder < 0 === modulus < 0) return remainder + 0;
  return remainder + modulus === modulus ? 0 : remainder + modulus;
}

/** Both are 32-bit integers, which no comparison tolerance can blur. */
export function integerResidue(modulus: number, value: number): number {
  if (modulus === 0) return value;
  const remainder = (value % modulus) | 0;
  return remainder !== 0 && remainder < 0 !== modulus < 0 ? remainder + modulus : remainder;
}

/** Multiplying is far faster than `**`, and up to this exponent it loses only the last bit or two. */
export const MAX_ROUNDED_PRODUCTS = 6;

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 0.5) return Math.sqrt(base);
  if ((exponent & 63) === exponent && (exponent <= MAX_ROUNDED_PRODUCTS || (base | 0) === base)) {
    let result = 1;
    for (let rest = exponent, square = base; rest > 0; rest >>= 1, square *= square) if (rest & 1) result *= square;
    if (exponent <= MAX_ROUNDED_PRODUCTS || Math.abs(result) <= Number.MAX_SAFE_INTEGER) return result + 0;
  }
  return base ** exponent + 0;
}

export function logarithm(base: number, value: number): number {
  return base > 0 ? Math.log(value) / Math.log(base) + 0 : NaN;
}

export function greatestCommonDivisor(left: number, right: number, tolerance: number): number {
  if ((left | 0) === left && (right | 0) === right) return integerDivisor(left, right);
  const larger = Math.max(Math.abs(left), Math.abs(right));
  const smaller = Math.min(Math.abs(left), Math.abs(right));
  const slack = Number.isInteger(left) && Number.isInteger(right) ? 0 : tolerance * larger;
  // Euclid's steps give the continued fraction of the ratio. It ends at the first convergent within tolerance.
  let [dividend, divisor] = [larger, smaller];
  let [previous, denominator] = [0, 1];
  while (divisor > 0) {
    const remainder = dividend % divisor;
    if (remainder === 0) return slack === 0 ? divisor : smaller / denominator;
    if (remainder <= slack * denominator) return smaller / denominator;
    [previous, denominator] = [denominator, previous + denominator * Math.round((divisor - (divisor % remainder)) / remainder)];
    [dividend, divisor] = [divisor, remainder];
  }
  return dividend;
}

function integerDivisor(left: number, right: number): number {
  let dividend = left | 0;
  let divisor = right | 0;
  while (divisor !== 0) {
    const remainder = (dividend % divisor) | 0;
    dividend = divisor;
    divisor = remainder;
  }
  return Math.abs(dividend);
}

export function leastCommonMultiple(left: number, right: number, tolerance: number): number {
  return left === 0 || right === 0 ? 0 : left * Math.round(right / greatestCommonDivisor(left, right, tolerance));
}
