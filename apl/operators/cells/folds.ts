// Sums, maxima and minima of groups and of windows, without building either.
import { allocate, allocateArray } from '../../array/allocate';
import { asArray, inKind, packed } from '../../array/build';
import { AplArray, isNumberKind, Kind, sizeOfShape, type Shape, type Value } from '../../array/value';
import { areFinite } from '../../primitives/scalar/kernel/program';
import { slotsOfGroups, type Groups } from '../../primitives/search/groups';
import { selectAlong } from '../../primitives/selection/gather';
import { inBlocks, perKind, type Slots } from '../../primitives/structure/kernel';
import { foldNamed, simdKernel } from '../../simd/kernels';

/** A reduction of numbers in typed storage. The loops take `sign` as 0 for a sum, 1 for a maximum and ¯1 for a minimum. */
export interface Fold {
  array: AplArray;
  sign: number;
}

const SIGNS: Readonly<Record<string, number>> = { '+': 0, '⌈': 1, '⌊': -1 };
const BOOLEAN_SIGNS: Readonly<Record<string, number>> = { ...SIGNS, '∨': 1, '∧': -1 };

export function foldOf(glyph: string, value: Value): Fold | undefined {
  const array = packed(asArray(value));
  const sign = (array.kind === Kind.Boolean ? BOOLEAN_SIGNS : SIGNS)[glyph] as number | undefined;
  return sign !== undefined && isNumberKind(array.kind) && array.data.length > 0 ? { array, sign } : undefined;
}

/** A sum that overflowed is left to the plain definition, which raises the error. */
function ifFinite(result: AplArray): AplArray | undefined {
  return result.kind !== Kind.Float64 || areFinite(result.data as Float64Array) ? result : undefined;
}

const groupLoop = perKind(
  (
    totals: Float64Array,
    labels: Slots<number>,
    min: number,
    data: Slots<number>,
    size: number,
    sign: number,
    from: number,
    to: number,
  ): void => {
    if (size === 1 && sign === 0) {
      for (let cell = from; cell < to; cell++) totals[labels[cell] - min] += data[cell];
      return;
    }
    for (let cell = from, read = from * size; cell < to; cell++) {
      for (let slot = (labels[cell] - min) * size, end = slot + size; slot < end; slot++) {
        const item = data[read++];
        if (sign === 0) totals[slot] += item;
        else if (sign * item > sign * totals[slot]) totals[slot] = item;
      }
    }
  },
);

/** The fold of each group's major cells. */
export function foldGroups({ array, sign }: Fold, groups: Groups): AplArray | undefined {
  const { labels, span } = groups;
  const cellShape = array.shape.slice(1);
  const size = sizeOfShape(cellShape);
  const keys = labels.data as Slots<number>;
  const totals = allocate(Kind.Float64, span.length * size);
  if (sign !== 0) totals.fill(-sign * Infinity);
  const loop = groupLoop(labels.kind, array.kind);
  const kernel =
    size === 1 ? simdKernel('foldLabelled', keys.length / 4, labels.kind, array.kind, foldNamed('⌊+⌈'[sign + 1])) : undefined;
  inBlocks(
    keys.length,
    (from, to) =>
      kernel?.(totals, keys, array.data, span.min, from, to) ??
      loop(totals, keys, span.min, array.data as Slots<number>, size, sign, from, to),
    size,
  );
  const byLabel = new AplArray([span.length, ...cellShape], Kind.Float64, totals);
  const result = packed(selectAlong(byLabel, 0, slotsOfGroups(groups)) as AplArray);
  if (sign === 0) return ifFinite(result);
  return inKind(result, array.kind);
}

/** Where windows lie in a ravel: a row of them from each start, `step` apart, with their items at `offsets`. */
export interface WindowLayout {
  frame: Shape;
  starts: Int32Array;
  step: number;
  offsets: Int32Array;
}

const windowLoop = perKind(
  (
    target: Slots<number>,
    at: number,
    data: Slots<number>,
    start: number,
    layout: WindowLayout,
    sign: number,
    count: number,
  ): void => {
    const { step, offsets } = layout;
    const end = at + count;
    // An item of every window at a time: the loops are then long, and their additions do not wait for each other.
    for (let item = 0; item < offsets.length; item++) {
      let read = start + offsets[item];
      if (item === 0) for (let write = at; write < end; write++, read += step) target[write] = data[read];
      else if (sign === 0) for (let write = at; write < end; write++, read += step) target[write] += data[read];
      else if (sign > 0)
        for (let write = at; write < end; write++, read += step) target[write] = Math.max(target[write], data[read]);
      else for (let write = at; write < end; write++, read += step) target[write] = Math.min(target[write], data[read]);
    }
  },
);

/** The fold of each window's ravel, from left to right, as the order decides how a sum of floats is rounded. */
export function foldWindows({ array, sign }: Fold, layout: WindowLayout): AplArray | undefined {
  const { frame, starts, step, offsets } = layout;
  const result = allocateArray(Kind.Float64, frame);
  const width = frame.at(-1)!;
  const loop = windowLoop(result.kind, array.kind);
  starts.forEach((start, row) => {
    const run = (from: number, to: number): void =>
      loop(
        result.data as Slots<number>,
        row * width + from,
        array.data as Slots<number>,
        start + from * step,
        layout,
        sign,
        to - from,
      );
    inBlocks(width, run, offsets.length);
  });
  return ifFinite(result);
}
