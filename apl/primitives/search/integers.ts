// Searching integers and code points, which comparison tolerance never makes equal.
//   a range not much longer than the arguments   a table with a slot for each value
//   any other                                    open-address hashing
import { allocate } from '../../array/allocate';
import { MIN_ARENA_BYTES } from '../../array/arena';
import { fillElements } from '../../array/bulk';
import { isCharKind, Kind, type AplArray } from '../../array/value';
import { simdKernel } from '../../simd/kernels';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { rangeOf } from '../structure/range';
import { allocatePositions } from '../structure/result';

/** The `length` consecutive integers from `min`. */
export interface Span {
  min: number;
  length: number;
}

/** In items moved. A probe may miss the cache, and meet many neighbours. */
const PROBE_COST = 128;

const BYTE_SPANS: Partial<Record<Kind, Span>> = {
  [Kind.Boolean]: { min: 0, length: 2 },
  [Kind.Int8]: { min: -128, length: 256 },
  [Kind.Char8]: { min: 0, length: 256 },
};

export function isExactKind(kind: Kind): boolean {
  return kind <= Kind.Int32 || isCharKind(kind);
}

/** A span that holds every element, if a table of it is cheap beside a job of `work` items. */
export function tableSpan(array: AplArray, work: number): Span | undefined {
  const known = BYTE_SPANS[array.kind];
  // For a long array the true span is worth a pass, as a search for first occurrences ends once it has seen them all.
  if (known && work >= 64 && array.data.length < MIN_ARENA_BYTES) return known;
  const { min, max } = rangeOf(array);
  return max - min < Math.min(4 * work + 16, 2 ** 26) ? { min: min | 0, length: (max - min + 1) | 0 } : undefined;
}

/** The number of bits that number the slots of a hash table for `count` keys, which then fill at most two thirds of it. */
export function hashBits(count: number): number {
  return 32 - Math.clz32(Math.max(count * 1.5, 4));
}

// A slot holds how far from the end its value first occurs, so that an untouched slot means "not found".
const recordLoop = perKind((slots: Int32Array, data: Slots<number>, min: number, from: number, to: number): void => {
  for (let distance = from + 1; distance <= to; distance++) slots[data[data.length - distance] - min] = distance;
});

const recallLoop = perKind(
  (found: Int32Array, slots: Int32Array, data: Slots<number>, min: number, missing: number, from: number, to: number): void => {
    const span = slots.length - 1;
    for (let index = from; index < to; index++) {
      // Whatever is outside the span gets the last slot, with no branch, and in integers where Math.min would use floats.
      const slot = (data[index] - min) | 0;
      found[index] = missing - slots[(span + ((slot - span) & -(+(slot >>> 0 < span >>> 0) | 0))) | 0];
    }
  },
);

// Slots come in pairs: a key, then its distance from the end.
const insertLoop = perKind((slots: Int32Array, shift: number, data: Slots<number>, from: number, to: number): void => {
  const wrap = slots.length - 1;
  for (let index = from; index < to; index++) {
    const key = data[index] | 0;
    let slot = (Math.imul(key ^ (key >>> 15), 0x9e3779b1) >>> shift) << 1;
    while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & wrap;
    if (slots[slot + 1] === 0) {
      slots[slot] = key;
      slots[slot + 1] = data.length - index;
    }
  }
});

const probeLoop = perKind(
  (found: Int32Array, slots: Int32Array, shift: number, data: Slots<number>, missing: number, from: number, to: number): void => {
    const wrap = slots.length - 1;
    for (let index = from; index < to; index++) {
      const key = data[index] | 0;
      let slot = (Math.imul(key ^ (key >>> 15), 0x9e3779b1) >>> shift) << 1;
      while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & wrap;
      found[index] = missing - slots[slot + 1];
    }
  },
);

/** Bits for a table that many more queries than keys will probe: a sparse one spares them mispredicted branches. */
export function sparseHashBits(keys: number, queries: number): number {
  return hashBits(Math.max(keys, Math.min(keys * 16, queries, 2 ** 15)));
}

type Pass = (from: number, to: number) => void;

/** An array that is searched for its own items needs only the keys so far, so a block is probed while its slots are in the cache. */
export function insertAndProbe(keys: AplArray, queries: AplArray, insert: Pass, probe: Pass): void {
  if (keys === queries) inBlocks(keys.data.length, (from, to) => (insert(from, to), probe(from, to)), PROBE_COST);
  else {
    inBlocks(keys.data.length, insert, PROBE_COST);
    inBlocks(queries.data.length, probe, PROBE_COST);
  }
}

