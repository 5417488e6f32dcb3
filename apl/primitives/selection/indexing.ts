// Bracket indexing, indexed assignment and ⌷. A result never shares storage with the array, whose owner may go on changing it.
import { asArray, commonKind, convertStorage, enclose, fromItems, itemsOf, kindOfItem } from '../../array/build';
import { isSimple, prototypeOf } from '../../array/fill';
import {
  AplArray,
  countOf,
  itemAt,
  Kind,
  rankOf,
  sameShape,
  shapeOf,
  sizeOfShape,
  type Shape,
  type Value,
} from '../../array/value';
import { domainError, lengthError, rankError } from '../../runtime/errors';
import { machine, pollInterrupt, settings } from '../../runtime/machine';
import { isInReach, simdKernel } from '../../simd/kernels';
import { plural, spellShape, toAxes, toIntegerArray } from '../structure/axis';
import { copyRegion, copyRun, stridesOf } from '../structure/copy';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { sizeOf } from '../structure/piece';
import { rangeOf } from '../structure/range';
import { allocatePositions, copyableTo, elementOf, finish, kindOfArray, rearrange } from '../structure/result';
import { allSums, FROM_THE_START, gather, multiples, scatter, type Selection } from './gather';
import { outOfRange, pick, positionAlong, positionIn, replaceAtPath } from './pick';

/** One for each axis, undefined where the whole axis is meant; or a single nested one, for choose and reach indexing. */
export type Indices = readonly (Value | undefined)[];

export function index(array: Value, indices: Indices): Value {
  if (machine.isOptimising && array instanceof AplArray) {
    const position = singlePosition(array.shape, indices);
    if (position >= 0) return enclose(itemAt(array, position));
    if (array.shape.length === 1 && indices.length === 1 && isSimpleIndex(indices[0])) return indexVector(array, indices[0]);
    if (array.shape.length === 2 && indices.length === 2) {
      const line = lineOf(array, indices[0], indices[1]);
      if (line !== undefined) return line;
    }
  }
  const paths = reachPaths(array, indices);
  if (paths === undefined) return gather(array, selectionOf(shapeOf(array), indices));
  const items = itemsOf(paths).map((path) => pick(path, array));
  return fromItems(paths.shape, items, prototypeOf(array));
}

export function assignIndexed(array: Value, indices: Indices, items: Value, mayMutate: boolean): Value {
  if (mayMutate && machine.isOptimising && array instanceof AplArray && rankOf(items) === 0) {
    const position = singlePosition(array.shape, indices);
    const item = itemAt(items, 0);
    if (position >= 0 && commonKind(array.kind, kindOfItem(item)) === array.kind) {
      array.data[position] = elementOf(item, array.kind);
      return array;
    }
  }
  const paths = reachPaths(array, indices);
  if (paths !== undefined) return assignAtPaths(array, paths, items, mayMutate);
  return assignSelection(array, selectionOf(shapeOf(array), indices), items, mayMutate);
}

/** The position that one number for each axis names; ¯1 for any other indices. */
function singlePosition(shape: Shape, indices: Indices): number {
  if (indices.length !== shape.length) return -1;
  let position = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    const along = indices[axis];
    if (typeof along !== 'number') return -1;
    position = position * shape[axis] + positionAlong(along, shape[axis]);
  }
  return position;
}

/** One row or one column of a matrix; undefined for any other indices. */
function lineOf(matrix: AplArray, row: Value | undefined, column: Value | undefined): Value | undefined {
  const [height, width] = matrix.shape;
  const isRow = typeof row === 'number' && column === undefined;
  if (!isRow && (row !== undefined || typeof column !== 'number')) return undefined;
  const start = isRow ? positionAlong(row, height) * width : positionAlong(column!, width);
  const shape = [isRow ? width : height];
  return rearrange(matrix, shape, (target, array) => {
    if (isRow) copyRun(target, 0, array, start, width);
    else copyRegion({ array: target, start: 0, strides: [1] }, { array, start, strides: [width] }, shape);
  });
}

function isSimpleIndex(indices: Value | undefined): indices is AplArray {
  return indices instanceof AplArray && isSimple(indices);
}

