// Searching real numbers under comparison tolerance.
// A number is hashed by its bucket: its bits without the last few. A bucket is wider than the tolerance,
// so all that equals a query lies in the buckets of the two ends of its tolerant interval, which are mostly the same one.
import { isInArena, MIN_ARENA_BYTES } from '../../array/arena';
import { inKind } from '../../array/build';
import { Kind, type AplArray } from '../../array/value';
import { simdKernel } from '../../simd/kernels';
import { perKind, type Slots } from '../structure/kernel';
import { allocatePositions } from '../structure/result';
import { insertAndProbe, sparseHashBits } from './integers';

/** Scaling by this moves round numbers, which are common, off the edges of buckets. */
const OFF_EDGE = 0.7390851332151607;

interface Table {
  /** The low bits are one more than the position of a key, or 0. The others are bits of its hash, which spare most reads of keys. */
  slots: Int32Array;
  /** A hash's home slot is what is left of it after this shift. */
  shift: number;
  droppedBits: number;
  keys: Slots<number>;
  scale: number;
  tolerance: number;
  /** A little more than the tolerance, for the rounding of scaled numbers. */
  reach: number;
  hashOf: typeof hashOf;
}

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

function hashOf(scaled: number, droppedBits: number): number {
  // Adding 0 turns ¯0 into 0.
  number[0] = scaled + 0;
  const mixed = Math.imul(words[1], 0x85ebca6b) ^ (words[0] >>> droppedBits);
  return Math.imul(mixed ^ (mixed >>> 16), 0x9e3779b1);
}

const insertLoop = perKind(({ slots, shift, droppedBits, keys, scale, hashOf }: Table, from: number, to: number): void => {
  const wrap = slots.length - 1;
  for (let index = from; index < to; index++) {
    const key = keys[index];
    const hash = hashOf(key * scale, droppedBits);
    const tag = hash << (32 - shift);
    let slot = hash >>> shift;
    while (slots[slot] !== 0 && ((slots[slot] & ~wrap) !== tag || keys[(slots[slot] & wrap) - 1] !== key))
      slot = (slot + 1) & wrap;
    if (slots[slot] === 0) slots[slot] = tag | (index + 1);
  }
});

// The keys of a bucket lie along its chain in the order they were inserted, so the first match on it is the earliest.
const probeLoop = perKind(
  (found: Int32Array, table: Table, queries: Slots<number>, origin: number, from: number, to: number): void => {
    const { slots, shift, droppedBits, keys, scale, reach, tolerance, hashOf } = table;
    const wrap = slots.length - 1;
    for (let index = from; index < to; index++) {
      const query = queries[index];
      const lastHash = hashOf(query * (scale * (1 + reach)), droppedBits);
      let earliest = keys.length;
      for (let hash = hashOf(query * (scale * (1 - reach)), droppedBits); ; hash = lastHash) {
        for (let slot = hash >>> shift; slots[slot] !== 0; slot = (slot + 1) & wrap) {
          if ((slots[slot] & ~wrap) !== hash << (32 - shift)) continue;
          const position = (slots[slot] & wrap) - 1;
          const key = keys[position];
          if (key === query || Math.abs(key - query) <= tolerance * Math.max(Math.abs(key), Math.abs(query))) {
            earliest = Math.min(earliest, position);
            break;
          }
        }
        if (hash === lastHash) break;
      }
      found[index] = earliest + origin;
    }
  },
);

/** The kernels hash in a way of their own, so they do all of a search or none. */
function searchWithKernels(table: Table, keys: AplArray, queries: AplArray, origin: number, found: Int32Array): boolean {
  const { slots, shift, droppedBits, scale, reach, tolerance } = table;
  const [insert, probe] = [simdKernel('insertFloats', found.length / 4), simdKernel('probeFloats', found.length / 4)];
  if (!insert || !probe) return false;
  const floats = inKind(keys, Kind.Float64).data as Float64Array;
  const wanted = queries === keys ? floats : (inKind(queries, Kind.Float64).data as Float64Array);
  if (![slots, floats, wanted, found].every((array) => array.byteLength < MIN_ARENA_BYTES || isInArena(array))) return false;
  const interval = [scale * (1 - reach), scale * (1 + reach)];
  insertAndProbe(
    keys,
    queries,
    (from, to) => insert(slots, shift, droppedBits, floats, scale, from, to),
    (from, to) =>
      probe(found, slots, shift, droppedBits, floats, floats.length, wanted, ...interval, tolerance, origin, from, to),
  );
  return true;
}

export function searchFloats(keys: AplArray, queries: AplArray, tolerance: number, origin: number, found: Int32Array): void {
  const bits = sparseHashBits(keys.data.length, found.length);
  const table: Table = {
    slots: allocatePositions(2 ** bits),
    shift: 32 - bits,
    droppedBits: tolerance === 0 ? 0 : (Math.ceil(Math.log2((tolerance + 1e-15) * 2 ** 54)) + 3) | 0,
    keys: keys.data as Slots<number>,
    scale: OFF_EDGE,
    tolerance,
    reach: tolerance === 0 ? 0 : tolerance * 1.01 + 1e-15,
    hashOf,
  };
  if (searchWithKernels(table, keys, queries, origin, found)) return;
  insertAndProbe(
    keys,
    queries,
    (from, to) => insertLoop(keys.kind)(table, from, to),
    (from, to) => probeLoop(keys.kind, queries.kind)(found, table, queries.data as Slots<number>, origin, from, to),
  );
}
