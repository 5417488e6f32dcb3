// Fast paths of n-wise reduce. Which serves which function:
// - windows of two: the function once, between the array and itself shifted;
// - + of floats, or of a few integers: the same with more shifts;
// - ⌊ ⌈, and ∧ ∨ of Booleans, where overlap does no harm: windows of doubling width;
// - + of integers, which is exact: a running total;
// - the rest: a fold of each window.
import { allocate } from '../../array/allocate';
import { packed } from '../../array/build';
import { copyElements } from '../../array/bulk';
import { AplArray, isNumberKind, Kind, sizeOfShape, type Shape, type TypedStorage, type Value } from '../../array/value';
import type { ScalarDyad } from '../../primitives/scalar/definition';
import { MAX_INPUTS } from '../../primitives/scalar/kernel/chain';
import { kernelFor, politeLoop } from '../../primitives/scalar/kernel/generate';
import { foldShifted, sumShifted } from '../../primitives/scalar/shifted';
import { multiples } from '../../primitives/selection/gather';
import type { Layout } from './layout';
import { foldTyped, kindOfFold } from './typed-fold';

/** In a shorter array, copying out the rows costs more than the shifted function saves. */
const MIN_ROW = 32;
/** With more items, a running total of 32-bit integers might round. */
const MAX_EXACT_WINDOW = 2 ** 21;

const MIN_SHIFTED_RESULTS = 2048;

type RunningTotal = (out: TypedStorage, data: TypedStorage, outer: number, length: number, inner: number, width: number) => void;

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
    const pairs = foldShifted(definition, array, size < 0 ? [inner, 0] : [0, inner]);
    return pairs && withoutSeams(pairs, layout, shape);
  }
  if (!isNumeric) return undefined;
  if (('⌊⌈'.includes(glyph) || ('∧∨'.includes(glyph) && array.kind === Kind.Boolean)) && length * inner >= MIN_ROW) {
    let windows = array;
    for (let covered = 1; covered < width; covered *= 2) {
      windows = foldShifted(definition, windows, [0, Math.min(covered, width - covered) * inner])!;
    }
    return withoutSeams(windows, layout, shape);
  }
  const isIntegers = array.kind <= Kind.Int32;
  // Seams must be a small part of the work.
  if (glyph === '+' && sizeOfShape(shape) >= MIN_SHIFTED_RESULTS && (outer === 1 || length >= 2 * width)) {
    const offsets = size < 0 ? multiples(width, -inner, (width - 1) * inner) : multiples(width, inner);
    const sums = !isIntegers
      ? sumShifted(array, offsets)
      : width < MAX_INPUTS
        ? foldShifted(definition, array, [...offsets])
        : undefined;
    if (sums) return withoutSeams(sums, layout, shape);
  }
  if (glyph === '+' && isIntegers && width <= MAX_EXACT_WINDOW) return runningTotals(definition, array, layout, width, shape);
  const folds = { groups: outer, groupStep: length * inner, width: (length - width + 1) * inner, length: width };
  return foldTyped(
    definition,
    array,
    size > 0 ? { ...folds, start: 0, step: inner } : { ...folds, start: (width - 1) * inner, step: -inner },
    shape,
  );
}
