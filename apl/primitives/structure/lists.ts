// Many simple vectors, such as words, laid end to end so that one loop can go over them all.
import { allocateArray } from '../../array/allocate';
import { commonKind, fromItems } from '../../array/build';
import { AplArray, Kind, type Shape, type Value } from '../../array/value';
import { runLoop } from './copy';
import { inBlocks } from './kernel';
import { copyItems, kindOfValue } from './mix';
import { backingOf, makePieces, startOf } from './piece';
import { allocatePositions, padWithPrototype } from './result';

export interface Lists {
  /** A vector of real numbers or of characters. */
  readonly items: AplArray;
  /** Where each list starts, and at last where they all end. */
  readonly starts: Int32Array;
}

/** Fewer vectors are not worth laying out. */
export const MANY_LISTS = 256;
/** Longer vectors are better taken one at a time. */
const MAX_MEAN_LENGTH = 256;
/** In items moved, for reaching one vector. */
export const LIST_COST = 32;

/** Undefined unless the items are short vectors, all of real numbers or all of characters. */
export function listsOf({ kind: outerKind, data }: AplArray): Lists | undefined {
  if (outerKind !== Kind.Boxed || !(data[0] instanceof AplArray)) return undefined;
  const vectors = data as AplArray[];
  const starts = allocatePositions(vectors.length + 1);
  const limit = Math.min(MAX_MEAN_LENGTH * vectors.length, 2 ** 30);
  let kind = kindOfValue(vectors[0]);
  for (let index = 0, total = 0; index < vectors.length; index++) {
    const vector = vectors[index];
    if (!(vector instanceof AplArray) || vector.shape.length !== 1 || (total += vector.shape[0]) > limit) return undefined;
    if (vector.kind !== kind || kind === Kind.Boxed) kind = commonKind(kind, kindOfValue(vector));
    if (kind === Kind.Boxed) return undefined;
    starts[index + 1] = total;
  }
  const items = allocateArray(kind, [starts[vectors.length]], undefined, true);
  const loop = runLoop(kind);
  const copy = (from: number, to: number): void => {
    for (let index = from; index < to; index++) {
      const vector = vectors[index];
      if (vector.kind === kind) loop(items.data, starts[index], backingOf(vector), startOf(vector), vector.shape[0]);
      else copyItems(items, starts[index], vector);
    }
  };
  inBlocks(vectors.length, copy, LIST_COST);
  return { items, starts };
}

/** `∊amount↑¨lists` */
export function takeFromEach(amount: number, { items, starts }: Lists): AplArray {
  const size = Math.abs(amount);
  const result = allocateArray(items.kind, [(starts.length - 1) * size], undefined, true);
  padWithPrototype(result, items);
  const loop = runLoop(items.kind);
  const copy = (from: number, to: number): void => {
    for (let list = from; list < to; list++) {
      const length = Math.min(size, starts[list + 1] - starts[list]);
      if (amount > 0) loop(result.data, list * size, items.data, starts[list], length);
      else loop(result.data, (list + 1) * size - length, items.data, starts[list + 1] - length, length);
    }
  };
  inBlocks(starts.length - 1, copy, LIST_COST);
  return result;
}

/** The nested array of the lists. */
export function fromLists({ items, starts }: Lists, shape: Shape): Value {
  const startAt = (list: number): number => starts[list];
  return fromItems(
    shape,
    makePieces(items, starts.length - 1, startAt, (list) => starts[list + 1]),
  );
}
