// ⎕UCS: characters to and from code points, UTF-8, UTF-16 and UTF-32.
import { allocate, reserve } from '../../array/allocate';
import { asArray, charKind, convertStorage, fromStorage, fromText, integerKind, itemsOf, packed } from '../../array/build';
import { isSimple } from '../../array/fill';
import { nearInteger, textOfRavel, toInteger, toText } from '../../array/read';
import { MAX_CODE_POINT, AplArray, isCharKind, Kind, rankOf, type Shape, type TypedStorage, type Value } from '../../array/value';
import { signed } from '../../display/decimal';
import { rangeOf } from '../../primitives/structure/range';
import { domainError, rankError } from '../../runtime/errors';

const SIGNED_BYTES = 83;
const LONE_SURROGATE = /\p{Cs}/u;

function simpleArgument(right: Value): AplArray {
  const array = packed(asArray(right));
  if (array.kind === Kind.Boxed) throw domainError('the right argument of ⎕UCS must be all characters or all integers');
  return array;
}

function copyAs(kind: Kind, shape: Shape, items: ArrayLike<number>): Value {
  const data = allocate(kind, items.length) as TypedStorage;
  data.set(items);
  return fromStorage(shape, kind, data);
}

/** The same elements, read as another kind. */
function recast(array: AplArray, kind: Kind): Value {
  return fromStorage(array.shape, kind, convertStorage(array, kind));
}

function highest(items: ArrayLike<number>): number {
  let max = 0;
  for (let index = 0; index < items.length; index++) if (items[index] > max) max = items[index];
  return max;
}

/** The items of a numeric array, checked to be integers within a range. */
function integersBetween(array: AplArray, min: number, max: number, what: string): TypedStorage {
  const numbers = array.data as TypedStorage;
  const integers = array.kind === Kind.Float64 ? numbers.map((number) => nearInteger(number) ?? NaN) : numbers;
  for (let index = 0; index < integers.length; index++) {
    if (!(integers[index] >= min && integers[index] <= max)) {
      throw domainError(`${what} is an integer from ${signed(min)} to ${max}, not ${signed(numbers[index])}`);
    }
  }
  return integers;
}

export function convertCodePoints(right: Value): Value {
  if (typeof right === 'string') return right.codePointAt(0)!;
  if (typeof right === 'number' && right >>> 0 === right && right <= MAX_CODE_POINT) return String.fromCodePoint(right);
  const array = simpleArgument(right);
  const { min, max } = rangeOf(array);
  if (isCharKind(array.kind)) return recast(array, integerKind(0, max));
  if (array.kind < Kind.Float64 && min >= 0 && max <= MAX_CODE_POINT) return recast(array, charKind(max));
  const codePoints = integersBetween(array, 0, MAX_CODE_POINT, 'a code point');
  return copyAs(charKind(highest(codePoints)), array.shape, codePoints);
}

function wellFormed(text: string, encoding: string): string {
  if (LONE_SURROGATE.test(text)) throw domainError(`half of a surrogate pair is not valid in ${encoding}`);
  return text;
}

function convertUtf8(array: AplArray, isSigned: boolean): Value {
  reserve(4 * array.data.length);
  if (isCharKind(array.kind)) {
    const bytes = new TextEncoder().encode(wellFormed(textOfRavel(array), 'UTF-8'));
    return copyAs(isSigned || bytes.length === array.data.length ? Kind.Int8 : Kind.Int16, [bytes.length], bytes);
  }
  const bytes = new Uint8Array(
    isSigned ? integersBetween(array, -128, 127, 'a signed byte') : integersBetween(array, 0, 255, 'a byte'),
  );
  try {
    return fromText(new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes));
  } catch (error) {
    throw error instanceof TypeError ? domainError('the bytes are not valid UTF-8') : error;
  }
}

function convertUtf16(array: AplArray): Value {
  if (!isCharKind(array.kind)) {
    const units = copyAs(Kind.Char16, [array.data.length], integersBetween(array, 0, 0xffff, 'a UTF-16 unit'));
    return fromText(wellFormed(textOfRavel(units), 'UTF-16'));
  }
  const text = wellFormed(textOfRavel(array), 'UTF-16');
  const units = allocate(Kind.Int32, text.length);
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  return new AplArray([units.length], Kind.Int32, units);
}

export function convertEncoding(left: Value, right: Value): Value {
  const [name, type, ...rest] = isSimple(left) ? [left] : itemsOf(left);
  const encoding = toText(name, 'the left argument of ⎕UCS');
  const isSigned = encoding === 'UTF-8' && type !== undefined && toInteger(type, 'the type') === SIGNED_BYTES;
  if (!['UTF-8', 'UTF-16', 'UTF-32'].includes(encoding) || (type !== undefined && !isSigned) || rest.length > 0) {
    throw domainError("the left argument of ⎕UCS must be 'UTF-8', 'UTF-8' 83, 'UTF-16' or 'UTF-32'");
  }
  if (rankOf(right) > 1) throw rankError(`dyadic ⎕UCS converts a vector, not an array of rank ${rankOf(right)}`);
  const array = simpleArgument(right);
  if (encoding === 'UTF-32') return convertCodePoints(new AplArray([array.data.length], array.kind, array.data));
  return encoding === 'UTF-8' ? convertUtf8(array, isSigned) : convertUtf16(array);
}