/** Returns where the first index that is out of range is, or ¯1. */
const lookUpLoop = perKind(
  (target: Slots, source: Slots, indices: Slots<number>, origin: number, from: number, to: number): number => {
    const length = source.length;
    for (let at = from; at < to; at++) {
      const position = indices[at] - origin;
      if (position < 0 || position >= length) return at;
      target[at] = source[position];
    }
    return -1;
  },
);

function indexVector(array: AplArray, written: AplArray): Value {
  const length = array.data.length;
  if (written.kind === Kind.Boxed || length === 0) {
    const items = itemsOf(written).map((each) => itemAt(array, positionAlong(each, length)));
    return fromItems(written.shape, items, items.length === 0 ? prototypeOf(array) : undefined);
  }
  const { kind, data, shape } = toIntegerArray(written, 'an index');
  const origin = settings().indexOrigin;
  return rearrange(array, shape, (target, source) => {
    const loop = lookUpLoop(target.kind === source.kind ? source.kind : Kind.Boxed, kind);
    const kernel = isInReach(source.data, data.length) ? simdKernel('lookUp', data.length, source.kind, kind) : undefined;
    inBlocks(data.length, (from, to) => {
      const fault =
        kernel?.(target.data, source.data, data, length, origin, from, to) ??
        loop(target.data, source.data, data, origin, from, to);
      if (fault >= 0) throw outOfRange(data[fault], length);
    });
  });
}

/** Indices along one axis, counted from 0. */
function positionsAlong(written: Value, length: number): Int32Array {
  const positions = allocatePositions(countOf(written), true);
  if (!(written instanceof AplArray) || written.kind === Kind.Boxed) {
    for (let at = 0; at < positions.length; at++) positions[at] = positionAlong(itemAt(written, at), length);
    return positions;
  }
  const indices = toIntegerArray(written, 'an index');
  if (positions.length === 0) return positions;
  const convert = simdKernel('toPositions', positions.length, indices.kind);
  if (convert?.(positions, indices.data, positions.length, length, settings().indexOrigin) === 1) return positions;
  const { min, max } = rangeOf(indices);
  positionAlong(min, length);
  positionAlong(max, length);
  positions.set(indices.data);
  if (settings().indexOrigin === 1) for (let at = 0; at < positions.length; at++) positions[at]--;
  return positions;
}

/** The single nested index, if it reaches below the top level of the array. */
function reachPaths(array: Value, indices: Indices): AplArray | undefined {
  const paths = indices[0];
  if (indices.length !== 1 || paths === undefined || isSimple(paths)) return undefined;
  const rank = rankOf(array);
  return itemsOf(paths).every((path) => sizeOf(path) === rank && isSimple(path)) ? undefined : (paths as AplArray);
}

export function selectionOf(lengths: Shape, indices: Indices): Selection {
  const only = indices.length === 1 ? indices[0] : 0;
  if (only === undefined) return { shape: lengths, starts: FROM_THE_START, positions: FROM_THE_START, run: sizeOfShape(lengths) };
  if (!isSimple(only)) return chosenSelection(lengths, only as AplArray);
  if (indices.length !== lengths.length) {
    throw rankError(
      `an array of rank ${lengths.length} needs ${plural(lengths.length, 'index', 'indices')}, not ${indices.length}`,
    );
  }
  const shape: number[] = [];
  const lists: (Int32Array | undefined)[] = [];
  let last = -1;
  for (let axis = 0; axis < lengths.length; axis++) {
    const along = indices[axis];
    if (along === undefined) shape.push(lengths[axis]);
    else for (const length of shapeOf(along)) shape.push(length);
    lists.push(along === undefined ? undefined : positionsAlong(along, lengths[(last = axis)]));
  }
  const run = sizeOfShape(lengths.slice(last + 1));
  let starts = FROM_THE_START;
  if (last < 0 || sizeOfShape(shape) === 0) return { shape, starts, positions: starts, run: sizeOfShape(shape) };
  const strides = stridesOf(lengths);
  for (let axis = 0; axis < last; axis++) {
    const list = lists[axis];
    starts =
      axis === 0 && !list
        ? multiples(lengths[0], strides[0])
        : allSums(starts, list ?? multiples(lengths[axis], 1), strides[axis]);
  }
  const positions = lists[last]!;
  // A column is then read by one long loop, not by a short one for each row.
  if (run === 1 && positions.length === 1) return { shape, starts: positions, positions: starts, run };
  return { shape, starts, positions, run };
}

