// Running the SIMD loops of a chain over some streams, a block at a time.
import { isInArena } from '../../../array/arena';
import type { Kind, TypedStorage } from '../../../array/value';
import { GROUP } from '../../../simd/assembler';
import { callWithAddresses, type KernelArgument } from '../../../simd/kernels';
import type { Chain } from '../kernel/chain';
import type { Stream } from '../kernel/stream';
import { compileLoop, Lie, variantsOf, type Goal, type SimdLoop } from './compile';

/** From here on an array of floats is in the arena. */
const MIN_COUNT = 2048;
/** A block that SIMD refuses is done again in JavaScript. */
const BLOCK_LENGTH = 2 ** 16;
/** Below this, adding a block of 32-bit integers is exact. */
const MAX_EXACT_TOTAL = 2 ** 52;
/** After this many blocks in a row that SIMD could not finish, the data is not of its sort. */
const MAX_REFUSALS = 4;

/** A chain's loops, by all that they depend on. */
export type SimdLoops = Map<string, SimdLoop | null>;

function lieOf({ data, repeat }: Stream, count: number): Lie {
  if (typeof data === 'number') return Lie.Single;
  return repeat > 1 ? Lie.PerRow : data.length === count ? Lie.Table : Lie.SameRow;
}

function partOf(data: TypedStorage, from: number, to: number): KernelArgument {
  return isInArena(data) ? data.byteOffset + from * data.BYTES_PER_ELEMENT : data.subarray(from, to);
}

export class SimdBlocks {
  private readonly key: string;
  private goal: Goal | undefined;
  private loop: SimdLoop | null = null;
  private refusals = 0;

  private constructor(
    private readonly chain: Chain,
    private readonly loops: SimdLoops,
    private readonly streams: readonly Stream[],
    private readonly lies: readonly Lie[],
    private readonly width: number,
    private readonly count: number,
  ) {
    this.key = `${streams.map(({ kind }) => kind).join('')} ${lies.join('')} ${variantsOf(chain, streams)}`;
  }

  /** Undefined unless there are many items, and the streams that are spread agree on long enough rows. */
  static over(chain: Chain, loops: SimdLoops, streams: readonly Stream[], count: number): SimdBlocks | undefined {
    if (count < MIN_COUNT) return undefined;
    const lies = streams.map((stream) => lieOf(stream, count));
    const widths = streams.flatMap(({ data, repeat }, input) =>
      lies[input] === Lie.PerRow ? [repeat] : lies[input] === Lie.SameRow ? [(data as TypedStorage).length] : [],
    );
    const width = widths[0] ?? count;
    return width >= GROUP && widths.every((other) => other === width)
      ? new SimdBlocks(chain, loops, streams, lies, width, count)
      : undefined;
  }

  /** The end of the block that starts at `from`: a part of one row, or some whole rows. */
  endOfBlock(from: number): number {
    const { width } = this;
    const row = Math.floor(from / width);
    if (width >= BLOCK_LENGTH) return from + BLOCK_LENGTH + GROUP > (row + 1) * width ? (row + 1) * width : from + BLOCK_LENGTH;
    let rows = Math.floor(BLOCK_LENGTH / width);
    this.streams.forEach(({ data, repeat }) => {
      if (repeat > 1 && typeof data !== 'number') rows = Math.min(rows, data.length - (row % data.length));
    });
    return Math.min(this.count, from + rows * width);
  }

  private call(
    loop: SimdLoop,
    out: TypedStorage | undefined,
    from: number,
    to: number,
    tolerance: number,
    total: number,
  ): number {
    const width = Math.min(this.width, to - from);
    const rows = (to - from) / width;
    const parameters: KernelArgument[] = [out ? partOf(out, from, to) : 0, rows, width, tolerance, total];
    this.streams.forEach(({ data, repeat }, input) => {
      if (typeof data === 'number') return void parameters.push(data);
      const start = Math.floor(from / repeat) % data.length;
      const lie = this.lies[input];
      parameters.push(partOf(data, start, start + (lie === Lie.Table ? to - from : lie === Lie.SameRow ? width : rows)));
    });
    return callWithAddresses(loop.run, out ? 1 : 0, parameters) ?? NaN;
  }

  private loopFor(goal: Goal, hopes: boolean): SimdLoop | null {
    const key = `${this.key} ${goal} ${hopes}`;
    if (!this.loops.has(key)) this.loops.set(key, compileLoop(this.chain, this.streams, this.lies, goal, hopes));
    return this.loops.get(key)!;
  }

  private run(goal: Goal, out: TypedStorage | undefined, from: number, to: number, tolerance: number, total: number): number {
    if (goal !== this.goal) [this.goal, this.loop, this.refusals] = [goal, this.loopFor(goal, true), 0];
    while (this.loop && this.refusals < MAX_REFUSALS) {
      if (this.loop.isUnordered && !(Number.isInteger(total) && Math.abs(total) < MAX_EXACT_TOTAL)) break;
      const result = this.call(this.loop, out, from, to, tolerance, total);
      this.refusals = Number.isFinite(result) ? 0 : this.refusals + 1;
      if (this.refusals === 0) return result;
      if (!this.loop.hasHoped) break;
      this.loop = this.loopFor(goal, false);
    }
    return NaN;
  }

  /** False if it refuses the block. */
  map(out: TypedStorage, kind: Kind, from: number, to: number, tolerance: number): boolean {
    return this.run(kind, out, from, to, tolerance, 0) === 0;
  }

  /** Takes whole groups of items into `total`. NaN if it refuses them. */
  fold(glyph: string, total: number, from: number, to: number, tolerance: number): number {
    return this.width === this.count ? this.run(glyph, undefined, from, to, tolerance, total) : NaN;
  }

  /** Whether the last fold has shown that the items are Booleans, and that none can raise an error. */
  get isCertain(): boolean {
    return this.loop?.hasChecks === false;
  }
}
