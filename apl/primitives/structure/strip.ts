// Arrays that are being built up a few cells at a time, as in `⍺,⍵`. Each is a window on storage with room at its ends.
// A join writes into the room next to a window if no other window has taken it, so older windows never see a change.
import { allocate } from '../../array/allocate';
import { commonKind, vector } from '../../array/build';
import { AplArray, isCharKind, Kind, rankOf, shapeOf, sizeOfShape, tally } from '../../array/value';
import type { Shape, Storage, Value } from '../../array/value';
import { machine } from '../../runtime/machine';
import { copyItems, kindOfValue } from './mix';
import { backingOf, itemOf, Piece, startOf } from './piece';

/** A shorter array is simply copied. This is more than a search for a borrowed array looks at, so that one assumes the worst. */
export const MIN_STRIP_LENGTH = 72;
/** An array that has come out of this many joins in a row is likely to go into more. */
const JOINS_BEFORE_ROOM = 3;
const MAX_ITEMS_ONE_BY_ONE = 16;

/** The part of a storage that some window may see. */
interface Taken {
  start: number;
  end: number;
}

export class Strip extends Piece {
  declare taken: Taken;
  /** `data`, once it has been asked for: a view of typed storage, or a copy of a plain array. */
  declare view: Storage | undefined;

  constructor(shape: Shape, kind: Kind, backing: Storage, start: number, taken: Taken) {
    super(shape, kind, backing, start);
    this.taken = taken;
    this.view = undefined;
  }
}

Object.defineProperty(Strip.prototype, 'data', {
  get(this: Strip): Storage {
    if (this.view !== undefined) return this.view;
    const { backing, start } = this;
    const end = start + sizeOfShape(this.shape);
    return (this.view = Array.isArray(backing) ? backing.slice(start, end) : backing.subarray(start, end));
  },
  set(this: Strip, data: Storage): void {
    this.backing = data;
  },
});

const joinCounts = new WeakMap<AplArray, number>();

function sizeOfValue(value: Value): number {
  return value instanceof AplArray ? sizeOfShape(value.shape) : 1;
}

/** The same array as a strip, with no room. */
export function asStrip(array: AplArray): Strip {
  if (array instanceof Strip) return array;
  const backing = backingOf(array);
  return new Strip(array.shape, array.kind, backing, startOf(array), { start: 0, end: backing.length });
}

/** Whether an array is a window that stops short of what has been written to its storage. */
export function hasLostItsEnd(array: AplArray): boolean {
  return array instanceof Piece && startOf(array) + sizeOfShape(array.shape) < asStrip(array).taken.end;
}

/** How many major cells some items add to an array; 0 unless they have the shape of one, or of several. */
export function cellsAdded({ shape }: AplArray, items: Value): number {
  if (shape.length === 1) return rankOf(items) <= 1 ? tally(items) : 0;
  const given = shapeOf(items);
  const missing = shape.length - given.length;
  if (shape.length === 0 || missing < 0 || missing > 1 || sizeOfValue(items) === 0) return 0;
  for (let axis = 1; axis < shape.length; axis++) if (shape[axis] !== given[axis - missing]) return 0;
  return missing === 1 ? 1 : given[0];
}

export function withTally(shape: Shape, length: number): Shape {
  return shape.length === 1 ? [length] : shape.length === 2 ? [length, shape[1]] : shape.with(0, length);
}

/** A kind that holds the items of both. */
export function kindForBoth(array: AplArray, items: Value): Kind {
  if (sizeOfShape(array.shape) === 0) return kindOfValue(items);
  const own = array instanceof Piece ? array.kind : kindOfValue(array);
  return own === Kind.Boxed ? own : commonKind(own, kindOfValue(items));
}

/** Copies a ravel into storage whose kind holds it. */
export function writeItems(storage: Storage, kind: Kind, at: number, items: Value): void {
  const count = sizeOfValue(items);
  if (count > MAX_ITEMS_ONE_BY_ONE) return copyItems(new AplArray([storage.length], kind, storage), at, items);
  const plain = items instanceof AplArray && items.kind === Kind.Boxed ? items.data : undefined;
  for (let index = 0; index < count; index++) {
    const item = plain ? plain[index] : itemOf(items, index);
    storage[at + index] = isCharKind(kind) ? (item as string).codePointAt(0)! : item;
  }
}

