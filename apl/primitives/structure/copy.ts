// Copying a regular region between two arrays, which is all that take, catenate, rotate and transpose do.
//   much of one kind          a SIMD kernel
//   long contiguous rows      a block copy each
//   rows read across memory   narrow strips, so that the lines that are read stay in the cache
//   anything else             one loop over the two innermost axes
import { copyElements } from '../../array/bulk';
import { Kind, sizeOfShape, type AplArray, type Shape, type TypedStorage, type Value } from '../../array/value';
import { machine, pollInterrupt } from '../../runtime/machine';
import { isInReach, simdKernel } from '../../simd/kernels';
import { BLOCK_ITEMS, inBlocks, inTiles, perKind, type Slots } from './kernel';
import { backingOf, startOf } from './piece';
import { rearrange } from './result';

/** A region of an array: where its first item is in the ravel, and how far a step along each of its axes goes. */
export interface Region {
  array: AplArray;
  start: number;
  strides: readonly number[];
}

interface Axis {
  length: number;
  targetStride: number;
  sourceStride: number;
}

const UNIT_AXIS: Axis = { length: 1, targetStride: 0, sourceStride: 0 };
const BLOCK_COPY_LENGTH = 48;
const STRIP_WIDTH = 32;
const NARROW_ROW = 6;
/** Up to this many items, planning a copy costs more than it saves. */
const SMALL_REGION = 128;

export function stridesOf(shape: Shape): number[] {
  if (shape.length === 2) return [shape[1], 1];
  const strides = shape.slice();
  for (let axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) strides[axis] = stride;
  return strides;
}

export function regionOf(array: AplArray, start = 0): Region {
  return { array, start, strides: stridesOf(array.shape) };
}

export const runLoop = perKind((target: Slots, at: number, source: Slots, from: number, length: number): void => {
  for (let index = 0; index < length; index++) target[at + index] = source[from + index];
});

/** Copies consecutive elements. */
export function copyRun(target: AplArray, at: number, source: AplArray, from: number, length: number): void {
  const data = backingOf(source);
  const start = startOf(source) + from;
  if (!suitsBlockCopy(target, source, length)) return runLoop(target.kind, source.kind)(target.data, at, data, start, length);
  copyElements(target.data as TypedStorage, target.kind, at, data as TypedStorage, source.kind, start, length);
}

/** The same, into an array that is not yet in use, so that a long copy may be interrupted. */
export function copyLongRun(target: AplArray, at: number, source: AplArray, from: number, length: number): void {
  if (length < BLOCK_ITEMS) copyRun(target, at, source, from, length);
  else inBlocks(length, (start, end) => copyRun(target, at + start, source, from + start, end - start));
}

export function suitsBlockCopy(target: AplArray, source: AplArray, length: number): boolean {
  return length >= BLOCK_COPY_LENGTH && target.kind !== Kind.Boxed && source.kind !== Kind.Boxed && machine.isOptimising;
}

const tableLoop = perKind(
  (target: Slots, at: number, source: Slots, from: number, down: Axis, across: Axis, rows: number, columns: number): void => {
    const { targetStride, sourceStride } = across;
    for (let row = 0; row < rows; row++) {
      let write = (at + row * down.targetStride) | 0;
      let read = (from + row * down.sourceStride) | 0;
      for (let column = 0; column < columns; column++) {
        target[write] = source[read];
        write = (write + targetStride) | 0;
        read = (read + sourceStride) | 0;
      }
    }
  },
);

