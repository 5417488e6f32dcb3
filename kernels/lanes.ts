// What the kernels share: addressing, several items at a time whatever their type, and the three folds.

/** The address of an array that a kernel writes to. Such parameters come first. */
export type Out = usize;

export class Sum {}
export class Least {}
export class Greatest {}

/** Adding this to a float below 2*31 in magnitude rounds it, and leaves that integer in its low 32 bits. */
export const ROUNDER: f64 = 6755399441055744;

export function at<T>(base: usize, index: i32): usize {
  return base + ((index as usize) << alignof<T>());
}

export function get<T>(base: usize, index: i32): T {
  return load<T>(at<T>(base, index));
}

export function put<T>(base: usize, index: i32, value: T): void {
  store<T>(at<T>(base, index), value);
}

/** Four whole numbers, as 32-bit lanes. */
export function loadIntegers<T>(address: usize): v128 {
  if (isFloat<T>()) {
    const rounder = f64x2.splat(ROUNDER);
    return i32x4.shuffle(f64x2.add(v128.load(address), rounder), f64x2.add(v128.load(address, 16), rounder), 0, 2, 4, 6);
  }
  if (sizeof<T>() === 4) return v128.load(address);
  if (sizeof<T>() === 2) return isSigned<T>() ? v128.load16x4_s(address) : v128.load16x4_u(address);
  const bytes = v128.load32_zero(address);
  if (isSigned<T>()) return i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(bytes));
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes));
}

/** Stores four 32-bit lanes, which the type must hold. */
export function storeIntegers<T>(address: usize, lanes: v128): void {
  if (isFloat<T>()) {
    v128.store(address, f64x2.convert_low_i32x4_s(lanes));
    v128.store(address, f64x2.convert_low_i32x4_s(i64x2.shuffle(lanes, lanes, 1, 1)), 16);
  } else if (sizeof<T>() === 4) v128.store(address, lanes);
  else if (sizeof<T>() === 2) v128.store64_lane(address, i16x8.shuffle(lanes, lanes, 0, 2, 4, 6, 0, 2, 4, 6), 0);
  else v128.store32_lane(address, i8x16.shuffle(lanes, lanes, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12), 0);
}

/** As many items as fill a vector of the type `Total`, which is i32 or f64. */
export function loadAs<T, Total>(address: usize): v128 {
  if (!isFloat<Total>()) return loadIntegers<T>(address);
  return isFloat<T>() ? v128.load(address) : f64x2.convert_low_i32x4_s(loadIntegers<T>(address));
}

export function combineLanes<Total, Fold>(left: v128, right: v128): v128 {
  if (idof<Fold>() === idof<Sum>()) return v128.add<Total>(left, right);
  if (isFloat<Total>()) return idof<Fold>() === idof<Least>() ? f64x2.pmin(left, right) : f64x2.pmax(left, right);
  else return idof<Fold>() === idof<Least>() ? v128.min<Total>(left, right) : v128.max<Total>(left, right);
}

export function combine<Total extends number, Fold>(left: Total, right: Total): Total {
  if (idof<Fold>() === idof<Sum>()) return (left + right) as Total;
  // The scalar minimum and maximum of floats would branch, to look for NaN.
  if (isFloat<Total>()) return f64x2.extract_lane(combineLanes<f64, Fold>(f64x2.splat(left), f64x2.splat(right)), 0) as Total;
  else return idof<Fold>() === idof<Least>() ? min<Total>(left, right) : max<Total>(left, right);
}
