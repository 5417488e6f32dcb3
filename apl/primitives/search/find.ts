// ⍷
import { allocateArray } from '../../array/allocate';
import { asArray, packed } from '../../array/build';
import { copyElements } from '../../array/bulk';
import { isCharKind, Kind, rankOf, shapeOf, type AplArray, type Value } from '../../array/value';
import { machine, pollInterrupt, settings } from '../../runtime/machine';
import { matchShifted, MAX_COMPARED } from '../scalar/shifted';
import { repeatedPositions, summarise } from '../selection/counts';
import { offsetsOf } from '../selection/gather';
import { axesOf, type IntegerArray } from '../structure/axis';
import { stridesOf } from '../structure/copy';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { allocatePositions, finish } from '../structure/result';
import { runsMatch } from './cells';
import { isExactKind } from './integers';

const MIN_SHIFTED_PLACES = 2048;

/** For each prefix of the pattern, the length of its longest proper prefix that also ends it. */
function bordersOf(pattern: Slots<number>, length: number): Int32Array {
  const borders = allocatePositions(length + 1);
  for (let end = 1, border = 0; end < length; end++) {
    while (border > 0 && pattern[end] !== pattern[border]) border = borders[border];
    if (pattern[end] === pattern[border]) border++;
    borders[end + 1] = border;
  }
  return borders;
}

/** Knuth, Morris and Pratt's search, which is linear whatever the pattern. Returns how much of it is matched at `to`. */
const searchLoop = perKind(
  (
    mask: Uint8Array,
    data: Slots<number>,
    pattern: Slots<number>,
    borders: Int32Array,
    known: number,
    from: number,
    to: number,
  ): number => {
    const length = borders.length - 1;
    const head = pattern[0];
    let matched = known;
    for (let index = from; index < to; index++) {
      const element = data[index];
      if (matched === 0 && element !== head) continue;
      while (matched > 0 && element !== pattern[matched]) matched = borders[matched];
      if (element === pattern[matched] && ++matched === length) {
        mask[index + 1 - length] = 1;
        matched = borders[length];
      }
    }
    return matched;
  },
);

/** Marks where the first row of the pattern occurs, between `start` and `end` of the ravel. */
function rowSearch(pattern: AplArray, width: number, array: AplArray, mask: Uint8Array): (start: number, end: number) => void {
  const isExact = isExactKind(pattern.kind) && isExactKind(array.kind) && isCharKind(pattern.kind) === isCharKind(array.kind);
  if (isExact && pattern.data.length > 0 && machine.isOptimising) {
    const elements = pattern.data as Slots<number>;
    const borders = bordersOf(elements, width);
    const loop = searchLoop(array.kind, pattern.kind);
    return (start, end) => {
      let matched = 0;
      inBlocks(
        end - start,
        (from, to) => (matched = loop(mask, array.data as Slots<number>, elements, borders, matched, start + from, start + to)),
      );
    };
  }
  const tolerance = settings().comparisonTolerance;
  return (start, end) => {
    for (let at = start; at + width <= end; at++) {
      pollInterrupt();
      mask[at] = +runsMatch(pattern, 0, array, at, width, tolerance);
    }
  };
}

/** Marks the places in a long vector by comparing a few of the pattern's items everywhere. False if that leaves many to check. */
function findByShifts(pattern: AplArray, array: AplArray, mask: Uint8Array): boolean {
  const width = pattern.data.length;
  const count = mask.length - width + 1;
  if (
    count < MIN_SHIFTED_PLACES ||
    width === 0 ||
    pattern.kind === Kind.Boxed ||
    array.kind === Kind.Boxed ||
    !machine.isOptimising
  )
    return false;
  const offsets = width <= MAX_COMPARED ? axesOf(width) : [0, 1, width - 2, width - 1];
  const candidates = matchShifted(pattern, array, offsets, count) as IntegerArray;
  if (width <= MAX_COMPARED) {
    copyElements(mask, Kind.Boolean, 0, candidates.data, Kind.Boolean, 0, count);
    return true;
  }
  const summary = summarise(candidates);
  if (summary.total * width > count) return false;
  const tolerance = settings().comparisonTolerance;
  for (const at of repeatedPositions(candidates, 0, summary).data as Int32Array)
    mask[at] = +runsMatch(pattern, 0, array, at, width, tolerance);
  return true;
}

export function find(left: Value, right: Value): Value {
  const result = allocateArray(Kind.Boolean, shapeOf(right));
  const mask = result.data as Uint8Array;
  if (rankOf(left) > rankOf(right) || mask.length === 0) return finish(result);
  const pattern = packed(asArray(left));
  const array = packed(asArray(right));
  const shape = array.shape.length === 0 ? [1] : array.shape;
  const patternShape = [...shape.slice(pattern.shape.length).fill(1), ...pattern.shape];
  const room = shape.map((length, axis) => Math.min(length, length - patternShape[axis] + 1));
  if (room.some((places) => places <= 0)) return finish(result);
  const strides = stridesOf(shape);
  const width = patternShape.at(-1)!;
  if (shape.length === 1 && findByShifts(pattern, array, mask)) return result;
  const search = rowSearch(pattern, width, array, mask);
  const laterRows = offsetsOf(patternShape.slice(0, -1), strides).slice(1);
  const tolerance = settings().comparisonTolerance;
  for (const start of offsetsOf(room.slice(0, -1), strides)) {
    const end = start + room.at(-1)!;
    if (pattern.data.length === 0) mask.fill(1, start, end);
    else search(start, start + shape.at(-1)!);
    for (let at = start; at < end && laterRows.length > 0; at++) {
      if (mask[at] === 1)
        mask[at] = +laterRows.every((offset, row) => runsMatch(pattern, (row + 1) * width, array, at + offset, width, tolerance));
    }
  }
  return finish(result);
}
