// Fast paths of reduce. Each gives undefined for arguments that it leaves to the plain definition.
import { allocate } from '../../array/allocate';
import { fromStorage, packed } from '../../array/build';
import {
  AplArray,
  isNumberKind,
  itemAt,
  Kind,
  type NumberStorage,
  type Shape,
  type TypedStorage,
  type Value,
} from '../../array/value';
import type { ScalarDyad } from '../../primitives/scalar/definition';
import { inlineDyad } from '../../primitives/scalar/inline';
import { foldOf } from '../../primitives/scalar/kernel/program';
import { tabulate } from '../../primitives/scalar/pervade';
import type { AplFunction } from '../../runtime/functions';
import { glyphOf } from './identity';
import { joinAll } from './join';
import { startOfVector, type Layout } from './layout';
import { simdReduce } from './simd-folds';
import { foldTyped, kindOfFold } from './typed-fold';

/** From this many narrow integers in a row, it pays to reduce each row by itself. */
const LONG_ROW = 2048;

function foldRows(definition: ScalarDyad, array: AplArray, { outer, length }: Layout, shape: Shape): Value | undefined {
  const kind = kindOfFold(definition, array.kind, length);
  const out = allocate(kind, outer) as NumberStorage;
  for (let row = 0; row < outer; row++) {
    const data = (array.data as TypedStorage).subarray(row * length, (row + 1) * length);
    const total = foldOf(definition).fold([{ kind: array.kind, data, repeat: 1 }], length);
    if (total === undefined) return undefined;
    out[row] = total;
  }
  return fromStorage(shape, kind, out);
}

function reduceNumbers(definition: ScalarDyad, array: AplArray, layout: Layout, shape: Shape): Value | undefined {
  const { outer, length, inner } = layout;
  if (definition.isAssociative && inner === 1) {
    if (shape.length === 0)
      return foldOf(definition).fold([{ kind: array.kind, data: array.data as TypedStorage, repeat: 1 }], length);
    if (length >= LONG_ROW && (array.kind < Kind.Int32 || outer < 4)) return foldRows(definition, array, layout, shape);
  }
  const result =
    simdReduce(definition, array, layout, shape) ??
    foldTyped(
      definition,
      array,
      { groups: outer, groupStep: length * inner, width: inner, start: 0, step: inner, length },
      shape,
    );
  return result && shape.length === 0 ? itemAt(result, 0) : result;
}

/** The array is not empty, and the axis has at least two items. */
export function fastReduce(fn: AplFunction, array: AplArray, layout: Layout, shape: Shape): Value | undefined {
  const definition = inlineDyad(fn);
  if (definition) {
    const numbers = packed(array);
    return isNumberKind(numbers.kind) ? reduceNumbers(definition, numbers, layout, shape) : undefined;
  }
  const { length, inner } = layout;
  switch (glyphOf(fn)) {
    case '⊣':
      return tabulate(shape, (index) => itemAt(array, startOfVector(layout, index)));
    case '⊢':
      return tabulate(shape, (index) => itemAt(array, startOfVector(layout, index) + (length - 1) * inner));
    case ',':
    case '⍪':
      return tabulate(shape, (index) => joinAll(fn, array, startOfVector(layout, index), inner, length));
    default:
      return undefined;
  }
}
