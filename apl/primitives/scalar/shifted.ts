// Scalar functions between an array and itself shifted, which is how windows are reduced and patterns are found.
import { allocate } from '../../array/allocate';
import { inKind } from '../../array/build';
import { Kind, type AplArray, type Shape, type TypedStorage } from '../../array/value';
import { simdKernel } from '../../simd/kernels';
import { runsInBlocks } from '../structure/kernel';
import type { ScalarDyad } from './definition';
import { DYADS } from './dyads';
import { MAX_INPUTS, type Chain } from './kernel/chain';
import { narrowed, Program } from './kernel/program';
import type { Stream } from './kernel/stream';

/** The most items of a pattern that one pass compares. */
export const MAX_COMPARED = Math.floor(MAX_INPUTS / 2);

const programs = new Map<string, Program>();

/** The program that joins some links from the left. */
function programJoining(name: string, definition: ScalarDyad, count: number, link: (index: number) => Chain): Program {
  const key = `${name} ${count}`;
  if (!programs.has(key)) {
    const links = Array.from({ length: count }, (_, index) => link(index));
    programs.set(key, new Program(links.reduce((left, right) => ({ definition, operands: [left, right] }))));
  }
  return programs.get(key)!;
}

function streamFrom({ kind, data }: AplArray, offset: number, count: number): Stream {
  return { kind, data: (data as TypedStorage).subarray(offset, offset + count), repeat: 1 };
}

/** The fold from the left of two or more streams, several to a pass. Undefined unless the results are real numbers. */
export function foldStreams(definition: ScalarDyad, streams: readonly Stream[], shape: Shape): AplArray | undefined {
  let first = streams[0];
  for (let done = 1; ;) {
    const some = [first, ...streams.slice(done, (done += MAX_INPUTS - 1))];
    const folded = programJoining(definition.glyph, definition, some.length, (input) => ({ input })).map(some, shape);
    if (!folded || done >= streams.length) return folded;
    first = streamFrom(folded, 0, folded.data.length);
  }
}

/** For each position of the ravel that has them all, the fold of the items at two or more offsets from it. */
export function foldShifted(definition: ScalarDyad, array: AplArray, offsets: readonly number[]): AplArray | undefined {
  const count = array.data.length - offsets.reduce((greatest, offset) => Math.max(greatest, offset));
  return foldStreams(
    definition,
    offsets.map((offset) => streamFrom(array, offset, count)),
    [count],
  );
}

/** The same for a sum, with a weight for each offset, in one pass. Undefined if there is no kernel, or if a sum overflows. */
export function sumShifted(array: AplArray, offsets: Int32Array, weights?: AplArray): AplArray | undefined {
  const count = array.data.length - offsets.reduce((greatest, offset) => Math.max(greatest, offset));
  const kernel = simdKernel('sumWindows', count);
  if (!kernel) return undefined;
  const floats = inKind(array, Kind.Float64).data;
  const factors = weights ? inKind(weights, Kind.Float64).data : allocate(Kind.Float64, offsets.length).fill(1);
  const sums = allocate(Kind.Float64, count, true);
  const run = (from: number, to: number): number | undefined =>
    kernel(sums, floats, offsets, factors, offsets.length, from, Math.max(8, to));
  return runsInBlocks(count, run, offsets.length / 8) ? narrowed([count], sums) : undefined;
}

/** For the first `count` positions of the ravel, whether the items at some offsets from there are the pattern's at those offsets. */
export function matchShifted(pattern: AplArray, array: AplArray, offsets: readonly number[], count: number): AplArray {
  const streams = offsets.flatMap((offset) => [
    { kind: pattern.kind, data: pattern.data[offset] as number, repeat: 1 },
    streamFrom(array, offset, count),
  ]);
  const equality = (index: number): Chain => ({
    definition: DYADS.get('=')!,
    operands: [{ input: 2 * index }, { input: 2 * index + 1 }],
  });
  return programJoining('⍷', DYADS.get('∧')!, offsets.length, equality).map(streams, [count])!;
}
