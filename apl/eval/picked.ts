// `(path⊃x)←item` in place. A variable that owns its array also owns the arrays inside that such assignments have copied.
import { commonKind, convertStorage, kindOfItem } from '../array/build';
import { AplArray, itemAt, rankOf, tally, type Value } from '../array/value';
import { itemOf } from '../primitives/structure/piece';
import { elementOf } from '../primitives/structure/result';
import { PrimitiveFunction, type AplFunction } from '../runtime/functions';
import { machine, settings } from '../runtime/machine';
import type { Binding } from '../runtime/namespace';
import { noteChange } from './assign';
import { isPurePrimitive } from './ownership';

/** Does the assignment if the path is of whole numbers, leads through vectors, and is in range; otherwise returns false. */
export function replacePicked(binding: Binding, path: Value, item: Value, modifier: AplFunction | undefined): boolean {
  if (!machine.isOptimising || rankOf(path) > 1 || tally(path) === 0 || (modifier && !isPlain(modifier))) return false;
  const containers: AplArray[] = [];
  const offsets: number[] = [];
  let old = binding.value as Value;
  for (let depth = 0; depth < tally(path); depth++) {
    const step = itemAt(path, depth);
    const offset = Number.isInteger(step) ? (step as number) - settings().indexOrigin : -1;
    if (!(old instanceof AplArray) || old.shape.length !== 1 || offset < 0 || offset >= old.shape[0]) return false;
    containers.push(old);
    offsets.push(offset);
    old = itemOf(old, offset);
  }
  let inner = modifier ? modifier.dyad(old, item) : item;
  if (!binding.isOwner || (modifier && binding.ownItems?.has(old as AplArray))) binding.ownItems = undefined;
  for (let depth = containers.length - 1; depth >= 0; depth--) {
    const container = containers[depth];
    const kind = commonKind(container.kind, kindOfItem(inner));
    const isOwned = kind === container.kind && (depth === 0 ? binding.isOwner : binding.ownItems?.has(container));
    const own = isOwned ? container : new AplArray(container.shape, kind, convertStorage(container, kind));
    own.data[offsets[depth]] = elementOf(inner, kind);
    if (isOwned) break;
    if (depth > 0) (binding.ownItems ??= new WeakSet()).add(own);
    else binding.value = own;
    inner = own;
  }
  binding.isOwner = true;
  noteChange(binding);
  return true;
}

/** Whether a function can neither see the variable nor keep its argument. */
function isPlain(fn: AplFunction): boolean {
  return fn instanceof PrimitiveFunction && isPurePrimitive(fn.name);
}