function chosenSelection(lengths: Shape, indices: AplArray): Selection {
  const positions = allocatePositions(indices.data.length);
  inBlocks(positions.length, (from, to) => {
    for (let at = from; at < to; at++) positions[at] = positionIn(indices.data[at], lengths);
  });
  return { shape: indices.shape, starts: FROM_THE_START, positions, run: 1 };
}

function checkConforms(shape: Shape, items: Value): void {
  const given = shapeOf(items);
  if (countOf(items) === 1 || sameShape(shape, given)) return;
  // Axes of length 1 do not count, so a vector can be assigned to a one-row matrix of places.
  const significant = (lengths: Shape): Shape => lengths.filter((length) => length !== 1);
  if (sameShape(significant(shape), significant(given))) return;
  throw lengthError(`the places have shape ${spellShape(shape)}, the new items have shape ${spellShape(given)}`);
}

/** `value` with the selected items replaced. */
export function assignSelection(value: Value, selection: Selection, items: Value, mayMutate: boolean): Value {
  checkConforms(selection.shape, items);
  const array = asArray(value);
  const source = asArray(items);
  const isEmpty = sizeOfShape(selection.shape) === 0;
  const kind = isEmpty ? array.kind : commonKind(array.kind, kindOfArray(source));
  const isInPlace = mayMutate && kind === array.kind && source.data !== array.data;
  const target = isInPlace ? array : new AplArray(array.shape, kind, convertStorage(array, kind), array.fill);
  if (isEmpty) return target.shape.length === 0 ? value : target;
  scatter(target, selection, copyableTo(source, kind));
  // Looking for a narrower kind costs as much as a copy, so it is done only after one.
  return isInPlace && target.shape.length > 0 ? target : finish(target);
}

function assignAtPaths(array: Value, paths: AplArray, items: Value, mayMutate: boolean): Value {
  checkConforms(paths.shape, items);
  const step = countOf(items) === 1 ? 0 : 1;
  // One path is checked to its end before anything changes; of several, a later one might fail.
  const copies = new Set<Value>(mayMutate && paths.data.length === 1 ? [array] : []);
  let result = array;
  itemsOf(paths).forEach((path, at) => {
    pollInterrupt();
    result = replaceAtPath(result, path, itemAt(items, at * step), copies);
  });
  if (!(result instanceof AplArray) || copies.has(result)) return result;
  return new AplArray(result.shape, result.kind, convertStorage(result, result.kind), result.fill);
}

/** Dyadic ⌷ */
export function squad(left: Value, right: Value, axis?: Value): Value {
  if (rankOf(left) > 1) throw rankError(`the left argument must be a scalar or a vector, not of rank ${rankOf(left)}`);
  const given = itemsOf(left);
  const shape = shapeOf(right);
  if (axis === undefined && machine.isOptimising) {
    if (typeof left === 'number' && shape.length === 2) return lineOf(right as AplArray, left, undefined)!;
    const position = singlePosition(shape, given);
    if (position >= 0) return enclose(itemAt(right, position));
  }
  const axes = axis === undefined ? given.map((_, each) => each) : toAxes(axis, shape.length);
  if (axes.length !== given.length) throw lengthError(`left has ${plural(given.length, 'item')}, the axis has ${axes.length}`);
  if (given.length > shape.length) throw lengthError(`left has ${plural(given.length, 'item')}, right has rank ${shape.length}`);
  if (given.length === 0) return right;
  const indices: (Value | undefined)[] = shape.map(() => undefined);
  axes.forEach((each, at) => (indices[each] = given[at]));
  if (!given.every(isSimple)) throw domainError('an index must be an integer');
  return index(right, indices);
}
