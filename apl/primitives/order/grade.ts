// ⍋ and ⍒, and sorting. `direction` is 1 for up and ¯1 for down; ties keep their order either way.
//   integers and characters   radix.ts
//   real numbers              spread.ts
//   rows and words            lists.ts
//   anything else, or a few   comparisons under total array ordering, which is the plain definition
import { allocate } from '../../array/allocate';
import { asArray, convertStorage, inKind, packed, vector } from '../../array/build';
import { isSimple, prototypeOf } from '../../array/fill';
import { isCharacters } from '../../array/read';
import { AplArray, Kind, rankOf, type Storage, type Value } from '../../array/value';
import { domainError, rankError } from '../../runtime/errors';
import { machine, settings } from '../../runtime/machine';
import { simdKernel } from '../../simd/kernels';
import { programOf } from '../scalar/kernel/program';
import { MONADS } from '../scalar/monads';
import { itemCells, majorCells } from '../search/cells';
import { isExactKind } from '../search/integers';
import { firstPositions } from '../search/lookup';
import { multiples, selectAlong } from '../selection/gather';
import { axesOf } from '../structure/axis';
import { stridesOf } from '../structure/copy';
import { inBlocks, runsInBlocks, type Slots } from '../structure/kernel';
import { enlist } from '../structure/nest';
import { sizeOf } from '../structure/piece';
import { allocatePositions } from '../structure/result';
import { reverse } from '../structure/rotate';
import { compareRuns, compareValues } from './compare';
import { gradeLists } from './lists';
import { gradeIntegers, sortedIntegers } from './radix';
import { sortedFloats, Spreader } from './spread';

const FEW_CELLS = 24;
/** Up to here, comparing every pair in a row is quicker than branching. */
const MAX_RANKED_ROW = 64;

function toGradable(value: Value): AplArray {
  if (rankOf(value) === 0) throw rankError('a scalar cannot be graded');
  return value as AplArray;
}

export function grade(right: Value, direction: number): Value {
  const array = toGradable(right);
  const origin = settings().indexOrigin;
  if (array.shape[0] < FEW_CELLS) return vector(gradeByComparing(array, direction).map((position) => position + origin));
  return new AplArray([array.shape[0]], Kind.Int32, orderOf(array, direction, origin));
}

function gradeByComparing(array: AplArray, direction: number): number[] {
  const { count, size } = majorCells(array);
  const items = size === 1 && machine.isOptimising ? (array.data as Slots) : undefined;
  const compare = (a: number, b: number): number =>
    direction * (items ? compareValues(items[a], items[b]) : compareRuns(array, a * size, array, b * size, size));
  const order = axesOf(count);
  if (count >= FEW_CELLS) return order.sort(compare);
  for (let next = 1; next < count; next++) {
    let place = next;
    for (; place > 0 && compare(order[place - 1], next) > 0; place--) order[place] = order[place - 1];
    order[place] = next;
  }
  return order;
}

function orderOf(unpacked: AplArray, direction: number, origin: number): Int32Array {
  const array = packed(unpacked);
  const { count, size } = majorCells(array);
  const isFast = machine.isOptimising && count >= FEW_CELLS && size > 0;
  if (isFast && size === 1 && isExactKind(array.kind)) return gradeIntegers(array, direction, origin);
  if (isFast && size === 1 && array.kind === Kind.Float64) return gradeFloats(array, direction, origin);
  const order = (isFast && orderOfCells(array, direction)) || Int32Array.from(gradeByComparing(array, direction));
  if (origin === 1) for (let index = 0; index < order.length; index++) order[index]++;
  return order;
}

function orderOfCells(array: AplArray, direction: number): Int32Array | undefined {
  const { count, size } = majorCells(array);
  if (array.kind === Kind.Boxed) return size === 1 ? orderOfWords(array, direction) : orderOfRecords(array, direction);
  return gradeLists(array, multiples(count + 1, size), direction);
}

function gradeFloats(array: AplArray, direction: number, origin: number): Int32Array {
  const count = array.data.length;
  const source = { keys: ascendingKeys(array, direction), order: multiples(count, 1, origin) };
  const list = { keys: allocate(Kind.Float64, count, true), order: allocatePositions(count, true) };
  new Spreader(list).sortFrom(source, 0, count, 0);
  return list.order;
}

/** Floats whose ascending order is the wanted order of the items. They may be the array's own. */
function ascendingKeys(array: AplArray, direction: number): Float64Array {
  const floats = inKind(array, Kind.Float64);
  if (direction > 0) return floats.data as Float64Array;
  const negated = programOf(MONADS.get('-')!, 1).map(
    [{ kind: Kind.Float64, data: floats.data as Float64Array, repeat: 1 }],
    array.shape,
  )!;
  return inKind(negated, Kind.Float64).data as Float64Array;
}

/** For items that are all simple vectors, either of numbers or of characters. */
function orderOfWords(array: AplArray, direction: number): Int32Array | undefined {
  const words = array.data as Value[];
  const prototype = prototypeOf(words[0]);
  const starts = allocatePositions(words.length + 1);
  let isRagged = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (rankOf(word) !== 1 || !isSimple(word) || prototypeOf(word) !== prototype) return undefined;
    starts[index + 1] = starts[index] + sizeOf(word);
    isRagged ||= sizeOf(word) !== starts[1];
  }
  const items = packed(enlist(array) as AplArray);
  return isExactKind(items.kind) || (items.kind === Kind.Float64 && !isRagged) ? gradeLists(items, starts, direction) : undefined;
}