export function searchIntegers(table: AplArray, queries: AplArray, origin: number, found: Int32Array): void {
  const keys = table.data as Slots<number>;
  const wanted = queries.data as Slots<number>;
  const missing = keys.length + origin;
  const span = tableSpan(table, keys.length + wanted.length);
  if (span) {
    const slots = allocatePositions(span.length + 1);
    const record = simdKernel('recordSlots', keys.length / 4, table.kind);
    const recall = simdKernel('recallSlots', wanted.length / 4, queries.kind);
    inBlocks(
      keys.length,
      (from, to) =>
        record?.(slots, keys, keys.length, span.min, from, to) ?? recordLoop(table.kind)(slots, keys, span.min, from, to),
    );
    inBlocks(
      wanted.length,
      (from, to) =>
        recall?.(found, slots, span.length, wanted, span.min, missing, from, to) ??
        recallLoop(queries.kind)(found, slots, wanted, span.min, missing, from, to),
    );
    return;
  }
  const bits = sparseHashBits(keys.length, wanted.length);
  const slots = allocatePositions(2 * 2 ** bits);
  insertAndProbe(
    table,
    queries,
    (from, to) => insertLoop(table.kind)(slots, 32 - bits, keys, from, to),
    (from, to) => probeLoop(queries.kind)(found, slots, 32 - bits, wanted, missing, from, to),
  );
}

const markLoop = perKind((marks: Uint8Array, data: Slots<number>, min: number, mark: number, from: number, to: number): void => {
  for (let index = from; index < to; index++) marks[data[index] - min] = mark;
});

const testLoop = perKind(
  (mask: Uint8Array, marks: Uint8Array, data: Slots<number>, min: number, from: number, to: number): void => {
    const span = marks.length - 1;
    for (let index = from; index < to; index++) {
      const slot = (data[index] - min) | 0;
      mask[index] = marks[(span + ((slot - span) & -(+(slot >>> 0 < span >>> 0) | 0))) | 0];
    }
  },
);

/** Writes `mark` for each query that is in the table, and the other Boolean for the rest. */
export function markIntegers(table: AplArray, span: Span, queries: AplArray, mark: number, mask: Uint8Array): void {
  const [keys, wanted] = [table.data as Slots<number>, queries.data as Slots<number>];
  const marks = allocate(Kind.Boolean, span.length + 1, true);
  fillElements(marks, Kind.Boolean, 1 - mark);
  const put = simdKernel('markSlots', keys.length / 4, table.kind);
  const test = simdKernel('testSlots', wanted.length / 4, queries.kind);
  inBlocks(
    keys.length,
    (from, to) => put?.(marks, keys, span.min, mark, from, to) ?? markLoop(table.kind)(marks, keys, span.min, mark, from, to),
  );
  inBlocks(
    mask.length,
    (from, to) =>
      test?.(mask, marks, span.length, wanted, span.min, from, to) ??
      testLoop(queries.kind)(mask, marks, wanted, span.min, from, to),
  );
}

const firstsLoop = perKind(
  (firsts: Int32Array, known: number, seen: Uint8Array, data: Slots<number>, min: number, from: number, to: number): number => {
    let count = known;
    for (let index = from; index < to && count < seen.length; index++) {
      const slot = data[index] - min;
      firsts[count] = index;
      count += 1 - seen[slot];
      seen[slot] = 1;
    }
    return count;
  },
);

/** Where each distinct element first occurs, in order. */
export function firstsOfIntegers(array: AplArray, span: Span): Int32Array {
  const data = array.data as Slots<number>;
  const seen = allocate(Kind.Boolean, span.length);
  const firsts = allocatePositions(Math.min(span.length, data.length));
  let count = 0;
  // The kernel branches, which pays where few items are new.
  const kernel = data.length > 8 * span.length ? simdKernel('findFirsts', data.length / 4, array.kind) : undefined;
  inBlocks(
    data.length,
    (from, to) =>
      (count =
        kernel?.(firsts, seen, count, span.length, data, span.min, from, to) ??
        firstsLoop(array.kind)(firsts, count, seen, data, span.min, from, to)),
  );
  return count === firsts.length ? firsts : firsts.subarray(0, count);
}
