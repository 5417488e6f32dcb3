// Replicate and expand.
//   a mask along the last axis   one pass without a branch
//   one count for all            a strided copy
//   anything else                the positions first, then a selection
import { allocateArray, SHORT_LENGTH } from '../../array/allocate';
import { AplArray, countOf, itemAt, Kind, rankOf, type Value } from '../../array/value';
import { lengthError } from '../../runtime/errors';
import { machine } from '../../runtime/machine';
import { simdKernel } from '../../simd/kernels';
import { aroundAxis, plural, toIntegerList, type IntegerArray } from '../structure/axis';
import { copyRegion, stridesOf } from '../structure/copy';
import { inBlocks, inTiles, perKind, type Slots } from '../structure/kernel';
import { fillCell } from '../structure/nest';
import { checkLengths, ravel } from '../structure/reshape';
import { allocatePositions, emptyLike, padWithPrototype, rearrange } from '../structure/result';
import { takeAmounts } from '../structure/take';
import { asMask, lengthToLastOne, repeatedPositions, summarise } from './counts';
import { scatter, selectAlong, selectionAlong } from './gather';

function withAnAxis(value: Value): AplArray {
  return (rankOf(value) === 0 ? ravel(value) : value) as AplArray;
}

export function replicate(left: Value, right: Value, axis: number): Value {
  const quick = machine.isOptimising ? replicateShort(left, right) : undefined;
  if (quick !== undefined) return quick;
  const counts = toIntegerList(left, 'the left argument');
  const array = withAnAxis(right);
  const length = array.shape[axis];
  if (countOf(counts) === 1) return replicateAll(counts.data[0], array, axis);
  if (length !== 1 && length !== countOf(counts)) return replicateInserting(counts, array, axis);
  const summary = summarise(counts);
  const isMask = summary.min >= 0 && summary.max <= 1 && length !== 1;
  if (isMask && summary.total === length) return array;
  if (isMask && axis === array.shape.length - 1 && machine.isOptimising) return compress(asMask(counts), summary.total, array);
  const repeated =
    summary.min >= 0 && length === array.data.length && length > 1 ? repeatItems(counts, summary.total, array, axis) : undefined;
  if (repeated) return repeated;
  const positions = repeatedPositions(counts, 0, summary).data as Int32Array;
  if (summary.min >= 0) return selectAlong(array, axis, length === 1 ? positions.fill(0) : positions);
  for (let index = 0; index < positions.length; index++) {
    if (counts.data[positions[index]] < 0) positions[index] = length;
    else if (length === 1) positions[index] = 0;
  }
  return selectWithFill(array, axis, positions);
}

/** APL2's form, in which a negative count inserts fill items and takes the place of no cell. */
function replicateInserting(counts: IntegerArray, array: AplArray, axis: number): Value {
  const length = array.shape[axis];
  let cells = 0;
  const sources = Int32Array.from(counts.data, (count) => (count < 0 ? length : cells++));
  if (cells !== length) throw lengthError(`left has ${countOf(counts)} items, right has ${length}`);
  const positions = repeatedPositions(counts, 0).data as Int32Array;
  return selectWithFill(
    array,
    axis,
    positions.map((position) => sources[position]),
  );
}

/** A short mask on a short vector, or a condition on a scalar or a vector, as in `→condition/label`. */
function replicateShort(left: Value, right: Value): Value | undefined {
  if (rankOf(right) > 1) return undefined;
  if (left === 1) return ravel(right);
  if (left === 0) return emptyLike(right, [0]);
  const count = countOf(right);
  if (!(left instanceof AplArray) || left.shape.length !== 1 || left.shape[0] !== count || count >= SHORT_LENGTH)
    return undefined;
  const items: Value[] = [];
  for (let index = 0; index < count; index++) {
    const bit = itemAt(left, index);
    if (bit === 1) items.push(itemAt(right, index));
    else if (bit !== 0) return undefined;
  }
  return items.length === 0 ? emptyLike(right, [0]) : new AplArray([items.length], Kind.Boxed, items);
}

function replicateAll(count: number, array: AplArray, axis: number): Value {
  const shape = array.shape.with(axis, array.shape[axis] * Math.abs(count));
  checkLengths(shape);
  if (count <= 0) return fillCell(array, shape);
  const [outer, length, inner] = aroundAxis(array.shape, axis);
  const copies = [outer * length, count, inner];
  return rearrange(array, shape, (target, source) => {
    copyRegion(
      { array: target, start: 0, strides: stridesOf(copies) },
      { array: source, start: 0, strides: [inner, 0, 1] },
      copies,
    );
  });
}

