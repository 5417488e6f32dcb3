// Making arrays from JavaScript values.
import { allocate, checkRank, reserve, SHORT_LENGTH } from './allocate';
import { copyElements } from './bulk';
import {
  AplArray,
  isCharKind,
  itemAt,
  Kind,
  SCALAR_SHAPE,
  type Shape,
  type Storage,
  type TypedStorage,
  type Value,
} from './value';

export const ZILDE = new AplArray([0], Kind.Boolean, new Uint8Array(0));
export const EMPTY_TEXT = new AplArray([0], Kind.Char8, new Uint8ClampedArray(0));

/** The narrowest kind for integers in a range. */
export function integerKind(min: number, max: number): Kind {
  if (min >= 0 && max <= 1) return Kind.Boolean;
  if (min >= -0x80 && max < 0x80) return Kind.Int8;
  if (min >= -0x8000 && max < 0x8000) return Kind.Int16;
  return min >= -0x80000000 && max < 0x80000000 ? Kind.Int32 : Kind.Float64;
}

export function charKind(maxCodePoint: number): Kind {
  return maxCodePoint < 0x100 ? Kind.Char8 : maxCodePoint < 0x10000 ? Kind.Char16 : Kind.Char32;
}

/** The narrowest kind that holds one item. */
export function kindOfItem(item: Value): Kind {
  if (typeof item === 'number') return (item | 0) === item ? integerKind(item, item) : Kind.Float64;
  return typeof item === 'string' ? charKind(item.codePointAt(0)!) : Kind.Boxed;
}

/** The narrowest kind that holds the items of both. */
export function commonKind(left: Kind, right: Kind): Kind {
  if (left === Kind.Boxed || right === Kind.Boxed || isCharKind(left) !== isCharKind(right)) return Kind.Boxed;
  return left > right ? left : right;
}

/** The narrowest kind that holds every item. */
export function kindOfItems(items: readonly Value[]): Kind {
  let min = 0;
  let max = 0;
  if (typeof items[0] === 'string') {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (typeof item !== 'string') return Kind.Boxed;
      max |= item.codePointAt(0)!;
    }
    return charKind(max);
  }
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== 'number') return Kind.Boxed;
    if ((item | 0) !== item) max = Infinity;
    else if (item < min) min = item;
    else if (item > max) max = item;
  }
  return integerKind(min, max);
}

/** An array over existing storage, or the bare scalar if that is what it is. */
export function fromStorage(shape: Shape, kind: Kind, data: Storage, fill?: Value): Value {
  checkRank(shape.length);
  const array = new AplArray(shape, kind, data, data.length === 0 && kind === Kind.Boxed ? fill : undefined);
  return shape.length > 0 || data[0] instanceof AplArray ? array : itemAt(array, 0);
}

/** An array of disclosed items, which it takes over. `fill` is the prototype if there are none. */
export function fromItems(shape: Shape, items: Value[], fill?: Value): Value {
  if (shape.length === 0) return enclose(items[0]);
  checkRank(shape.length);
  return arrayOfItems(shape, items, fill);
}

export function vector(items: Value[], fill?: Value): AplArray {
  return arrayOfItems([items.length], items, fill);
}

function arrayOfItems(shape: Shape, items: Value[], fill: Value | undefined): AplArray {
  if (items.length === 0) {
    if (fill === undefined || fill === 0) return new AplArray(shape, Kind.Boolean, ZILDE.data);
    return fill === ' ' ? new AplArray(shape, Kind.Char8, EMPTY_TEXT.data) : new AplArray(shape, Kind.Boxed, items, fill);
  }
  const kind = items.length < SHORT_LENGTH ? Kind.Boxed : kindOfItems(items);
  if (kind !== Kind.Boxed) return new AplArray(shape, kind, pack(items, kind));
  reserve(8 * items.length + 128);
  return new AplArray(shape, kind, items);
}

