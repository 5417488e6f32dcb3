// An array that its variable owns grows and shrinks at its end in amortised constant time.
import { allocate, SHORT_LENGTH } from '../array/allocate';
import { commonKind, convertStorage, kindOfItem, packed } from '../array/build';
import { AplArray, countOf, isCharKind, itemAt, Kind, rankOf, sameShape, shapeOf, sizeOfShape, tally } from '../array/value';
import type { Shape, TypedStorage, Value } from '../array/value';
import { reshapeTo } from '../primitives/structure/reshape';
import { reserveItems } from '../runtime/long-lists';
import type { Binding } from '../runtime/namespace';

/** Simple items move from a plain array to typed storage at this length. */
export const PACKING_LENGTH = 64;

/** A typed array with room to grow. Making a view costs more than appending, so `data` is made only when it is read. */
class GrowingArray extends AplArray {
  declare room: TypedStorage;
  declare view: TypedStorage | undefined;

  constructor(shape: Shape, kind: Kind, room: TypedStorage) {
    super(shape, kind, room);
    this.room = room;
    this.view = undefined;
  }
}

// TypeScript does not let a class turn an inherited field into an accessor.
Object.defineProperty(GrowingArray.prototype, 'data', {
  get(this: GrowingArray): TypedStorage {
    return (this.view ??= this.room.subarray(0, sizeOfShape(this.shape)));
  },
  set(this: GrowingArray, data: TypedStorage): void {
    this.view = data;
  },
});

/** How many major cells some items add to an array; 0 unless they have the shape of one, or of several. */
function cellsAdded({ shape }: AplArray, items: Value, isFirstAxis: boolean): number {
  if (shape.length === 1) return rankOf(items) <= 1 ? countOf(items) : 0;
  if (shape.length === 0 || !isFirstAxis || countOf(items) === 0) return 0;
  if (sameShape(shapeOf(items), shape.slice(1))) return 1;
  return rankOf(items) === shape.length && sameShape(shapeOf(items).slice(1), shape.slice(1)) ? tally(items) : 0;
}

/** Does `variable,←items` or `variable⍪←items`, if that adds major cells; otherwise returns false. */
export function append(binding: Binding, items: Value, isFirstAxis: boolean): boolean {
  const held = binding.value;
  if (isFirstAxis && rankOf(items) === 0 && held instanceof AplArray && held.shape.length > 1) {
    return append(binding, reshapeTo(held.shape.slice(1), items), true);
  }
  const cells = held instanceof AplArray ? cellsAdded(held, items, isFirstAxis) : 0;
  if (cells === 0 || !(held instanceof AplArray)) return false;
  const added = countOf(items);
  const length = sizeOfShape(held.shape);
  const old = length < PACKING_LENGTH && length + added >= PACKING_LENGTH ? packed(held) : held;
  const tail = items instanceof AplArray && added >= SHORT_LENGTH ? packed(items) : items;
  const kind =
    length + added < PACKING_LENGTH ? Kind.Boxed : kindForBoth(length === 0 ? kindOfItem(itemAt(tail, 0)) : old.kind, tail);
  const isOwned = binding.isOwner && old === held && old.kind === kind;
  const array = kind === Kind.Boxed ? pushed(old, tail, isOwned) : extended(old, kind, tail, isOwned);
  resize(binding, array, held.shape[0] + cells);
  return true;
}

/** Does `variable↓⍨←count` for a negative count that leaves some items of an owned vector; otherwise returns false. */
export function dropLast(binding: Binding, count: Value): boolean {
  const array = binding.value as AplArray;
  if (!binding.isOwner || array.shape.length !== 1 || !Number.isInteger(count)) return false;
  const length = array.shape[0] + (count as number);
  if (length <= 0 || length >= array.shape[0]) return false;
  if (array.kind === Kind.Boxed) for (let left = array.shape[0]; left > length; left--) (array.data as Value[]).pop();
  const isResizable = array.kind === Kind.Boxed || array instanceof GrowingArray;
  resize(binding, isResizable ? array : new GrowingArray(array.shape, array.kind, array.data as TypedStorage), length);
  return true;
}

function resize(binding: Binding, array: AplArray, length: number): void {
  if (array.shape.length === 1) array.shape = binding.ownShape = [length];
  else array.shape = array.shape.with(0, length);
  if (array instanceof GrowingArray) array.view = undefined;
  binding.value = array;
  binding.isOwner = true;
}

function kindForBoth(kind: Kind, tail: Value): Kind {
  if (tail instanceof AplArray && tail.kind !== Kind.Boxed) return commonKind(kind, tail.kind);
  for (let index = 0; index < countOf(tail) && kind !== Kind.Boxed; index++)
    kind = commonKind(kind, kindOfItem(itemAt(tail, index)));
  return kind;
}

function pushed(old: AplArray, tail: Value, isOwned: boolean): AplArray {
  const array = isOwned ? old : new AplArray(old.shape, Kind.Boxed, convertStorage(old, Kind.Boxed));
  const added = countOf(tail);
  reserveItems(array.data.length, added);
  for (let index = 0; index < added; index++) (array.data as Value[]).push(itemAt(tail, index));
  return array;
}

function extended(old: AplArray, kind: Kind, tail: Value, isOwned: boolean): AplArray {
  const length = sizeOfShape(old.shape);
  const added = countOf(tail);
  let array = old as GrowingArray;
  if (!isOwned || !(old instanceof GrowingArray) || old.room.length < length + added) {
    array = new GrowingArray(old.shape, kind, allocate(kind, Math.ceil(1.5 * (length + added))) as TypedStorage);
    if (length > 0) array.room.set(old.data as TypedStorage);
  }
  if (tail instanceof AplArray && tail.kind !== Kind.Boxed) array.room.set(tail.data as TypedStorage, length);
  else {
    for (let index = 0; index < added; index++) {
      const item = itemAt(tail, index);
      array.room[length + index] = isCharKind(kind) ? (item as string).codePointAt(0)! : (item as number);
    }
  }
  return array;
}