/** For a table whose columns differ in type: a stable sort by each column, from the last. */
function orderOfRecords(array: AplArray, direction: number): Int32Array | undefined {
  const { count, size } = majorCells(array);
  if (size > Math.log2(count)) return undefined;
  let order = multiples(count, 1);
  for (let column = size - 1; column >= 0; column--) {
    const sofar = order;
    const items = Array.from(sofar, (row) => array.data[row * size + column]);
    order = orderOf(vector(items), direction, 0).map((place) => sofar[place]);
  }
  return order;
}

function sort(right: Value, direction: number): Value {
  const array = toGradable(right);
  if (array.shape.length > 1 || array.kind === Kind.Boxed || array.data.length < FEW_CELLS || !machine.isOptimising) {
    return selectAlong(array, 0, orderOf(array, direction, 0));
  }
  if (array.kind !== Kind.Float64) return new AplArray(array.shape, array.kind, sortedIntegers(array, direction) as Storage);
  const sorted = new AplArray(array.shape, array.kind, sortedFloats(array.data as Float64Array));
  return direction > 0 ? sorted : reverse(sorted, 0);
}

/** Ascending; undefined if the rows are long, or if there is no kernel. */
function orderShortRows(keys: Float64Array, width: number, isGrade: boolean): Storage | undefined {
  const kernel = width >= 2 && width <= MAX_RANKED_ROW ? simdKernel('rankRows', keys.length) : undefined;
  if (!kernel) return undefined;
  const out = allocate(isGrade ? Kind.Int32 : Kind.Float64, keys.length, true);
  const run = (top: number, bottom: number): number | undefined =>
    kernel(isGrade ? 0 : out, isGrade ? out : 0, keys, width, settings().indexOrigin, top, bottom);
  return runsInBlocks(keys.length / width, run, 4 * width) ? out : undefined;
}

function orderLongRows(source: Float64Array, width: number, isGrade: boolean): Storage {
  const keys = convertStorage(new AplArray([source.length], Kind.Float64, source), Kind.Float64) as Float64Array;
  const order = allocatePositions(isGrade ? keys.length : 0, true);
  const origin = settings().indexOrigin;
  for (let index = 0; index < order.length; index++) order[index] = (index % width) + origin;
  const spreader = new Spreader({ keys, order });
  const sortRows = (from: number, to: number): void => {
    for (let row = from; row < to; row++) spreader.sort(row * width, (row + 1) * width);
  };
  inBlocks(keys.length / width, sortRows, width);
  return isGrade ? order : keys;
}

/** Grades, or sorts, each vector along the last axis of an array of real numbers or of characters; undefined for any other. */
export function orderRows(value: Value, direction: number, isGrade: boolean): Value | undefined {
  const array = packed(asArray(value));
  if (array.kind === Kind.Boxed) return undefined;
  const width = array.shape.at(-1)!;
  const keys = ascendingKeys(array, isGrade ? direction : 1);
  const data = orderShortRows(keys, width, isGrade) ?? orderLongRows(keys, width, isGrade);
  if (isGrade) return new AplArray(array.shape, Kind.Int32, data);
  const sorted = inKind(new AplArray(array.shape, Kind.Float64, data), array.kind);
  return direction > 0 ? sorted : reverse(sorted, array.shape.length - 1);
}

/** `(⊂⍋right)⌷right`, which for a vector is `right[⍋right]`. */
export function sortUp(right: Value): Value {
  return sort(right, 1);
}

export function sortDown(right: Value): Value {
  return sort(right, -1);
}

/** Dyadic grade: characters weigh by their index along each axis of `left`, and its last axis counts most. */
export function gradeByAlphabet(left: Value, right: Value, direction: number): Value {
  if (rankOf(left) === 0) throw rankError('the collating sequence cannot be a scalar');
  const { count, size } = majorCells(toGradable(right));
  if (!isCharacters(left) || !isCharacters(right)) throw domainError('both arguments must be simple arrays of characters');
  const alphabet = itemCells(left);
  const firsts = firstPositions(alphabet, alphabet, 0);
  const found = firstPositions(alphabet, itemCells(right), 0);
  const { shape } = asArray(left);
  const strides = stridesOf(shape);
  const weights = allocatePositions(found.length * shape.length);
  shape.forEach((length, axis) => {
    const least = allocatePositions(alphabet.count + 1).fill(length);
    firsts.forEach((first, position) => (least[first] = Math.min(least[first], Math.floor(position / strides[axis]) % length)));
    for (let cell = 0; cell < count; cell++) {
      const start = (cell * shape.length + shape.length - 1 - axis) * size;
      for (let offset = 0; offset < size; offset++) weights[start + offset] = least[found[cell * size + offset]];
    }
  });
  return grade(new AplArray([count, size * shape.length], Kind.Int32, weights), direction);
}
