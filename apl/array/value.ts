import type { Namespace } from '../runtime/namespace';

/** A complex number. Its imaginary part is never 0: make one with `complex`. */
export class Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}
}

export function complex(re: number, im: number): number | Complex {
  return im === 0 ? re : new Complex(re, im);
}

/** A simple scalar that is neither a number nor a character: a namespace, ⎕NULL or a ⎕OR. */
export abstract class Opaque {
  /** What the session shows for it. */
  abstract displayForm(): string;
}

class Null extends Opaque {
  displayForm(): string {
    return '[Null]';
  }
}

export const NULL: Opaque = new Null();

/** A number is finite, and a string is exactly one code point. */
export type Scalar = number | string | Complex | Opaque | Namespace;

/** A simple scalar is always bare: an AplArray of rank 0 encloses another AplArray. */
export type Value = Scalar | AplArray;

/** How items are stored. Within numbers and within characters, a later kind holds all that an earlier one does. */
export const enum Kind {
  Boolean,
  Int8,
  Int16,
  Int32,
  Float64,
  Char8,
  Char16,
  Char32,
  /** A plain array of any values: nested, mixed or complex data, and often very short simple data too. */
  Boxed,
}

export type NumberStorage = Uint8Array | Int8Array | Int16Array | Int32Array | Float64Array;
/** Code points. Each kind has a constructor of its own, so a call site's type feedback tells them apart. */
export type CharStorage = Uint8ClampedArray | Uint16Array | Uint32Array;
export type TypedStorage = NumberStorage | CharStorage;
export type Storage = TypedStorage | Value[];
export type Shape = readonly number[];

/**
 * A shape plus flat storage in ravel order. No result may depend on the kind: `1 2` can be Int8, Float64 or Boxed.
 * Arrays are immutable to primitives, so they may share shapes and storage. Only the evaluator changes one,
 * and only while a variable alone owns it.
 */
export class AplArray {
  // Declared, not initialised: class field definitions would slow the hottest constructor there is.
  declare shape: Shape;
  declare kind: Kind;
  declare data: Storage;
  /** The prototype of an empty Boxed array; undefined means 0. A typed kind implies 0 or a space. */
  declare fill: Value | undefined;

  constructor(shape: Shape, kind: Kind, data: Storage, fill?: Value) {
    this.shape = shape;
    this.kind = kind;
    this.data = data;
    this.fill = fill;
  }
}

export const MAX_CODE_POINT = 0x10ffff;
export const SCALAR_SHAPE: Shape = [];

export function isNumberKind(kind: Kind): boolean {
  return kind <= Kind.Float64;
}

export function isCharKind(kind: Kind): boolean {
  return kind >= Kind.Char8 && kind <= Kind.Char32;
}

export function shapeOf(value: Value): Shape {
  return value instanceof AplArray ? value.shape : SCALAR_SHAPE;
}

export function rankOf(value: Value): number {
  return value instanceof AplArray ? value.shape.length : 0;
}

/** The number of items in the ravel. */
export function countOf(value: Value): number {
  if (!(value instanceof AplArray)) return 1;
  // The shape is quicker to ask than storage of any of nine classes, which may also have to be made.
  return value.shape.length === 1 ? value.shape[0] : value.data.length;
}

/** The number of major cells. */
export function tally(value: Value): number {
  return value instanceof AplArray && value.shape.length > 0 ? value.shape[0] : 1;
}

export function sizeOfShape(shape: Shape): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] === 0) return 0;
    size *= shape[axis];
  }
  return size;
}

export function sameShape(left: Shape, right: Shape): boolean {
  if (left.length !== right.length) return false;
  for (let axis = 0; axis < left.length; axis++) if (left[axis] !== right[axis]) return false;
  return true;
}

/** The disclosed item at a position of the ravel. A simple scalar is its own item at every position. */
export function itemAt(value: Value, index: number): Value {
  if (!(value instanceof AplArray)) return value;
  const item = value.data[index];
  return isCharKind(value.kind) ? characterOf(item as number) : item;
}

export function characterOf(codePoint: number): string {
  // V8 inlines the first, and calls out for the second.
  return codePoint < 0x10000 ? String.fromCharCode(codePoint) : String.fromCodePoint(codePoint);
}