function copyTable(target: AplArray, at: number, source: AplArray, from: number, down: Axis, across: Axis): void {
  const isContiguous = across.targetStride === 1 && across.sourceStride === 1;
  const isCrosswise = Math.abs(across.sourceStride) > STRIP_WIDTH && down.length > 1;
  const loop = tableLoop(target.kind, source.kind);
  const count = down.length * across.length;
  // Copying a small array to the arena and back for each table would cost more than the kernel saves.
  const isWorthwhile = target.kind === source.kind && [target, source].every((array) => isInReach(array.data, count));
  const kernel = isWorthwhile ? simdKernel('copyTable', 8 * count, source.kind) : undefined;
  const steps = [down.targetStride, across.targetStride, down.sourceStride, across.sourceStride];
  inTiles(down.length, across.length, (top, bottom, left, right) => {
    const corner = [at + top * steps[0] + left * steps[1], from + top * steps[2] + left * steps[3]];
    if (kernel?.(target.data, source.data, ...corner, ...steps, bottom - top, right - left) !== undefined) return;
    const width = isCrosswise ? STRIP_WIDTH : right - left;
    for (let column = left; column < right; column += width) {
      const write = at + top * down.targetStride + column * across.targetStride;
      const read = from + top * down.sourceStride + column * across.sourceStride;
      if (isContiguous && suitsBlockCopy(target, source, width)) {
        for (let row = 0; row < bottom - top; row++) {
          copyRun(target, write + row * down.targetStride, source, read + row * down.sourceStride, width);
        }
      } else loop(target.data, write, source.data, read, down, across, bottom - top, Math.min(width, right - column));
    }
  });
}

function axisOf(target: Region, source: Region, shape: Shape, axis: number): Axis {
  return axis < 0
    ? UNIT_AXIS
    : { length: shape[axis], targetStride: target.strides[axis] | 0, sourceStride: source.strides[axis] | 0 };
}

/** The axes of a copy, without those of length 1, and with neighbours that step as one axis merged. */
function mergedAxes(target: Region, source: Region, shape: Shape): Axis[] {
  const axes: Axis[] = [];
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] === 1) continue;
    const next = axisOf(target, source, shape, axis);
    const last = axes.at(-1);
    if (last?.targetStride === next.targetStride * next.length && last.sourceStride === next.sourceStride * next.length) {
      next.length *= axes.pop()!.length;
    }
    axes.push(next);
  }
  return axes;
}

/** Removes and returns the axis that is best looped over just outside `across`. */
function takePartner(axes: Axis[], across: Axis): Axis {
  if (axes.length === 0) return UNIT_AXIS;
  let best = axes.length - 1;
  for (let axis = best - 1; axis >= 0; axis--) {
    const isBetter =
      across.length < NARROW_ROW || axes[best].length < NARROW_ROW
        ? axes[axis].length > axes[best].length
        : Math.abs(axes[axis].sourceStride) < Math.abs(axes[best].sourceStride);
    if (isBetter) best = axis;
  }
  return axes.splice(best, 1)[0];
}

export function copyRegion(target: Region, source: Region, shape: Shape): void {
  const count = sizeOfShape(shape);
  if (count === 0) return;
  if (count > SMALL_REGION || shape.length > 2) return copyPlanned(target, source, shape);
  const down = axisOf(target, source, shape, shape.length - 2);
  const across = axisOf(target, source, shape, shape.length - 1);
  const loop = tableLoop(target.array.kind, source.array.kind);
  loop(target.array.data, target.start, source.array.data, source.start, down, across, down.length, across.length);
}

/** A new array of the items of `value` that lie at the given strides from `start`. */
export function stridedCopy(value: Value, start: number, strides: readonly number[], shape: Shape): Value {
  return rearrange(value, shape, (target, array) => copyRegion(regionOf(target), { array, start, strides }, shape));
}

function copyPlanned(target: Region, source: Region, shape: Shape): void {
  const axes = mergedAxes(target, source, shape);
  let across = axes.pop() ?? UNIT_AXIS;
  let down = takePartner(axes, across);
  if (across.length < NARROW_ROW && down.length > across.length) [down, across] = [across, down];
  const walk = (depth: number, at: number, from: number): void => {
    if (depth === axes.length) return copyTable(target.array, at, source.array, from, down, across);
    const { length, targetStride, sourceStride } = axes[depth];
    for (let step = 0; step < length; step++) {
      pollInterrupt();
      walk(depth + 1, at + step * targetStride, from + step * sourceStride);
    }
  };
  walk(0, target.start, source.start);
}
