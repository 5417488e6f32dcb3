// Reducing with , or ⍪ without copying the growing result at every step.
import { allocate, allocateArray, SHORT_LENGTH } from '../../array/allocate';
import { commonKind } from '../../array/build';
import { itemAt, Kind, rankOf, sameShape, shapeOf, type AplArray, type Value } from '../../array/value';
import { copyItems, kindOfValue } from '../../primitives/structure/mix';
import { sizeOf } from '../../primitives/structure/piece';
import { finish } from '../../primitives/structure/result';
import type { AplFunction } from '../../runtime/functions';
import { pollInterrupt } from '../../runtime/machine';
import { fold } from './fold';
import { glyphOf } from './identity';

/** Scalars and vectors, with `total` items in all. */
function joinVectors(parts: readonly Value[], total: number): Value {
  let kind: Kind | undefined = total < SHORT_LENGTH ? Kind.Boxed : undefined;
  for (let index = 0; index < parts.length && kind !== Kind.Boxed; index++) {
    if (sizeOf(parts[index]) === 0) continue;
    const own = kindOfValue(parts[index]);
    kind = commonKind(kind ?? own, own);
  }
  const result = allocateArray(kind!, [total], undefined, true);
  for (let index = 0, at = 0; index < parts.length; at += sizeOf(parts[index++])) copyItems(result, at, parts[index]);
  return finish(result);
}

/** Catenation of arrays that agree is associative, and joining halves copies each item only a few times. */
function joinHalves(fn: AplFunction, parts: readonly Value[], from: number, to: number): Value {
  if (to - from === 1) return parts[from];
  pollInterrupt();
  const middle = (from + to) >>> 1;
  return fn.dyad(joinHalves(fn, parts, from, middle), joinHalves(fn, parts, middle, to));
}

/** Takes the same arguments as `fold`, with `count` at least 2. */
export function joinAll(fn: AplFunction, array: AplArray, start: number, step: number, count: number): Value {
  const parts = allocate(Kind.Boxed, count);
  let total = 0;
  let rank = 0;
  for (let index = 0; index < count; index++) {
    const part = (parts[index] = itemAt(array, start + index * step));
    total += sizeOf(part);
    rank = Math.max(rank, rankOf(part));
  }
  if (rank <= 1 && total > 0) return joinVectors(parts, total);
  const axis = glyphOf(fn) === ',' ? -1 : 0;
  const crossSection = shapeOf(parts[0]).toSpliced(axis, 1);
  const agrees = (part: Value): boolean => rankOf(part) === rank && sameShape(shapeOf(part).toSpliced(axis, 1), crossSection);
  return total > 0 && parts.every(agrees) ? joinHalves(fn, parts, 0, count) : fold(fn, array, start, step, count);
}
