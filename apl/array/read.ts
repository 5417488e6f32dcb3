// Reading arguments as JavaScript values. `what` names the argument in the error, as in 'the left argument'.
import { domainError, lengthError, rankError } from '../runtime/errors';
import { itemsOf } from './build';
import { isSimple, prototypeOf } from './fill';
import { tolerantlyEqual } from './match';
import { AplArray, Complex, countOf, isCharKind, itemAt, Kind, rankOf, shapeOf, type CharStorage, type Value } from './value';

// Fixed, as in Dyalog: ⎕CT does not decide what counts as an integer argument.
const INTEGER_TOLERANCE = 1e-14;
const TEXT_CHUNK = 8192;

/** The integer that an item is, or is within rounding error of; otherwise undefined. */
export function nearInteger(item: Value): number | undefined {
  if (item instanceof Complex)
    return Math.abs(item.im) <= INTEGER_TOLERANCE * Math.abs(item.re) ? nearInteger(item.re) : undefined;
  if (typeof item !== 'number') return undefined;
  const rounded = Math.round(item);
  return tolerantlyEqual(item, rounded, INTEGER_TOLERANCE) || Math.abs(item) < INTEGER_TOLERANCE ? rounded + 0 : undefined;
}

/** The item of a scalar or of a one-item array. */
function onlyItem(value: Value, what: string): Value {
  if (countOf(value) !== 1) throw lengthError(`${what} must have one item, not ${countOf(value)}`);
  return itemAt(value, 0);
}

export function toNumber(value: Value, what: string): number {
  const item = onlyItem(value, what);
  if (typeof item !== 'number') throw domainError(`${what} must be a real number`);
  return item;
}

export function toInteger(value: Value, what: string): number {
  const integer = nearInteger(onlyItem(value, what));
  if (integer === undefined) throw domainError(`${what} must be an integer`);
  return integer;
}

export function toBoolean(value: Value, what: string): boolean {
  const integer = nearInteger(onlyItem(value, what));
  if (integer !== 0 && integer !== 1) throw domainError(`${what} must be 0 or 1`);
  return integer === 1;
}

/** The items of a scalar or a vector of integers, in a new array. */
export function toIntegers(value: Value, what: string): number[] {
  if (rankOf(value) > 1) throw rankError(`${what} must be a scalar or a vector, not of rank ${rankOf(value)}`);
  return itemsOf(value).map((item) => {
    const integer = nearInteger(item);
    if (integer === undefined) throw domainError(`${what} must hold integers`);
    return integer;
  });
}

/** Whether a value is a simple array of characters, of any rank. */
export function isCharacters(value: Value): boolean {
  if (!(value instanceof AplArray)) return typeof value === 'string';
  if (value.kind !== Kind.Boxed) return isCharKind(value.kind);
  return value.data.length === 0 ? prototypeOf(value) === ' ' : (value.data as Value[]).every((item) => typeof item === 'string');
}

/** Whether a value is a character scalar or vector. */
export function isText(value: Value): boolean {
  return rankOf(value) <= 1 && isCharacters(value);
}

/** Part of the ravel of a value that is known to be characters. */
export function textOfRavel(value: Value, start = 0, end = countOf(value)): string {
  if (!(value instanceof AplArray)) return value as string;
  if (value.kind === Kind.Boxed) return (value.data as string[]).slice(start, end).join('');
  const codePoints = value.data as CharStorage;
  const decode = value.kind === Kind.Char32 ? String.fromCodePoint : String.fromCharCode;
  let text = '';
  for (let from = start; from < end; from += TEXT_CHUNK) {
    text += Reflect.apply(decode, undefined, codePoints.subarray(from, Math.min(end, from + TEXT_CHUNK))) as string;
  }
  return text;
}

/** A character scalar or vector as a string. Any empty simple vector is ''. */
export function toText(value: Value, what: string): string {
  if (rankOf(value) > 1) throw rankError(`${what} must be a character vector, not of rank ${rankOf(value)}`);
  if (countOf(value) === 0 && isSimple(value)) return '';
  if (!isCharacters(value)) throw domainError(`${what} must be text`);
  return textOfRavel(value);
}

/** Lines from text, from the rows of a character matrix (padding kept), or from a vector of texts. */
export function toLines(value: Value, what: string): string[] {
  if (rankOf(value) > 2) throw rankError(`${what} must be text, a character matrix or a vector of texts`);
  if (rankOf(value) === 2) {
    if (countOf(value) > 0 && !isCharacters(value)) throw domainError(`${what} must be text`);
    const [rows, width] = shapeOf(value);
    return Array.from({ length: rows }, (_, row) => (width === 0 ? '' : textOfRavel(value, row * width, (row + 1) * width)));
  }
  return isSimple(value) ? [toText(value, what)] : itemsOf(value).map((item) => toText(item, `each item of ${what}`));
}
