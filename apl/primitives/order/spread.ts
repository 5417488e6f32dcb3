// A stable sort of real numbers. They are spread over buckets by their place between the least and the greatest,
// a crowded bucket is spread again, and an insertion sort finishes what is then almost in order.
import { allocate } from '../../array/allocate';
import { MIN_ARENA_BYTES } from '../../array/arena';
import { copyElements, fillElements } from '../../array/bulk';
import { Kind } from '../../array/value';
import { pollInterrupt } from '../../runtime/machine';
import { inBlocks } from '../structure/kernel';
import { allocatePositions } from '../structure/result';
import { passesFor, PLAIN_PASSES, type Keyed } from './spread-passes';

const NO_ORDER = new Int32Array(0);
const INSERTION_LENGTH = 20;
/** Up to here, a range and its counts stay in the cache. */
const CACHED_LENGTH = 2 ** 14;
/** The streams of writes that a pass over a longer range can keep up. */
const WIDE_BUCKETS = 2 ** 10;
/** Keys that are still crowded after this many rounds are too skewed to spread. */
const MAX_ROUNDS = 10;

function copyKeyed(target: Keyed, at: number, source: Keyed, from: number, length: number): void {
  if (length > 64) {
    copyElements(target.keys, Kind.Float64, at, source.keys, Kind.Float64, from, length);
    if (source.order.length > 0) copyElements(target.order, Kind.Int32, at, source.order, Kind.Int32, from, length);
    return;
  }
  for (let index = 0; index < length; index++) target.keys[at + index] = source.keys[from + index];
  for (let index = 0; index < length && source.order.length > 0; index++) target.order[at + index] = source.order[from + index];
}

export class Spreader {
  private spare: Keyed = { keys: new Float64Array(0), order: NO_ORDER };
  private readonly countsByRound: Int32Array[] = [];
  /** Scratch space has at least this many items, so that the kernels can reach it if they can reach the list. */
  private readonly leastRoom: number;

  constructor(private readonly list: Keyed) {
    this.leastRoom = list.keys.length >= MIN_ARENA_BYTES / 4 ? MIN_ARENA_BYTES / 4 : 0;
  }

  /** Sorts a range of the list in place. */
  sort(from: number, to: number, round = 0): void {
    const length = to - from;
    if (length <= INSERTION_LENGTH) return PLAIN_PASSES.finish(this.list, from, to);
    if (this.spare.keys.length < length) {
      const room = Math.max(Math.min(2 * length, this.list.keys.length), this.leastRoom);
      this.spare = {
        keys: allocate(Kind.Float64, room, true),
        order: this.list.order.length > 0 ? allocatePositions(room, true) : NO_ORDER,
      };
    }
    copyKeyed(this.spare, 0, this.list, from, length);
    this.sortFrom(this.spare, from, length, round);
  }

  private clearedCounts(round: number, buckets: number): Int32Array {
    if (!(this.countsByRound[round]?.length >= buckets))
      this.countsByRound[round] = allocatePositions(Math.max(2 * buckets, this.leastRoom), true);
    fillElements(this.countsByRound[round], Kind.Int32, 0, 0, buckets);
    return this.countsByRound[round];
  }

  /** Writes the first `length` entries of `source` to the list from `start` on, in order. */
  sortFrom(source: Keyed, start: number, length: number, round: number): void {
    const { list } = this;
    const buckets = length > CACHED_LENGTH ? WIDE_BUCKETS : 4 * Math.ceil(length / 2);
    const cursors = this.clearedCounts(round, buckets);
    const passes = passesFor(source, list, cursors);
    const { min, max } = passes.measure(source.keys, length);
    if (min === max) return copyKeyed(list, start, source, 0, length);
    const scale = (buckets - 1) / (max - min);
    if (round === MAX_ROUNDS || scale === 0 || scale === Infinity) return this.sortByComparing(source, start, length);
    inBlocks(length, (from, to) => passes.count(cursors, source.keys, min, scale, from, to));
    const greatest = passes.accumulate(cursors, buckets, start);
    inBlocks(length, (from, to) => passes.deal(list, cursors, source, min, scale, from, to));
    if (greatest <= INSERTION_LENGTH) return passes.finish(list, start, start + length);
    for (let bucket = 0, from = start; bucket < buckets; from = cursors[bucket++]) this.sort(from, cursors[bucket], round + 1);
  }

  private sortByComparing({ keys, order }: Keyed, start: number, length: number): void {
    const places = Array.from({ length }, (_, place) => place).sort((a, b) => (pollInterrupt(), keys[a] - keys[b]));
    places.forEach((place, index) => {
      this.list.keys[start + index] = keys[place];
      if (order.length > 0) this.list.order[start + index] = order[place];
    });
  }
}

export function sortedFloats(keys: Float64Array): Float64Array {
  const sorted = allocate(Kind.Float64, keys.length, true);
  if (keys.length > 0) new Spreader({ keys: sorted, order: NO_ORDER }).sortFrom({ keys, order: NO_ORDER }, 0, keys.length, 0);
  return sorted;
}
