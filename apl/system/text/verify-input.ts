// ⎕VFI: numbers from text, with a flag for each that says whether it was one.
import { vector } from '../../array/build';
import { toText } from '../../array/read';
import { complex, type Complex, type Value } from '../../array/value';
import { reserveItems } from '../../runtime/long-lists';
import { pollInterrupt } from '../../runtime/machine';

const REAL = String.raw`¯?(?:\d+(?:\.\d*)?|\.\d+)(?:E¯?\d+)?`;
const NUMBER = new RegExp(`^(${REAL})(?:J(${REAL}))?$`, 'i');
const SPACE = 0x20;
const POINT = 0x2e;
const DIGIT_ZERO = 0x30;
const HIGH_MINUS = 0xaf;
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

function parseLiteral(field: string): number | Complex | undefined {
  const match = NUMBER.exec(field);
  if (!match) return undefined;
  const [real, imaginary] = [match[1], match[2] ?? '0'].map((part) => Number(part.replaceAll('¯', '-')) + 0);
  return Number.isFinite(real) && Number.isFinite(imaginary) ? complex(real, imaginary) : undefined;
}

/** A short plain decimal is an exact integer over an exact power of ten, so one division rounds it correctly. */
function parseField(text: string, start: number, end: number): number | Complex | undefined {
  const isNegative = text.charCodeAt(start) === HIGH_MINUS;
  let integer = 0;
  let digits = 0;
  let point = -1;
  for (let index = isNegative ? start + 1 : start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code === POINT && point < 0) point = digits;
    else if (code >= DIGIT_ZERO && code <= DIGIT_ZERO + 9 && ++digits <= EXACT_DIGITS) integer = integer * 10 + code - DIGIT_ZERO;
    else return parseLiteral(text.slice(start, end));
  }
  if (digits === 0) return undefined;
  const magnitude = point < 0 ? integer : integer / POWERS_OF_TEN[digits - point];
  return isNegative ? 0 - magnitude : magnitude;
}

export function verifyAndFix(left: Value | undefined, right: Value): Value {
  const text = toText(right, 'the right argument of ⎕VFI');
  const given = left === undefined ? ' ' : toText(left, 'the left argument of ⎕VFI');
  const separators = new Set(Array.from(given, (character) => character.codePointAt(0)));
  const [onlySeparator] = separators.size === 1 ? separators : [];
  const flags: number[] = [];
  const numbers: Value[] = [];

  const addField = (from: number, to: number): void => {
    let start = from;
    let end = to;
    while (start < end && text.charCodeAt(start) === SPACE) start++;
    while (start < end && text.charCodeAt(end - 1) === SPACE) end--;
    // Only between separators that the user chose does an empty field count, as a 0.
    if (start === end && left === undefined) return;
    pollInterrupt();
    reserveItems(numbers.length);
    const number = start === end ? 0 : parseField(text, start, end);
    flags.push(number === undefined ? 0 : 1);
    numbers.push(number ?? 0);
  };

  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (onlySeparator === undefined ? !separators.has(code) : code !== onlySeparator) continue;
    addField(start, index);
    start = index + (code > 0xffff ? 2 : 1);
  }
  if (text.length > 0) addField(start, text.length);
  return vector([vector(flags), vector(numbers)]);
}
