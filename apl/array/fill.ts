// Prototypes, depth and simplicity.
import { pollInterrupt } from '../runtime/machine';
import { allocate, reserve } from './allocate';
import { fromItems } from './build';
import { AplArray, Complex, isCharKind, isNumberKind, Kind, type TypedStorage, type Value } from './value';

/** The same structure with 0 for each number and a space for each character. A reference stands for itself. */
export function typicalOf(value: Value): Value {
  if (typeof value === 'number' || value instanceof Complex) return 0;
  if (typeof value === 'string') return ' ';
  if (!(value instanceof AplArray) || value.data.length === 0) return value;
  const { shape, kind, data } = value;
  if (isNumberKind(kind)) return new AplArray(shape, Kind.Boolean, allocate(Kind.Boolean, data.length));
  if (isCharKind(kind)) return new AplArray(shape, Kind.Char8, (allocate(Kind.Char8, data.length) as TypedStorage).fill(0x20));
  pollInterrupt();
  reserve(8 * data.length + 128);
  return fromItems(shape, (data as Value[]).map(typicalOf));
}

/** The disclosed fill item: `⊃0⍴value`. */
export function prototypeOf(value: Value): Value {
  if (!(value instanceof AplArray)) return typicalOf(value);
  if (value.kind !== Kind.Boxed) return isCharKind(value.kind) ? ' ' : 0;
  return value.data.length === 0 ? (value.fill ?? 0) : typicalOf(value.data[0]);
}

/** Whether no item, nor the prototype of an empty array, is itself an array. */
export function isSimple(value: Value): boolean {
  if (!(value instanceof AplArray) || value.kind !== Kind.Boxed) return true;
  const items = value.data;
  for (let index = 0; index < items.length; index++) if (items[index] instanceof AplArray) return false;
  return !(value.fill instanceof AplArray);
}

/** `≡value` with ⎕ML at 1: negative where the nesting is uneven. */
export function depthOf(value: Value): number {
  if (!(value instanceof AplArray)) return 0;
  if (value.kind !== Kind.Boxed) return 1;
  pollInterrupt();
  const items = value.data.length === 0 ? [value.fill ?? 0] : (value.data as Value[]);
  const first = depthOf(items[0]);
  let deepest = Math.abs(first);
  let isEven = first >= 0;
  for (let index = 1; index < items.length; index++) {
    const depth = depthOf(items[index]);
    isEven &&= depth === first;
    deepest = Math.max(deepest, Math.abs(depth));
  }
  return isEven ? deepest + 1 : -(deepest + 1);
}
