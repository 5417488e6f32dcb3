// The inner loops of ⌹ and ⊤.
import { at, get, put, ROUNDER, storeIntegers, Out } from './lanes';

export function subtractMultiple(target: Out, source: usize, factor: f64, from: i32, to: i32): void {
  const factors = f64x2.splat(factor);
  let index = from;
  for (; index + 2 <= to; index += 2) {
    const address = at<f64>(target, index);
    v128.store(address, f64x2.sub(v128.load(address), f64x2.mul(factors, v128.load(at<f64>(source, index)))));
  }
  if (index < to) put<f64>(target, index, get<f64>(target, index) - factor * get<f64>(source, index));
}

/** The same, and it adds the magnitude of each term to `magnitudes`. */
export function subtractTerms(target: Out, magnitudes: Out, source: usize, factor: f64, from: i32, to: i32): void {
  subtractMultiple(target, source, factor, from, to);
  const factors = f64x2.splat(factor);
  for (let index = from; index < to; index += 2) {
    const address = at<f64>(magnitudes, index);
    v128.store(address, f64x2.add(v128.load(address), f64x2.abs(f64x2.mul(factors, v128.load(at<f64>(source, index))))));
  }
}

/** One row of ⊤: the residues of `rests`, which become the quotients. */
export function takeDigits<Numeric>(digits: Out, rests: Out, start: i32, radix: i32, from: i32, to: i32): void {
  const divisors = f64x2.splat(radix as f64);
  const rounder = f64x2.splat(ROUNDER);
  for (let index = from; index < to; index += 4) {
    const numbers = v128.load(at<i32>(rests, index));
    const low = f64x2.floor(f64x2.div(f64x2.convert_low_i32x4_s(numbers), divisors));
    const high = f64x2.floor(f64x2.div(f64x2.convert_low_i32x4_s(i64x2.shuffle(numbers, numbers, 1, 1)), divisors));
    const wholes = i32x4.shuffle(f64x2.add(low, rounder), f64x2.add(high, rounder), 0, 2, 4, 6);
    const residues = i32x4.sub(numbers, i32x4.mul(wholes, i32x4.splat(radix)));
    v128.store(at<i32>(rests, index), wholes);
    if (index + 4 <= to) storeIntegers<Numeric>(at<Numeric>(digits, start + index), residues);
    else
      for (let lane = 0, rest = residues; index + lane < to; lane++, rest = i32x4.shuffle(rest, rest, 1, 2, 3, 0))
        put<Numeric>(digits, start + index + lane, i32x4.extract_lane(rest, 0) as Numeric);
  }
}
