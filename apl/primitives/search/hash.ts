// Hashes of cells of any kind, such that cells that match have the same hash however they are stored.
// Tolerance is dealt with by sorting the numbers that occur, and hashing each chain of near neighbours as its first member.
import { allocate } from '../../array/allocate';
import { AplArray, Complex, isCharKind, Kind, type Value } from '../../array/value';
import { pollInterrupt } from '../../runtime/machine';
import { sortedFloats } from '../order/spread';
import { copyRun } from '../structure/copy';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { backingOf, sizeOf, startOf } from '../structure/piece';
import { allocatePositions } from '../structure/result';
import type { Cells } from './cells';

const CHARACTER_SALT = 0x5bd1e995;

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);
const identities = new WeakMap<object, number>();
let identityCount = 0;

function identityOf(reference: object): number {
  if (!identities.has(reference)) identities.set(reference, identityCount++);
  return identities.get(reference)!;
}

function combine(hash: number, next: number): number {
  const mixed = Math.imul(hash ^ next, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** `combine`, over a run of integers or code points. */
const runLoop = perKind((data: Slots<number>, salt: number, from: number, to: number): number => {
  let hash = 1;
  for (let index = from; index < to; index++) {
    hash = Math.imul(hash ^ data[index] ^ salt, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
});

/** A real number that is close for complex numbers that are close, and seldom otherwise. */
function projection(item: number | Complex): number {
  const { re, im } = typeof item === 'number' ? { re: item, im: 0 } : item;
  return Math.hypot(re / 4, im / 4) + 0.07 * re + 0.1 * im;
}

class Hasher {
  /** Whether a number was met that tolerance could make equal to another. */
  hasInexact = false;
  hasComplex = false;
  /** The number that stands for each number in hashes, once it is known that some need one. */
  standIn: ((item: number | Complex) => number) | undefined = undefined;

  hashCells({ array, count, size }: Cells): Int32Array {
    const hashes = allocatePositions(count);
    const run = (from: number, to: number): void => {
      for (let cell = from; cell < to; cell++) hashes[cell] = this.hashRun(array, cell * size, size);
    };
    inBlocks(count, run, 16 * size);
    return hashes;
  }

  private hashRun(array: AplArray, start: number, length: number): number {
    const { kind } = array;
    const data = backingOf(array);
    const from = startOf(array) + start;
    const to = from + length;
    if (kind === Kind.Float64 && !this.standIn) return this.hashFloats(data as Float64Array, from, to);
    if (isCharKind(kind)) return runLoop(kind)(data as Slots<number>, CHARACTER_SALT, from, to);
    if (kind <= Kind.Int32 && !this.standIn) return runLoop(kind)(data as Slots<number>, 0, from, to);
    let hash = 1;
    for (let index = from; index < to; index++) hash = combine(hash, this.hashItem(data[index]));
    return hash;
  }

  private hashFloats(data: Float64Array, from: number, to: number): number {
    let hash = 1;
    for (let index = from; index < to; index++) hash = combine(hash, this.hashNumber(data[index]));
    return hash;
  }

  private hashItem(item: Value): number {
    if (item instanceof AplArray) {
      pollInterrupt();
      return this.hashRun(item, 0, sizeOf(item)) ^ item.shape.length;
    }
    if (typeof item === 'string') return item.codePointAt(0)! ^ CHARACTER_SALT;
    if (typeof item !== 'number' && !(item instanceof Complex)) return identityOf(item);
    if (this.standIn) return this.hashNumber(this.standIn(item));
    if (typeof item === 'number') return this.hashNumber(item);
    this.hasComplex = this.hasInexact = true;
    return combine(this.hashNumber(item.re), this.hashNumber(item.im));
  }

  private hashNumber(item: number): number {
    if ((item | 0) === item) return item | 0;
    this.hasInexact = true;
    number[0] = item;
    return combine(words[1], 0) ^ words[0];
  }
}

/** Calls `visit` with each array of numbers, and each number that stands alone, at any depth. */
function visitNumbers(value: Value, visit: (numbers: AplArray | number | Complex) => void): void {
  if (value instanceof AplArray && value.kind === Kind.Boxed) {
    pollInterrupt();
    for (const item of value.data) visitNumbers(item, visit);
  } else if (value instanceof AplArray ? !isCharKind(value.kind) : typeof value === 'number' || value instanceof Complex) {
    visit(value as AplArray | number | Complex);
  }
}

function numbersIn(lists: readonly Cells[], project: (item: number | Complex) => number): Float64Array {
  let count = 0;
  for (const { array } of lists) visitNumbers(array, (numbers) => (count += sizeOf(numbers)));
  const all = allocate(Kind.Float64, count);
  const target = new AplArray([count], Kind.Float64, all);
  let at = 0;
  const add = (numbers: AplArray | number | Complex): void => {
    const end = at + sizeOf(numbers);
    if (numbers instanceof AplArray) {
      copyRun(target, at, numbers, 0, end - at);
      if (project === projection) for (; at < end; at++) all[at] = projection(all[at]);
    } else all[at] = project(numbers);
    at = end;
  };
  for (const { array } of lists) visitNumbers(array, add);
  return all;
}

/** For each number that is near a smaller one, the least number of their chain. */
function chainStarts(numbers: Float64Array, reach: number): Map<number, number> {
  const sorted = sortedFloats(numbers);
  const starts = new Map<number, number>();
  for (let index = 1, start = sorted[0]; index < sorted.length; index++) {
    const previous = sorted[index - 1];
    const next = sorted[index];
    if (next - previous > reach * Math.max(Math.abs(previous), Math.abs(next))) start = next;
    else if (next !== start) starts.set(next, start);
  }
  return starts;
}

export interface Hashes {
  /** Of each cell of each list. */
  hashes: Int32Array[];
  /** Whether cells may match that are not exactly the same. */
  hasNearMatches: boolean;
}

export function hashTogether(lists: readonly Cells[], tolerance: number): Hashes {
  const hasher = new Hasher();
  const exact = { hashes: lists.map((cells) => hasher.hashCells(cells)), hasNearMatches: false };
  if (!hasher.hasInexact || tolerance === 0) return exact;
  const project = hasher.hasComplex ? projection : Number;
  const starts = chainStarts(numbersIn(lists, project), hasher.hasComplex ? 4 * tolerance + 1e-14 : tolerance * 1.01);
  if (starts.size === 0 && !hasher.hasComplex) return exact;
  hasher.standIn = (item) => starts.get(project(item)) ?? project(item);
  return { hashes: lists.map((cells) => hasher.hashCells(cells)), hasNearMatches: true };
}
