// Dyadic ⊂ and ⊆. The pieces of a vector share its storage.
import { fromItems } from '../../array/build';
import { countOf, Kind, rankOf, shapeOf, type AplArray, type Value } from '../../array/value';
import { domainError, lengthError, rankError } from '../../runtime/errors';
import { machine } from '../../runtime/machine';
import { MIN_KERNEL_WORK } from '../../simd/kernels';
import { DYADS } from '../scalar/dyads';
import { foldShifted } from '../scalar/shifted';
import { repeatedPositions } from '../selection/counts';
import { allSums, multiples } from '../selection/gather';
import { aroundAxis, axesOf, plural, toIntegerList, type IntegerArray } from './axis';
import { catenate } from './catenate';
import { inBlocks, perKind, type Slots } from './kernel';
import { fillCell } from './nest';
import { makeItems, makePieces } from './piece';
import { rangeOf } from './range';
import { ravel, reshapeTo } from './reshape';
import { allocatePositions, sliceOf } from './result';
import { paddedPart } from './take';
import { moveAxes, orderAxes } from './transpose';

function toMarks(left: Value): IntegerArray {
  const marks = toIntegerList(left, 'the left argument');
  if (marks.kind !== Kind.Boolean && rangeOf(marks).min < 0) throw domainError('the left argument cannot hold a negative number');
  return marks;
}

export function partitionedEnclose(left: Value, right: Value, axis: number): Value {
  const array = (rankOf(right) === 0 ? ravel(right) : right) as AplArray;
  const length = array.shape[axis];
  const dividers = toMarks(rankOf(left) === 0 ? reshapeTo([length], left) : left);
  if (countOf(dividers) > length + 1) throw lengthError(`left has ${countOf(dividers)} items, right has only ${length}`);
  const starts = repeatedPositions(dividers, 0).data as Slots<number>;
  const count = starts.length;
  if (count === 0) return fromItems([0], [], fillCell(array, array.shape.with(axis, 0)));
  const startAt = (piece: number): number => (piece < count ? starts[piece] : length);
  const endAt = (piece: number): number => startAt(piece + 1);
  if (array.shape.length === 1) return fromItems([count], makePieces(array, count, startAt, endAt));
  const inner = aroundAxis(array.shape, axis)[2];
  const origin = array.shape.map(() => 0);
  const pieces = makeItems(count, (piece) => {
    const shape = array.shape.with(axis, endAt(piece) - starts[piece]);
    return axis === 0 ? sliceOf(array, starts[piece] * inner, shape) : paddedPart(array, origin.with(axis, starts[piece]), shape);
  });
  return fromItems([count], pieces);
}

/** Writes where each piece starts and ends, without a branch: `cursors` counts the starts and the ends so far. */
const boundsLoop = perKind(
  (marks: Slots<number>, starts: Int32Array, ends: Int32Array, cursors: Int32Array, from: number, to: number): void => {
    let started = cursors[0];
    let ended = cursors[1];
    let previous = from === 0 ? 0 : marks[from - 1];
    for (let index = from; index < to; index++) {
      const mark = marks[index];
      const isRise = +(mark > previous);
      starts[started] = index;
      ends[ended] = index;
      started += isRise;
      ended += +(previous !== 0) & (isRise | +(mark === 0));
      previous = mark;
    }
    cursors[0] = started;
    cursors[1] = ended;
  },
);

const riseLoop = perKind((marks: Slots<number>, from: number, to: number): number => {
  let rises = 0;
  for (let index = from, previous = from === 0 ? 0 : marks[from - 1]; index < to; previous = marks[index++]) {
    rises += +(marks[index] > previous);
  }
  return rises;
});

function boundsOfPieces(marks: IntegerArray): { starts: Int32Array; ends: Int32Array; count: number } {
  const length = marks.data.length;
  if (marks.kind === Kind.Boolean && length >= MIN_KERNEL_WORK && machine.isOptimising) {
    const padded = catenate(catenate(0, marks, 0), 0, 0) as AplArray;
    const edges = (glyph: string): Int32Array =>
      repeatedPositions(foldShifted(DYADS.get(glyph)!, padded, [0, 1]) as IntegerArray, 0).data as Int32Array;
    const starts = edges('<');
    return { starts, ends: edges('>'), count: starts.length };
  }
  let count = 0;
  inBlocks(length, (from, to) => (count += riseLoop(marks.kind)(marks.data, from, to)));
  const starts = allocatePositions(count + 1);
  const ends = allocatePositions(count + 1);
  const cursors = new Int32Array(2);
  inBlocks(length, (from, to) => boundsLoop(marks.kind)(marks.data, starts, ends, cursors, from, to));
  ends[cursors[1]] = length;
  return { starts, ends, count };
}

export function partition(left: Value, right: Value, axis: number): Value {
  if (rankOf(right) === 0) throw rankError('a scalar cannot be partitioned');
  const shape = shapeOf(right);
  const length = shape[axis];
  const marks = toMarks(countOf(left) === 1 && rankOf(left) <= 1 ? reshapeTo([length], left) : left);
  if (countOf(marks) !== length) throw lengthError(`left has ${plural(countOf(marks), 'item')}, right has ${length}`);
  const { starts, ends, count } = boundsOfPieces(marks);
  const order = [...axesOf(shape.length).toSpliced(axis, 1), axis];
  const lines = orderAxes(right, order) as AplArray;
  const [lineCount] = aroundAxis(lines.shape, shape.length - 1);
  const inLines = (bounds: Int32Array): Int32Array =>
    lineCount === 1 ? bounds : allSums(multiples(lineCount, length), bounds.subarray(0, count), 1);
  const [from, to] = [inLines(starts), inLines(ends)];
  const pieces = makePieces(
    lines,
    lineCount * count,
    (piece) => from[piece],
    (piece) => to[piece],
  );
  return moveAxes(fromItems(lines.shape.with(-1, count), pieces, fillCell(right, [0])), order);
}
