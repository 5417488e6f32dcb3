// The one path to storage, so that running out of memory is a WS FULL and never a dead thread.
import { limitError, workspaceFull } from '../runtime/errors';
import { MAX_ITEMS, MAX_NESTED_ITEMS, MAX_RANK } from '../runtime/limits';
import { MIN_ARENA_BYTES, takeFromArena } from './arena';
import { fillElements } from './bulk';
import { noteAllocation } from './recycle';
import { AplArray, Kind, sizeOfShape, type Shape, type Storage, type TypedStorage, type Value } from './value';

export const STORAGE_TYPES = [
  Uint8Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Float64Array,
  Uint8ClampedArray,
  Uint16Array,
  Uint32Array,
] as const;

export type StorageOf<K extends Kind> = K extends Kind.Boxed
  ? Value[]
  : (typeof STORAGE_TYPES)[Exclude<K, Kind.Boxed>]['prototype'];

export type ViewConstructor = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => TypedStorage;

/** By kind. A Boxed item is charged for a small array of its own, which it often is. */
export const BYTES_PER_ITEM: readonly number[] = [1, 1, 2, 4, 8, 1, 2, 4, 32];

/** Below this many items, a plain array is cheaper to make than a typed one. */
export const SHORT_LENGTH = 12;

const BYTES_BETWEEN_CHECKS = 2 ** 24;
const ARRAY_OVERHEAD_BYTES = 128;

let uncheckedBytes = 0;
let admits: (bytes: number) => boolean = () => true;

export function setMemoryGuard(guard: (bytes: number) => boolean): void {
  admits = guard;
}

/** Announces memory about to be taken, by an array or by scratch space, and raises WS FULL if there is none. */
export function reserve(bytes: number): void {
  uncheckedBytes += bytes;
  if (uncheckedBytes < BYTES_BETWEEN_CHECKS) return;
  uncheckedBytes = 0;
  if (!admits(bytes)) throw workspaceFull(`there is no room for another ${Math.ceil(bytes / 2 ** 20)} MB`);
}

/**
 * Storage for `length` items, each 0. Keep none of it after returning, except in the result: it may be recycled.
 * A caller that will set every item says so with `isOverwritten`, and may then get any content.
 */
export function allocate<K extends Kind>(kind: K, length: number, isOverwritten = false): StorageOf<K> {
  const bytes = length * BYTES_PER_ITEM[kind];
  if (bytes >= MIN_ARENA_BYTES) return allocateLarge(kind, length, isOverwritten) as StorageOf<K>;
  reserve(bytes + ARRAY_OVERHEAD_BYTES);
  return (kind === Kind.Boxed ? zeros(length) : typedZeros(kind, length)) as StorageOf<K>;
}

function allocateLarge(kind: Kind, length: number, isOverwritten: boolean): Storage {
  const bytes = length * BYTES_PER_ITEM[kind];
  reserve(bytes);
  if (length > (kind === Kind.Boxed ? MAX_NESTED_ITEMS : MAX_ITEMS))
    throw workspaceFull(`an array of ${length} items is too large`);
  if (kind === Kind.Boxed) return new Array<Value>(length).fill(0);
  const buffer = takeFromArena(bytes);
  if (!buffer) return typedZeros(kind, length);
  const data = new (STORAGE_TYPES[kind] as ViewConstructor)(buffer as SharedArrayBuffer, buffer.lease.start, length);
  if (!isOverwritten) fillElements(data, kind, 0);
  noteAllocation(data);
  return data;
}

function zeros(length: number): Value[] {
  const items = new Array<Value>(length);
  for (let index = 0; index < length; index++) items[index] = 0;
  return items;
}

function typedZeros(kind: Kind, length: number): TypedStorage {
  try {
    return new STORAGE_TYPES[kind as Exclude<Kind, Kind.Boxed>](length);
  } catch {
    throw workspaceFull(`there is no room for an array of ${length} items`);
  }
}

export function checkRank(rank: number): void {
  if (rank > MAX_RANK) throw limitError(`an array has at most ${MAX_RANK} axes, not ${rank}`);
}

/** A new array of zeros for its maker to fill. `fill` is the prototype, should it be Boxed and empty. */
export function allocateArray(kind: Kind, shape: Shape, fill?: Value, isOverwritten = false): AplArray {
  checkRank(shape.length);
  const data: Storage = allocate(kind, sizeOfShape(shape), isOverwritten);
  return new AplArray(shape, kind, data, data.length === 0 && kind === Kind.Boxed ? fill : undefined);
}
