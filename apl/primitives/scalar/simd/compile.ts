// A chain of scalar functions as one WebAssembly loop, which stores its results or reduces them.
import { MAX_PAGES } from '../../../array/arena';
import { Kind } from '../../../array/value';
import { LoopAssembler, Simd, type Vector } from '../../../simd/assembler';
import { Fold, foldNamed, instantiate, type RawKernel } from '../../../simd/kernels';
import type { Chain } from '../kernel/chain';
import type { Stream } from '../kernel/stream';
import { SimdFunctions, variantOf } from './functions';
import { GREATEST, Lane, LEAST, termOf, TRAITS_OF_KINDS, traitsOfLane, type Term } from './terms';

/** How a stream lies along the rows that a loop runs over. */
export const enum Lie {
  Single,
  Table,
  SameRow,
  PerRow,
}

/** The kind of storage to fill, or else the function to reduce with. */
export type Goal = Kind | string;

export interface SimdLoop {
  /** Takes the output, rows, width, ⎕CT, total so far and the inputs. Returns the new total, or NaN if it refuses. */
  readonly run: RawKernel;
  /** Whether a loop that does not hope would refuse less. */
  readonly hasHoped: boolean;
  readonly hasChecks: boolean;
  /** Whether it adds out of order, which is right only while the total is exact. */
  readonly isUnordered: boolean;
}

/** The variant of a dyad that a single item beside it allows. */
function variantAt(chain: Chain, streams: readonly Stream[]): number {
  if ('input' in chain || chain.operands.length === 1) return 0;
  return chain.operands.reduce((variant, operand, side) => {
    const item = 'input' in operand ? streams[operand.input].data : undefined;
    return typeof item === 'number' ? variant + variantOf(chain.definition.glyph, side === 0, item) : variant;
  }, 0);
}

/** Text that tells apart the loops that single items call for. */
export function variantsOf(chain: Chain, streams: readonly Stream[]): string {
  return 'input' in chain
    ? ''
    : `${variantAt(chain, streams)} ${chain.operands.map((operand) => variantsOf(operand, streams)).join('')}`;
}

function inputTerm(loop: LoopAssembler, input: number, kind: Kind, lie: Lie): Term {
  const traits = TRAITS_OF_KINDS[kind];
  if (lie === Lie.Table || lie === Lie.SameRow) return termOf(traits, loop.alongRows(input, traits.lane, lie === Lie.Table));
  const vector = lie === Lie.Single ? loop.single(input, traits.lane) : loop.perRow(input, traits.lane);
  return termOf(traits, () => vector);
}

/** The vectors of a group, combined in pairs. */
function combined(terms: SimdFunctions, code: number, vectorAt: (part: number) => Vector, count: number, from = 0): Vector {
  if (count === 1) return vectorAt(from);
  return terms.apply(
    code,
    combined(terms, code, vectorAt, count / 2, from),
    combined(terms, code, vectorAt, count / 2, from + count / 2),
  );
}

/** Takes the lanes of one vector into the total. */
function totalLanes(terms: SimdFunctions, fold: Fold, lane: Lane, vector: Vector, scale = 1): void {
  const floats = terms.resized({ ...traitsOfLane(lane), vectorAt: () => vector }, Lane.Float);
  for (let part = 0; part < 8 >> lane; part++)
    terms.loop.addToTotal(fold, terms.apply(Simd.FloatMultiply, floats.vectorAt(part), terms.splat(scale)));
}

/** A call takes so few items that no lane of a sum overflows. */
function sumIntegers(terms: SimdFunctions, { lane, vectorAt }: Term): void {
  const sum = (words: (part: number) => Vector, scale: number): void => {
    const sums = terms.loop.accumulate(Simd.Add32, terms.splat(0), combined(terms, Simd.Add32, words, 1 << lane));
    totalLanes(terms, Fold.Sum, Lane.Int32, sums, scale);
  };
  if (lane === Lane.Int8) return sum((part) => terms.apply(Simd.AddPairs16, terms.apply(Simd.AddPairs8, vectorAt(part))), 1);
  if (lane === Lane.Int16) return sum((part) => terms.apply(Simd.AddPairs16, vectorAt(part)), 1);
  sum((part) => terms.apply(Simd.And, vectorAt(part), terms.splat(0xffff, Lane.Int32)), 1);
  sum((part) => terms.loop.shiftRight(vectorAt(part), 16), 2 ** 16);
}

function reduce(terms: SimdFunctions, fold: Fold, items: Term): void {
  const { lane } = items;
  if (fold !== Fold.Sum) {
    const code = (fold === Fold.Least ? LEAST : GREATEST)[lane];
    const first = terms.splat(fold === Fold.Least ? traitsOfLane(lane).max : traitsOfLane(lane).min, lane);
    totalLanes(
      terms,
      fold,
      lane,
      terms.loop.accumulate(code, first, combined(terms, code, terms.finite(items).vectorAt, 1 << lane)),
    );
  } else if (lane < Lane.Float) sumIntegers(terms, items);
  else for (let part = 0; part < 1 << lane; part++) terms.loop.addToTotal(fold, items.vectorAt(part));
}

/** Null if some function has no SIMD form. A loop that `hopes` keeps integers in narrow lanes, and refuses if they overflow. */
export function compileLoop(
  chain: Chain,
  streams: readonly Stream[],
  lies: readonly Lie[],
  goal: Goal,
  hopes: boolean,
): SimdLoop | null {
  const loop = new LoopAssembler(streams.length);
  const hopedLane = typeof goal === 'string' || goal === Kind.Boolean ? Lane.Int32 : TRAITS_OF_KINDS[goal].lane;
  const terms = new SimdFunctions(loop, hopes ? hopedLane : Lane.Float);
  const inputs = streams.map(({ kind }, input) => inputTerm(loop, input, kind, lies[input]));
  const termOfChain = (node: Chain): Term | undefined => {
    if ('input' in node) return inputs[node.input];
    const operands = node.operands.map(termOfChain);
    if (!operands.every((operand) => operand !== undefined)) return undefined;
    const { glyph } = node.definition;
    return operands.length === 1
      ? terms.monad(glyph, operands[0])
      : terms.dyad(glyph, operands[0], operands[1], variantAt(node, streams));
  };
  let result = termOfChain(chain);
  if (!result || result.isCharacter) return null;
  if (typeof goal === 'string') {
    const fold = foldNamed(goal);
    if (fold === undefined) return null;
    if (result.isMask || '∧∨'.includes(goal)) result = terms.stored(result, Kind.Boolean);
    reduce(terms, fold, result);
  } else {
    const { lane, vectorAt } = terms.stored(result, goal);
    loop.store(lane, vectorAt);
  }
  const run = instantiate(loop.assemble(MAX_PAGES))?.run;
  return run
    ? { run, hasHoped: terms.hasHoped, hasChecks: loop.hasChecks, isUnordered: goal === '+' && result.lane < Lane.Float }
    : null;
}