const compressLoop = perKind(
  (target: Slots, at: number, source: Slots, start: number, mask: Slots<number>, from: number, to: number): number => {
    let write = at;
    let index = from | 0;
    // V8 does not unroll, and a turn of the loop costs more than the copy.
    for (const end = (to - 4) | 0; index < end; index = (index + 4) | 0) {
      const read = (start + index) | 0;
      target[write] = source[read];
      target[(write = (write + mask[index]) | 0)] = source[(read + 1) | 0];
      target[(write = (write + mask[(index + 1) | 0]) | 0)] = source[(read + 2) | 0];
      target[(write = (write + mask[(index + 2) | 0]) | 0)] = source[(read + 3) | 0];
      write = (write + mask[(index + 3) | 0]) | 0;
    }
    for (; index < to; index++) {
      target[write] = source[start + index];
      write = (write + mask[index]) | 0;
    }
    return write;
  },
);

function compress(mask: IntegerArray, total: number, array: AplArray): Value {
  const length = mask.data.length;
  return rearrange(array, array.shape.with(-1, total), (target, source) => {
    const loop = compressLoop(target.kind === source.kind ? source.kind : Kind.Boxed, mask.kind);
    const kernel = mask.kind === Kind.Boolean ? simdKernel('compress', source.data.length, target.kind) : undefined;
    let at = 0;
    const byRows = (top: number, bottom: number, from: number, to: number): number => {
      for (let row = top; row < bottom; row++) at = loop(target.data, at, source.data, row * length, mask.data, from, to);
      return at;
    };
    inTiles(
      source.data.length / length,
      kernel && length === source.data.length ? length : lengthToLastOne(mask.data),
      (top, bottom, from, to) => {
        at = kernel?.(target.data, source.data, mask.data, at, length, top, bottom, from, to) ?? byRows(top, bottom, from, to);
      },
    );
  });
}

/** Replicates single items with a kernel; undefined if there is none for them. */
function repeatItems(counts: IntegerArray, total: number, array: AplArray, axis: number): AplArray | undefined {
  const kernel = simdKernel('replicate', Math.min(total, counts.data.length), array.kind, counts.kind);
  if (!kernel) return undefined;
  const result = allocateArray(array.kind, array.shape.with(axis, total), undefined, true);
  let at: number | undefined = 0;
  const run = (from: number, to: number): void =>
    void (at = at === undefined ? at : kernel(result.data, array.data, counts.data, at, from, to));
  inBlocks(counts.data.length, run, total / counts.data.length);
  return at === undefined ? undefined : result;
}

/** A position just past the end of the axis selects a cell of fill items. */
function selectWithFill(array: AplArray, axis: number, positions: Int32Array): Value {
  return selectAlong(takeAmounts(array, array.shape.with(axis, array.shape[axis] + 1)), axis, positions);
}

const signLoop = perKind((counts: Slots<number>, tallies: Int32Array, from: number, to: number): void => {
  let positive = 0;
  let zero = 0;
  for (let index = from; index < to; index++) {
    positive += +(counts[index] > 0);
    zero += +(counts[index] === 0);
  }
  tallies[0] += positive;
  tallies[1] += zero;
});

const expandLoop = perKind((positions: Int32Array, counts: Slots<number>, step: number, fillPosition: number): void => {
  for (let index = 0, write = 0, next = 0; index < counts.length; index++) {
    const count = counts[index];
    const isKept = -(count > 0) | 0;
    const position = (next & isKept) | (fillPosition & ~isKept);
    next += step & isKept;
    positions[write++] = position;
    for (let copy = Math.abs(count); copy > 1; copy--) positions[write++] = position;
  }
});

/** Expand by a mask. */
function spread(mask: IntegerArray, array: AplArray, axis: number): Value {
  const shape = array.shape.with(axis, mask.data.length);
  if (array.data.length === 0) return fillCell(array, shape);
  return rearrange(array, shape, (target, source) => {
    padWithPrototype(target, source);
    scatter(target, selectionAlong(shape, axis, repeatedPositions(mask, 0).data as Int32Array), source);
  });
}

export function expand(left: Value, right: Value, axis: number): Value {
  const counts = toIntegerList(left, 'the left argument');
  const array = withAnAxis(right);
  const length = array.shape[axis];
  const summary = summarise(counts);
  if (summary.min >= 0 && summary.max <= 1 && summary.total === length && machine.isOptimising)
    return spread(counts, array, axis);
  const tallies = new Int32Array(2);
  inBlocks(countOf(counts), (from, to) => signLoop(counts.kind)(counts.data, tallies, from, to));
  const [positive, zero] = tallies;
  if (length !== 1 && length !== positive)
    throw lengthError(`left has ${plural(positive, 'positive item')}, right has ${length}`);
  const positions = allocatePositions(summary.total + zero);
  expandLoop(counts.kind)(positions, counts.data, length === 1 ? 0 : 1, length);
  return selectWithFill(array, axis, positions);
}
