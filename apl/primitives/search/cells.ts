// An argument of a search, seen as a list of cells, and the comparison of two cells.
import { isInArena } from '../../array/arena';
import { asArray, packed } from '../../array/build';
import { matches, tolerantlyEqual } from '../../array/match';
import {
  AplArray,
  isCharKind,
  itemAt,
  Kind,
  rankOf,
  sameShape,
  shapeOf,
  sizeOfShape,
  type Shape,
  type TypedStorage,
  type Value,
} from '../../array/value';
import { lengthError, rankError } from '../../runtime/errors';
import { machine, pollInterrupt } from '../../runtime/machine';
import { MIN_KERNEL_WORK, simdKernel } from '../../simd/kernels';
import { spellShape } from '../structure/axis';
import { perKind, type Slots } from '../structure/kernel';
import { backingOf, sizeOf, startOf } from '../structure/piece';

export interface Cells {
  array: AplArray;
  count: number;
  /** The number of items in each. */
  size: number;
}

const MATCH_BLOCK = 2 ** 20;

export function itemCells(value: Value): Cells {
  const array = asArray(value);
  return { array, count: array.data.length, size: 1 };
}

/** A scalar counts as one cell. */
export function majorCells(value: Value): Cells {
  const array = asArray(value);
  return array.shape.length <= 1 ? itemCells(array) : { array, count: array.shape[0], size: sizeOfShape(array.shape.slice(1)) };
}

export function packedCells({ array, count, size }: Cells): Cells {
  return { array: packed(array), count, size };
}

/** The frame of `right`, whose cells must have the shape of the major cells of `left`. */
export function frameOfQueries(left: Value, right: Value): Shape {
  const cellRank = rankOf(left) - 1;
  if (cellRank === 0) return shapeOf(right);
  if (cellRank < 0) throw rankError('the left argument cannot be a scalar');
  if (rankOf(right) < cellRank) throw rankError(`the cells of left have rank ${cellRank}, right has only rank ${rankOf(right)}`);
  const wanted = shapeOf(left).slice(1);
  const given = shapeOf(right).slice(-cellRank);
  if (!sameShape(wanted, given))
    throw lengthError(`the cells of left have shape ${spellShape(wanted)}, those of right ${spellShape(given)}`);
  return shapeOf(right).slice(0, -cellRank);
}

const equalLoop = perKind(
  (left: Slots<number>, at: number, right: Slots<number>, from: number, length: number, tolerance: number): boolean => {
    for (let index = 0; index < length; index++) {
      const a = left[at + index];
      const b = right[from + index];
      if (a !== b && Math.abs(a - b) > tolerance * Math.max(Math.abs(a), Math.abs(b))) return false;
    }
    return true;
  },
);

/** False also where a kernel cannot tell. */
function haveSameBytes(left: AplArray, at: number, right: AplArray, from: number, length: number): boolean {
  const [x, y] = [left.data as TypedStorage, right.data as TypedStorage];
  const kernel = left.kind === right.kind && isInArena(x) && isInArena(y) ? simdKernel('areSameBytes', length) : undefined;
  return kernel?.(x.subarray(at), y.subarray(from), length * x.BYTES_PER_ELEMENT) === 1;
}

/** Whether `length` consecutive items of two arrays match. */
export function runsMatch(left: AplArray, at: number, right: AplArray, from: number, length: number, tolerance: number): boolean {
  if (left.kind === Kind.Boxed || right.kind === Kind.Boxed) {
    pollInterrupt();
    for (let index = 0; index < length; index++)
      if (!isMatch(itemAt(left, at + index), itemAt(right, from + index), tolerance)) return false;
    return true;
  }
  if (isCharKind(left.kind) !== isCharKind(right.kind)) return length === 0;
  const loop = equalLoop(left.kind, right.kind);
  for (let done = 0; done < length; done += MATCH_BLOCK) {
    pollInterrupt();
    const block = Math.min(MATCH_BLOCK, length - done);
    if (block >= MIN_KERNEL_WORK && haveSameBytes(left, at + done, right, from + done, block)) continue;
    if (
      !loop(
        backingOf(left) as Slots<number>,
        startOf(left) + at + done,
        backingOf(right) as Slots<number>,
        startOf(right) + from + done,
        block,
        tolerance,
      )
    )
      return false;
  }
  return true;
}

/** `matches`, with a loop for each kind of storage. */
export function isMatch(left: Value, right: Value, tolerance: number): boolean {
  if (left === right) return true;
  if (typeof left === 'string' || typeof right === 'string') return false;
  if (typeof left === 'number' && typeof right === 'number') return tolerantlyEqual(left, right, tolerance);
  if (left instanceof AplArray && right instanceof AplArray && sizeOf(left) > 0 && machine.isOptimising) {
    return sameShape(left.shape, right.shape) && runsMatch(left, 0, right, 0, sizeOf(left), tolerance);
  }
  return matches(left, right, tolerance);
}