function pack(items: readonly Value[], kind: Kind): TypedStorage {
  const data = allocate(kind, items.length, true) as TypedStorage;
  if (isCharKind(kind)) for (let index = 0; index < items.length; index++) data[index] = (items[index] as string).codePointAt(0)!;
  else data.set(items as number[]);
  return data;
}

/** The same value in typed storage if its items allow, for a fast path to test the kind. Rank 0 and 1 stay as they are shaped. */
export function packed(array: AplArray): AplArray {
  if (array.kind !== Kind.Boxed) return array;
  const items = array.data as Value[];
  if (items.length === 0) return arrayOfItems(array.shape, items, array.fill);
  const kind = kindOfItems(items);
  return kind === Kind.Boxed ? array : new AplArray(array.shape, kind, pack(items, kind));
}

/** A fresh copy of an array's items in a kind that holds them all. */
export function convertStorage(array: AplArray, kind: Kind): Storage {
  if (kind !== Kind.Boxed && array.kind === Kind.Boxed) return pack(array.data as Value[], kind);
  const data = allocate(kind, array.data.length, true) as Storage;
  if (Array.isArray(data)) for (let index = 0; index < data.length; index++) data[index] = itemAt(array, index);
  else copyElements(data, kind, 0, array.data as TypedStorage, array.kind, 0, data.length);
  return data;
}

/** The same array in a kind that holds its items. */
export function inKind(array: AplArray, kind: Kind): AplArray {
  return kind === array.kind ? array : new AplArray(array.shape, kind, convertStorage(array, kind));
}

/** The disclosed items. Don't change them: they may be the array's own. */
export function itemsOf(value: Value): readonly Value[] {
  if (!(value instanceof AplArray)) return [value];
  return (value.kind === Kind.Boxed ? value.data : convertStorage(value, Kind.Boxed)) as Value[];
}

/** A value as a shape and storage. For a simple scalar this is not a valid Value: return results through `fromStorage`. */
export function asArray(value: Value): AplArray {
  return value instanceof AplArray ? value : new AplArray(SCALAR_SHAPE, Kind.Boxed, [value]);
}

export function enclose(value: Value): Value {
  if (!(value instanceof AplArray)) return value;
  reserve(128);
  return new AplArray(SCALAR_SHAPE, Kind.Boxed, [value]);
}

/** A character vector. */
export function fromText(text: string): AplArray {
  if (text.length === 0) return EMPTY_TEXT;
  let bits = 0;
  for (let index = 0; index < text.length; index++) bits |= text.charCodeAt(index);
  if (bits >= 0xd800 && /[\ud800-\udbff][\udc00-\udfff]/.test(text)) return fromAstralText(text);
  const kind = charKind(bits);
  const data = allocate(kind, text.length) as TypedStorage;
  for (let index = 0; index < text.length; index++) data[index] = text.charCodeAt(index);
  return new AplArray([text.length], kind, data);
}

function fromAstralText(text: string): AplArray {
  const data = allocate(Kind.Char32, text.length);
  let length = 0;
  for (const character of text) data[length++] = character.codePointAt(0)!;
  return new AplArray([length], Kind.Char32, data.subarray(0, length));
}

/** A vector of character vectors. */
export function fromLines(lines: readonly string[]): AplArray {
  return vector(lines.map(fromText), EMPTY_TEXT);
}

/** A character matrix with a row for each line, padded with spaces. */
export function fromRows(lines: readonly string[]): AplArray {
  const rows = lines.map(fromText);
  const width = rows.reduce((widest, row) => Math.max(widest, row.data.length), 0);
  const kind = rows.reduce((widest, row) => commonKind(widest, row.kind), Kind.Char8);
  const data = (allocate(kind, rows.length * width) as TypedStorage).fill(0x20);
  rows.forEach((row, index) => data.set(row.data as TypedStorage, index * width));
  return new AplArray([rows.length, width], kind, data);
}
