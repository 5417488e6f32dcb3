// Reading and writing the items that a selection names.
import { inKind } from '../../array/build';
import { Kind, shapeOf, type AplArray, type Shape, type Value } from '../../array/value';
import { pollInterrupt } from '../../runtime/machine';
import { isInReach, simdKernel } from '../../simd/kernels';
import { aroundAxis } from '../structure/axis';
import { copyRun, suitsBlockCopy } from '../structure/copy';
import { BLOCK_ITEMS, inBlocks, inTiles, perKind, type Slots } from '../structure/kernel';
import { allocatePositions, rearrange } from '../structure/result';

/** For each start and each position, in that order, the `run` consecutive items from `start + position × run`. */
export interface Selection {
  shape: Shape;
  starts: Int32Array;
  positions: Int32Array;
  run: number;
}

export const FROM_THE_START: Int32Array = new Int32Array(1);

const gatherLoop = perKind(
  (
    target: Slots,
    source: Slots,
    { starts, positions, run }: Selection,
    top: number,
    bottom: number,
    from: number,
    to: number,
  ): void => {
    for (let row = top; row < bottom; row++) {
      const start = starts[row];
      let write = (row * positions.length + from) * run;
      if (run === 1) for (let index = from; index < to; index++) target[write++] = source[start + positions[index]];
      else {
        for (let index = from; index < to; index++) {
          const read = start + positions[index] * run;
          for (let offset = 0; offset < run; offset++) target[write++] = source[read + offset];
        }
      }
    }
  },
);

/** The selected items, in new storage. */
export function gather(value: Value, selection: Selection): Value {
  const { shape, starts, positions, run } = selection;
  return rearrange(value, shape, (target, source) => {
    const loop = gatherLoop(target.kind, source.kind);
    const count = target.data.length;
    const kernel =
      isInReach(source.data, count) && isInReach(target.data, count) ? simdKernel('gather', count, source.kind) : undefined;
    const copy = (top: number, bottom: number, from: number, to: number): unknown =>
      kernel?.(target.data, source.data, starts, positions, positions.length, run, top, bottom, from, to) ??
      loop(target.data, source.data, selection, top, bottom, from, to);
    if (!kernel && suitsBlockCopy(target, source, run))
      forEachRun(selection, true, (at, start) => copyRun(target, at, source, start, run));
    else if (starts.length > 1) inTiles(starts.length, positions.length, copy);
    else inBlocks(positions.length, (from, to) => copy(0, 1, from, to), run);
  });
}

function forEachRun(
  { starts, positions, run }: Selection,
  mayInterrupt: boolean,
  visit: (at: number, start: number) => void,
): void {
  for (let row = 0, at = 0; row < starts.length; row++) {
    for (let index = 0; index < positions.length; index++, at += run) {
      if (mayInterrupt) pollInterrupt();
      visit(at, starts[row] + positions[index] * run);
    }
  }
}

const scatterLoop = perKind((target: Slots, source: Slots, step: number, { starts, positions, run }: Selection): void => {
  let read = 0;
  for (let row = 0; row < starts.length; row++) {
    const start = starts[row];
    if (run === 1)
      for (let index = 0; index < positions.length; index++, read += step) target[start + positions[index]] = source[read];
    else {
      for (let index = 0; index < positions.length; index++) {
        const write = start + positions[index] * run;
        for (let offset = 0; offset < run; offset++, read += step) target[write + offset] = source[read];
      }
    }
  }
});

/** Writes the items of `source`, or its one item, over the selected ones. It cannot be interrupted, so it is never half done. */
export function scatter(target: AplArray, selection: Selection, source: AplArray): void {
  const step = source.data.length === 1 ? 0 : 1;
  const { starts, positions, run } = selection;
  if (step === 1 && suitsBlockCopy(target, source, run))
    return forEachRun(selection, false, (at, start) => copyRun(target, start, source, at, run));
  const count = starts.length * positions.length * run;
  const kernel = isInReach(target.data, count) ? simdKernel('scatter', count, target.kind) : undefined;
  const items = kernel ? inKind(source, target.kind).data : source.data;
  if (kernel?.(target.data, items, starts, positions, starts.length, positions.length, run, step) === undefined)
    scatterLoop(target.kind, source.kind)(target.data, source.data, step, selection);
}

function writeMultiples(positions: Int32Array, step: number, first: number, from: number, to: number): void {
  for (let index = from; index < to; index++) positions[index] = first + index * step;
}

/** `count` integers, `step` apart. */
export function multiples(count: number, step: number, first = 0): Int32Array {
  const positions = allocatePositions(count, true);
  const kernel = simdKernel('countUp', count / 4, Kind.Int32);
  if (!kernel && count < BLOCK_ITEMS) writeMultiples(positions, step, first, 0, count);
  else
    inBlocks(count, (from, to) => kernel?.(positions, first, step, from, to) ?? writeMultiples(positions, step, first, from, to));
  return positions;
}

/** Each start plus each multiple of `stride`, in ravel order. */
export function allSums(starts: Int32Array, positions: Int32Array, stride: number): Int32Array {
  const sums = allocatePositions(starts.length * positions.length, true);
  for (let row = 0, at = 0; row < starts.length; row++) {
    for (let column = 0; column < positions.length; column++) sums[at++] = starts[row] + positions[column] * stride;
  }
  return sums;
}

/** Where each item of a region is, relative to its first. */
export function offsetsOf(shape: Shape, strides: readonly number[]): Int32Array {
  return shape.reduce((starts, length, axis) => allSums(starts, multiples(length, 1), strides[axis]), FROM_THE_START);
}

/** The cells at the given positions along one axis of an array. */
export function selectionAlong(lengths: Shape, axis: number, positions: Int32Array): Selection {
  if (lengths.length === 1) return { shape: [positions.length], starts: FROM_THE_START, positions, run: 1 };
  const [outer, length, run] = aroundAxis(lengths, axis);
  const shape = lengths.with(axis, positions.length);
  const starts = outer === 1 || shape.includes(0) ? FROM_THE_START : multiples(outer, length * run);
  return { shape, starts, positions, run };
}

export function selectAlong(value: Value, axis: number, positions: Int32Array): Value {
  return gather(value, selectionAlong(shapeOf(value), axis, positions));
}
