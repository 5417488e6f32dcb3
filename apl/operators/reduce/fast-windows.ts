// Fast paths of n-wise reduce. Which serves which function:
// - windows of two: the function once, between the array and itself shifted;
// - ⌊ ⌈, and ∧ ∨ of Booleans, where overlap does no harm: windows of doubling width;
// - + of integers, which is exact: a running total;
// - the rest: a fold of each window.
import { allocate } from '../../array/allocate';
import { packed } from '../../array/build';
import { copyElements } from '../../array/bulk';
import { AplArray, isNumberKind, Kind, sizeOfShape, type Shape, type TypedStorage, type Value } from '../../array/value';
import type { ScalarDyad } from '../../primitives/scalar/definition';
import { kernelFor, politeLoop } from '../../primitives/scalar/kernel/generate';
import { programOf } from '../../primitives/scalar/kernel/program';
import type { Layout } from './layout';
import { foldTyped, kindOfFold } from './typed-fold';

/** In a shorter array, copying out the rows costs more than the shifted function saves. */
const MIN_ROW = 32;
/** With more items, a running total of 32-bit integers might round. */
const MAX_EXACT_WINDOW = 2 ** 21;

type RunningTotal = (out: TypedStorage, data: TypedStorage, outer: number, length: number, inner: number, width: number) => void;

/** The function between each item of the ravel and the one `distance` after it. */
function shifted(definition: ScalarDyad, { kind, data }: AplArray, distance: number, isReversed: boolean): AplArray | undefined {
  const count = data.length - distance;
  const streams = [0, distance].map((start) => ({
    kind,
    data: (data as TypedStorage).subarray(start, start + count),
    repeat: 1,
  }));
  return programOf(definition, 2).map(isReversed ? streams.reverse() : streams, [count]);
}

/** Drops the results for windows that run from one row into the next. */
function withoutSeams({ kind, data }: AplArray, { outer, length, inner }: Layout, shape: Shape): AplArray {
  if (outer === 1) return new AplArray(shape, kind, data);
  const out = allocate(kind, sizeOfShape(shape), true) as TypedStorage;
  const kept = out.length / outer;
  for (let row = 0; row < outer; row++)
    copyElements(out, kind, row * kept, data as TypedStorage, kind, row * length * inner, kept);
  return new AplArray(shape, kind, out);
}

function runningTotals(
  definition: ScalarDyad,
  array: AplArray,
  { outer, length, inner }: Layout,
  width: number,
  shape: Shape,
): AplArray {
  const kind = kindOfFold(definition, array.kind, width);
  const out = allocate(kind, sizeOfShape(shape)) as TypedStorage;
  const slide = 'out[target + index + inner] = out[target + index] + data[source + index + span] - data[source + index];';
  const kernel = kernelFor<RunningTotal>(
    `window sums ${array.kind} ${kind}`,
    () => `(out, data, outer, length, inner, width) => {
      const span = width * inner, kept = (length - width + 1) * inner;
      for (let group = 0; group < outer; group++) {
        const source = group * length * inner, target = group * kept;
        for (let index = 0; index < span; index++) out[target + index % inner] += data[source + index];
        ${politeLoop('index', '0', 'kept - inner', slide)}
      }
    }`,
  );
  kernel(out, array.data as TypedStorage, outer, length, inner, width);
  return new AplArray(shape, kind, out);
}

/** The result is not empty, and windows have at least two items. Undefined leaves it to the plain definition. */
export function fastWindows(
  definition: ScalarDyad,
  size: number,
  boxed: AplArray,
  layout: Layout,
  shape: Shape,
): Value | undefined {
  const array = packed(boxed);
  if (array.kind === Kind.Boxed) return undefined;
  const { outer, length, inner } = layout;
  const width = Math.abs(size);
  const { glyph } = definition;
  const isNumeric = isNumberKind(array.kind);
  // A pair across a seam must not fail, as it is no part of the result.
  if (width === 2 && (outer === 1 || !isNumeric || (definition.isTotal && length * inner >= MIN_ROW))) {
    const pairs = shifted(definition, array, inner, size < 0);
    return pairs && withoutSeams(pairs, layout, shape);
  }
  if (!isNumeric) return undefined;
  if (('⌊⌈'.includes(glyph) || ('∧∨'.includes(glyph) && array.kind === Kind.Boolean)) && length * inner >= MIN_ROW) {
    let windows = array;
    for (let covered = 1; covered < width; covered *= 2) {
      windows = shifted(definition, windows, Math.min(covered, width - covered) * inner, false)!;
    }
    return withoutSeams(windows, layout, shape);
  }
  if (glyph === '+' && array.kind <= Kind.Int32 && width <= MAX_EXACT_WINDOW)
    return runningTotals(definition, array, layout, width, shape);
  const folds = { groups: outer, groupStep: length * inner, width: (length - width + 1) * inner, length: width };
  return foldTyped(
    definition,
    array,
    size > 0 ? { ...folds, start: 0, step: inner } : { ...folds, start: (width - 1) * inner, step: -inner },
    shape,
  );
}
