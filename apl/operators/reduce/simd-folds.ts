// Sums, minima and maxima along an axis with SIMD kernels. Each gives undefined for what it leaves to a generated loop.
import { allocate } from '../../array/allocate';
import { inKind } from '../../array/build';
import { copyElements } from '../../array/bulk';
import { AplArray, Kind, type NumberStorage, type Shape, type TypedStorage } from '../../array/value';
import type { ScalarDyad } from '../../primitives/scalar/definition';
import { areFinite, narrowed } from '../../primitives/scalar/kernel/program';
import { inBlocks, inTiles } from '../../primitives/structure/kernel';
import { Fold, foldNamed, MIN_KERNEL_WORK, simdKernel } from '../../simd/kernels';
import type { Layout } from './layout';
import { kindOfFold } from './typed-fold';

/** With fewer items in a group, a call for each costs more than it saves. */
const MIN_GROUP = MIN_KERNEL_WORK / 4;

function foldFor({ glyph }: ScalarDyad, kind: Kind): Fold | undefined {
  return kind === Kind.Boolean || !'∧∨'.includes(glyph) ? foldNamed(glyph) : undefined;
}

/** The kernels keep totals as 32-bit integers or as floats. */
function kindOfTotals(kind: Kind): Kind {
  return kind === Kind.Float64 ? kind : Kind.Int32;
}

function groupOf(data: TypedStorage, group: number, size: number): TypedStorage {
  return data.subarray(group * size, (group + 1) * size);
}

export function simdReduce(
  definition: ScalarDyad,
  array: AplArray,
  { outer, length, inner }: Layout,
  shape: Shape,
): AplArray | undefined {
  const fold = foldFor(definition, array.kind);
  if (fold === undefined || (inner === 1 ? outer < 4 : length * inner < MIN_GROUP)) return undefined;
  const data = array.data as NumberStorage;
  const kind = kindOfFold(definition, array.kind, length);
  const totalKind = kindOfTotals(kind);
  const kernel = simdKernel(inner === 1 ? 'foldRows' : 'foldColumns', data.length, array.kind, totalKind, fold);
  if (!kernel) return undefined;
  const out = allocate(totalKind, outer * inner, true) as NumberStorage;
  let isDone = true;
  if (inner === 1)
    inBlocks(outer, (top, bottom) => void (isDone &&= kernel(out, data, length, top, Math.max(4, bottom)) === 0), length / 4);
  for (let group = 0; inner > 1 && group < outer; group++) {
    const [totals, items] = [groupOf(out, group, inner), groupOf(data, group, length * inner)];
    copyElements(totals, totalKind, 0, items, array.kind, 0, inner);
    inBlocks(length - 1, (top, bottom) => void (isDone &&= kernel(totals, items, inner, top + 1, bottom + 1) === 0), inner / 8);
  }
  if (!isDone) return undefined;
  return out instanceof Float64Array ? narrowed(shape, out) : inKind(new AplArray(shape, totalKind, out), kind);
}

function scanAs(kind: Kind, fold: Fold, array: AplArray, { outer, length, inner }: Layout): AplArray | undefined {
  const data = array.data as NumberStorage;
  const kernel = simdKernel(inner === 1 ? 'scanRows' : 'scanColumns', data.length, array.kind, kind, fold);
  if (!kernel) return undefined;
  const out = allocate(kind, data.length, true) as NumberStorage;
  let isDone = true;
  if (inner === 1)
    inTiles(outer, length, (top, bottom, from, to) => void (isDone &&= kernel(out, data, length, top, bottom, from, to) === 1));
  for (let group = 0; inner > 1 && group < outer; group++) {
    const start = group * length * inner;
    copyElements(out, kind, start, data, array.kind, start, inner);
    inBlocks(
      (length - 1) * inner,
      (from, to) => void (isDone &&= kernel(out, data, inner, start + inner + from, start + inner + to) === 0),
    );
  }
  // A sum that has overflowed stays infinite to the end of its row or column.
  const ends = out.subarray(outer === 1 ? out.length - inner : 0);
  return isDone && (fold !== Fold.Sum || !(ends instanceof Float64Array) || areFinite(ends))
    ? new AplArray(array.shape, kind, out)
    : undefined;
}

function scanParity(array: AplArray): AplArray | undefined {
  const kernel = simdKernel('scanParity', array.data.length);
  if (!kernel) return undefined;
  const out = allocate(Kind.Boolean, array.data.length, true);
  return kernel(out, array.data, 0, out.length) === undefined ? undefined : new AplArray(array.shape, Kind.Boolean, out);
}

export function simdScan(definition: ScalarDyad, array: AplArray, layout: Layout): AplArray | undefined {
  const { length, inner } = layout;
  if (definition.glyph === '≠' && array.kind === Kind.Boolean && length === array.data.length) return scanParity(array);
  const fold = foldFor(definition, array.kind);
  if (fold === undefined || (inner > 1 && length * inner < MIN_GROUP)) return undefined;
  const kind = kindOfFold(definition, array.kind, length);
  // Only the kernel for rows notices an overflow.
  const mayFit = array.kind < Kind.Float64 && (inner === 1 || kind < Kind.Float64);
  const integers = mayFit ? scanAs(Kind.Int32, fold, array, layout) : undefined;
  if (integers) return kind === Kind.Boolean ? inKind(integers, kind) : integers;
  return kind === Kind.Float64 ? scanAs(kind, fold, array, layout) : undefined;
}
