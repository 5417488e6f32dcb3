// An array that its variable owns grows and shrinks in place, in amortised constant time.
// Typed items are in a Strip. Other items, and any few, are in a plain array, since a Strip could only hand out a copy of them.
import { convertStorage } from '../array/build';
import { AplArray, Kind, rankOf, sizeOfShape, type Value } from '../array/value';
import { itemOf, sizeOf } from '../primitives/structure/piece';
import { reshapeTo } from '../primitives/structure/reshape';
import {
  appended,
  asStrip,
  cellsAdded,
  hasLostItsEnd,
  kindForBoth,
  MIN_STRIP_LENGTH,
  Strip,
} from '../primitives/structure/strip';
import { withTally, writeItems } from '../primitives/structure/strip';
import { reserveItems } from '../runtime/long-lists';
import type { Binding } from '../runtime/namespace';

/** Does `variable,←items` or `variable⍪←items`, if that adds major cells; otherwise returns false. */
export function append(binding: Binding, items: Value, isFirstAxis: boolean): boolean {
  const held = binding.value;
  if (!(held instanceof AplArray) || (held.shape.length > 1 && !isFirstAxis)) return false;
  if (held.shape.length > 1 && rankOf(items) === 0) return append(binding, reshapeTo(held.shape.slice(1), items), true);
  const cells = cellsAdded(held, items);
  if (cells === 0) return false;
  const size = sizeOfShape(held.shape);
  const added = sizeOf(items);
  const isShort = size + added < MIN_STRIP_LENGTH;
  const isOwned = binding.isOwner;
  if (isOwned && held instanceof Strip && kindForBoth(held, items) === held.kind) {
    const end = held.start + size;
    if (end + added <= held.backing.length) {
      writeItems(held.backing, held.kind, end, items);
      held.taken.end = end + added;
      return resize(binding, held, held.shape[0] + cells);
    }
  }
  const isPlain = isOwned && held.kind === Kind.Boxed;
  // What has had items dropped from its end is a stack, which only an owner can push on without a copy.
  const isStack = held.kind === Kind.Boxed && hasLostItsEnd(held);
  if (isShort || isStack || (isPlain && (size >= MIN_STRIP_LENGTH || kindForBoth(held, items) === Kind.Boxed))) {
    const array = isPlain ? held : new AplArray(held.shape, Kind.Boxed, size === 0 ? [] : convertStorage(held, Kind.Boxed));
    reserveItems(size, added);
    for (let index = 0; index < added; index++) (array.data as Value[]).push(itemOf(items, index));
    array.fill = undefined;
    return resize(binding, array, held.shape[0] + cells);
  }
  const strip = appended(held, items, cells);
  binding.value = strip;
  binding.isOwner = strip.kind !== Kind.Boxed && !(held instanceof Strip && held.backing === strip.backing);
  return true;
}

/** Does `variable↓⍨←count`, if that leaves some major cells of an owned array; otherwise returns false. */
export function dropCells(binding: Binding, count: Value): boolean {
  const array = binding.value as AplArray;
  if (!binding.isOwner || array.shape.length === 0 || typeof count !== 'number' || !Number.isInteger(count)) return false;
  const length = array.shape[0] - Math.abs(count);
  const cellSize = sizeOfShape(array.shape) / array.shape[0];
  if (length <= 0 || cellSize === 0) return false;
  if (array.kind === Kind.Boxed) {
    const items = array.data as Value[];
    if (count > 0 && items.length > MIN_STRIP_LENGTH) return false;
    while (items.length > length * cellSize) void (count > 0 ? items.shift() : items.pop());
    return resize(binding, array, length);
  }
  const strip = asStrip(array);
  strip.start += Math.max(count, 0) * cellSize;
  strip.taken.end = strip.start + length * cellSize;
  return resize(binding, strip, length);
}

function resize(binding: Binding, array: AplArray, length: number): true {
  if (binding.isOwner && array.shape === binding.ownShape) (array.shape as number[])[0] = length;
  else array.shape = withTally(array.shape, length);
  binding.ownShape = array.shape.length === 1 ? array.shape : undefined;
  if (array instanceof Strip) array.view = undefined;
  binding.value = array;
  binding.isOwner = true;
  return true;
}