/** A join in new storage, with room for `before` and `after` more items. */
function copied(left: Value, right: Value, shape: Shape, kind: Kind, before: number, after: number): AplArray {
  const end = before + sizeOfShape(shape);
  const storage = allocate(kind, end + after, true);
  writeItems(storage, kind, before, left);
  writeItems(storage, kind, before + sizeOfValue(left), right);
  return before + after === 0
    ? new AplArray(shape, kind, storage)
    : new Strip(shape, kind, storage, before, { start: before, end });
}

/** `array⍪items`, where that adds `cells` major cells, with room for more. */
export function appended(array: AplArray, items: Value, cells: number): Strip {
  const shape = withTally(array.shape, array.shape[0] + cells);
  const kind = kindForBoth(array, items);
  let before = 0;
  if (array instanceof Strip && array.kind === kind) {
    const { backing, start, taken } = array;
    const end = start + sizeOfShape(shape);
    if (taken.end === start + sizeOfShape(array.shape) && end <= backing.length) {
      writeItems(backing, kind, taken.end, items);
      taken.end = end;
      return new Strip(shape, kind, backing, start, taken);
    }
    before = Math.min(taken.start, sizeOfShape(shape));
  }
  return copied(array, items, shape, kind, before, Math.ceil(sizeOfShape(shape) / 2)) as Strip;
}

function prepended(items: Value, array: AplArray, cells: number): Strip {
  const shape = withTally(array.shape, array.shape[0] + cells);
  const kind = kindForBoth(array, items);
  let after = 0;
  if (array instanceof Strip && array.kind === kind) {
    const { backing, taken } = array;
    const start = array.start - sizeOfValue(items);
    if (taken.start === array.start && start >= 0) {
      writeItems(backing, kind, start, items);
      taken.start = start;
      return new Strip(shape, kind, backing, start, taken);
    }
    after = Math.min(backing.length - taken.end, sizeOfShape(shape));
  }
  return copied(items, array, shape, kind, Math.ceil(sizeOfShape(shape) / 2), after) as Strip;
}

/** `left⍪right`, if that adds a few major cells to a long array; otherwise undefined. */
export function joinFew(left: Value, right: Value): Value | undefined {
  const [leftSize, rightSize] = [sizeOfValue(left), sizeOfValue(right)];
  const isAppend = leftSize > rightSize;
  const size = isAppend ? leftSize : rightSize;
  if (size < MIN_STRIP_LENGTH || 4 * (isAppend ? rightSize : leftSize) > size || !machine.isOptimising) return undefined;
  const array = (isAppend ? left : right) as AplArray;
  const items = isAppend ? right : left;
  const cells = cellsAdded(array, items);
  if (cells === 0) return undefined;
  // A nested Piece is what a drop has left, as in a queue.
  const isWindow = array instanceof Strip || (array instanceof Piece && array.kind === Kind.Boxed);
  const joins = isWindow ? JOINS_BEFORE_ROOM : (joinCounts.get(array) ?? 0);
  if (joins >= JOINS_BEFORE_ROOM) return isAppend ? appended(array, items, cells) : prepended(items, array, cells);
  const result = copied(left, right, withTally(array.shape, array.shape[0] + cells), kindForBoth(array, items), 0, 0);
  joinCounts.set(result, joins + 1);
  return result;
}

/** `length` items of a vector that has come from a join, without a copy of the rest; undefined for any other array. */
export function partOfStrip(array: AplArray, from: number, length: number): Value | undefined {
  if (array.shape[0] < MIN_STRIP_LENGTH || length === 0 || !(array instanceof Strip || joinCounts.has(array))) return undefined;
  const { kind, backing, start, taken } = asStrip(array);
  if (length >= MIN_STRIP_LENGTH && 16 * length >= backing.length) return new Strip([length], kind, backing, start + from, taken);
  if (kind !== Kind.Boxed && length > MAX_ITEMS_ONE_BY_ONE) return undefined;
  const items = allocate(Kind.Boxed, length);
  for (let index = 0; index < length; index++) items[index] = itemOf(array, from + index);
  return vector(items);
}
