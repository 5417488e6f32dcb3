// Fast paths of reduce. Each gives undefined for arguments that it leaves to the plain definition.
import { allocate } from '../../array/allocate';
import { enclose, fromStorage, packed } from '../../array/build';
import {
  AplArray,
  isNumberKind,
  itemAt,
  Kind,
  sameShape,
  shapeOf,
  sizeOfShape,
  type NumberStorage,
  type Shape,
  type TypedStorage,
  type Value,
} from '../../array/value';
import type { ScalarDyad } from '../../primitives/scalar/definition';
import { inlineDyad } from '../../primitives/scalar/inline';
import { foldOf } from '../../primitives/scalar/kernel/program';
import { streamOf } from '../../primitives/scalar/kernel/stream';
import { tabulate } from '../../primitives/scalar/pervade';
import { foldStreams } from '../../primitives/scalar/shifted';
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

/** A vector of large arrays of numbers that have one shape, without most of the arrays in between. */
function reduceArrays(definition: ScalarDyad, { data }: AplArray): Value | undefined {
  const shape = shapeOf(data[0]);
  const isAlike = (item: Value): boolean => item instanceof AplArray && isNumberKind(item.kind) && sameShape(item.shape, shape);
  if (sizeOfShape(shape) < LONG_ROW || !(data as Value[]).every(isAlike)) return undefined;
  const folded = foldStreams(
    definition,
    (data as Value[]).map((item) => streamOf(item)!),
    shape,
  );
  return folded && enclose(folded);
}

/** The array is not empty, and the axis has at least two items. */
export function fastReduce(fn: AplFunction, array: AplArray, layout: Layout, shape: Shape): Value | undefined {
  const definition = inlineDyad(fn);
  if (definition) {
    const numbers = packed(array);
    if (isNumberKind(numbers.kind)) return reduceNumbers(definition, numbers, layout, shape);
    return shape.length === 0 && definition.isAssociative ? reduceArrays(definition, numbers) : undefined;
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
