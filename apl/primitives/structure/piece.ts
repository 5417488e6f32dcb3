// The items of a large nested result, such as the words of a text, as windows on one typed array.
// Making a typed array for each costs several times as much, mostly in garbage collection, and much is done with them
// that never needs one: counting, filtering, searching, sorting and joining.
import { allocate, BYTES_PER_ITEM, reserve, SHORT_LENGTH, STORAGE_TYPES, type ViewConstructor } from '../../array/allocate';
import {
  AplArray,
  characterOf,
  isCharKind,
  itemAt,
  Kind,
  type Shape,
  type Storage,
  type TypedStorage,
  type Value,
} from '../../array/value';
import { machine, pollInterrupt } from '../../runtime/machine';
import { inBlocks } from './kernel';
import { sliceOf } from './result';

/** Fewer pieces are ordinary arrays, so that most programs' call sites only ever see one class. */
const MANY_PIECES = 256;
const BYTES_PER_PIECE = 64;
const BYTES_PER_ARRAY = 192;
const IS_OPEN = -1;

/** A vector whose `data` is made when it is first read. Until then, `backing` is the storage that it is a part of. */
export class Piece extends AplArray {
  declare backing: Storage;
  declare start: number;

  constructor(shape: Shape, kind: Kind, backing: Storage, start: number) {
    super(shape, kind, backing);
    this.start = start;
  }
}

// TypeScript does not let a class turn an inherited field into an accessor.
Object.defineProperty(Piece.prototype, 'data', {
  get(this: Piece): Storage {
    if (this.start === IS_OPEN) return this.backing;
    const { backing, kind } = this;
    if (Array.isArray(backing)) {
      reserve(8 * this.shape[0]);
      return (this.data = backing.slice(this.start, this.start + this.shape[0]));
    }
    const View = STORAGE_TYPES[kind as Exclude<Kind, Kind.Boxed>] as ViewConstructor;
    reserve(BYTES_PER_ARRAY);
    return (this.data = new View(backing.buffer, backing.byteOffset + this.start * BYTES_PER_ITEM[kind], this.shape[0]));
  },
  set(this: Piece, data: Storage): void {
    this.backing = data;
    this.start = IS_OPEN;
  },
});

/** Storage that has the array's elements, from `startOf(array)` on. Unlike `data`, it never has to be made. */
export function backingOf(array: AplArray): Storage {
  return array instanceof Piece ? array.backing : array.data;
}

export function startOf(array: AplArray): number {
  return array instanceof Piece && array.start > 0 ? array.start : 0;
}

/** `countOf`, without opening a piece. */
export function sizeOf(value: Value): number {
  if (!(value instanceof AplArray)) return 1;
  return value.shape.length === 1 ? value.shape[0] : value.data.length;
}

/** `itemAt`, without opening a piece. */
export function itemOf(value: Value, index: number): Value {
  if (!(value instanceof Piece)) return itemAt(value, index);
  const element = value.backing[startOf(value) + index];
  return isCharKind(value.kind) ? characterOf(element as number) : element;
}

/** The same value, for a function that will read it. A short piece becomes a plain array, which is cheaper than opening it. */
export function readable(value: Value): Value {
  if (!(value instanceof Piece) || value.start === IS_OPEN || value.shape[0] === 0 || value.shape[0] >= SHORT_LENGTH)
    return value;
  const items = new Array<Value>(value.shape[0]);
  for (let index = 0; index < items.length; index++) items[index] = itemOf(value, index);
  return new AplArray(value.shape, Kind.Boxed, items);
}

/** A long nested vector without some items at one end, uncopied, so that recursion on `1↓⍵` is linear. Otherwise undefined. */
export function remainderOf(array: Value, count: Value): Value | undefined {
  if (!(array instanceof AplArray) || array.kind !== Kind.Boxed || array.shape.length !== 1 || !Number.isInteger(count))
    return undefined;
  const length = array.shape[0] - Math.abs(count as number);
  if (length < MANY_PIECES || count === 0 || !machine.isOptimising) return undefined;
  return new Piece([length], Kind.Boxed, backingOf(array), startOf(array) + Math.max(0, count as number));
}

const VECTOR_SHAPES: Shape[] = Array.from({ length: 64 }, (_, length) => [length]);

export function vectorShape(length: number): Shape {
  return length < VECTOR_SHAPES.length ? VECTOR_SHAPES[length] : [length];
}

/** A list of `count` new arrays. */
export function makeItems(count: number, make: (position: number) => Value): Value[] {
  const items = allocate(Kind.Boxed, count);
  for (let position = 0; position < count; position++) {
    pollInterrupt();
    reserve(BYTES_PER_ARRAY);
    items[position] = make(position);
  }
  return items;
}

/** `count` vectors of consecutive items of an array. */
export function makePieces(
  array: AplArray,
  count: number,
  startAt: (piece: number) => number,
  endAt: (piece: number) => number,
): Value[] {
  const { kind, data } = array;
  if (count < MANY_PIECES || kind === Kind.Boxed || !machine.isOptimising) {
    return makeItems(count, (piece) => sliceOf(array, startAt(piece), vectorShape(endAt(piece) - startAt(piece))));
  }
  const pieces = allocate(Kind.Boxed, count);
  inBlocks(count, (from, to) => {
    reserve((to - from) * BYTES_PER_PIECE);
    for (let piece = from; piece < to; piece++) {
      const start = startAt(piece);
      pieces[piece] = new Piece(vectorShape(endAt(piece) - start), kind, data as TypedStorage, start);
    }
  });
  return pieces;
}
