// Running a chain over typed storage, a block at a time: with SIMD where that can be, else with a generated loop.
// Whatever a kernel cannot decide goes to the plain definition, one item at a time.
import { allocate } from '../../../array/allocate';
import { kindOfItem } from '../../../array/build';
import { copyElements } from '../../../array/bulk';
import { AplArray, Kind, sizeOfShape, type Scalar, type Shape, type TypedStorage } from '../../../array/value';
import { AplError } from '../../../runtime/errors';
import { pollInterrupt, settings } from '../../../runtime/machine';
import { GROUP } from '../../../simd/assembler';
import { simdKernel } from '../../../simd/kernels';
import type { ScalarDefinition, ScalarDyad } from '../definition';
import { SimdBlocks, type SimdLoops } from '../simd/blocks';
import { ChainLoops, evaluateAt, signatureOf, type Chain } from './chain';
import { POLL_INTERVAL } from './generate';
import type { Stream } from './stream';

/** So few that the lanes of a sum cannot overflow. */
const GROUPS_PER_FOLD = 2 ** 11;

export class Program {
  private readonly specialisations = new Map<number, ChainLoops>();
  private readonly simdLoops: SimdLoops = new Map();

  /** With `reducer`, which must be associative, the program is for `fold`. */
  constructor(
    private readonly chain: Chain,
    private readonly reducer?: ScalarDyad,
  ) {}

  private specialise(streams: readonly Stream[], count: number): ChainLoops {
    const signature = signatureOf(streams, count);
    let found = this.specialisations.get(signature);
    if (!found) this.specialisations.set(signature, (found = new ChainLoops(this.chain, streams, count)));
    return found;
  }

  private sample(streams: readonly Stream[], position: number): Scalar | undefined {
    try {
      return evaluateAt(this.chain, streams, position);
    } catch (error) {
      // The loop will come to it in its turn, and an earlier item may fail first.
      if (error instanceof AplError) return undefined;
      throw error;
    }
  }

  /** A guess at the narrowest kind for the results, from a few of them. */
  private likelyKind(streams: readonly Stream[], count: number): Kind {
    let kind = Kind.Boolean;
    if ('definition' in this.chain && !this.chain.definition.narrows) {
      for (const operand of this.chain.operands) {
        if ('input' in operand && streams[operand.input].kind > kind) kind = streams[operand.input].kind;
      }
    }
    for (let step = 0; step < 3 && kind < Kind.Float64; step++) {
      const item = this.sample(streams, Math.floor((count - 1) * [1, 0.618, 0][step]));
      if (typeof item === 'number' && kindOfItem(item) > kind) kind = kindOfItem(item);
    }
    return kind;
  }

  /** The array of results, which is not empty; undefined unless they are all real numbers. */
  map(streams: readonly Stream[], shape: Shape): AplArray | undefined {
    const count = sizeOfShape(shape);
    const loops = this.specialise(streams, count);
    if (!loops.result || loops.result.facts.isCharacter) return undefined;
    const tolerance = settings().comparisonTolerance;
    let kind = loops.result.facts.isBoolean ? Kind.Boolean : this.likelyKind(streams, count);
    let out = allocate(kind, count, true) as TypedStorage;
    const simd = SimdBlocks.over(this.chain, this.simdLoops, streams, count);
    for (let start = 0, end; start < count; start = end, pollInterrupt()) {
      end = simd?.endOfBlock(start) ?? Math.min(count, start + POLL_INTERVAL);
      let position = simd?.map(out, kind, start, end, tolerance) ? end : start;
      while (position < end && (position = loops.mapping(kind)(out, position, end, streams, tolerance)) < end) {
        const item = evaluateAt(this.chain, streams, position);
        if (typeof item !== 'number') return undefined;
        if (kindOfItem(item) > kind) {
          const wider = allocate(kindOfItem(item), count, true) as TypedStorage;
          copyElements(wider, kindOfItem(item), 0, out, kind, 0, position);
          [out, kind] = [wider, kindOfItem(item)];
          if (simd?.map(out, kind, start, end, tolerance)) break;
          // The refused attempt may have spoilt the block.
          if (simd) position = start;
        } else out[position++] = item;
      }
    }
    return new AplArray(shape, kind, out);
  }

  /** The reduction of `count` results, at least two; undefined if that takes the plain definition. */
  fold(streams: readonly Stream[], count: number): number | undefined {
    const loops = this.specialise(streams, count);
    if (!loops.result || loops.result.facts.isCharacter) return undefined;
    const reducer = this.reducer!;
    const tolerance = settings().comparisonTolerance;
    const simd = SimdBlocks.over(this.chain, this.simdLoops, streams, count);
    let total = this.sample(streams, 0);
    if (typeof total !== 'number') return undefined;
    // SIMD takes ∧ and ∨ for the least and the greatest, which they are only for Booleans.
    const settled = '∧∨'.indexOf(reducer.glyph);
    for (let start = 1, end; start < count; start = end, pollInterrupt()) {
      const groups: number = simd && (settled < 0 || total === 0 || total === 1) ? Math.floor((count - start) / GROUP) : 0;
      end = groups > 0 ? start + GROUP * Math.min(groups, GROUPS_PER_FOLD) : Math.min(count, start + POLL_INTERVAL);
      const quick: number = groups > 0 ? simd!.fold(reducer.glyph, total, start, end, tolerance) : NaN;
      if (settled >= 0 && quick === settled && simd!.isCertain) return quick;
      total = Number.isNaN(quick) ? loops.folding(reducer)(total, start, end, streams, tolerance) : quick;
      if (!Number.isFinite(total)) return undefined;
    }
    return total;
  }
}

const INPUTS: readonly Chain[] = [{ input: 0 }, { input: 1 }];
const programs = new Map<ScalarDefinition, Program>();
const folds = new Map<ScalarDyad, Program>();
const COPY = new Program(INPUTS[0]);

/** The program that applies one function. */
export function programOf(definition: ScalarDefinition, valence: 1 | 2): Program {
  let program = programs.get(definition);
  if (!program) programs.set(definition, (program = new Program({ definition, operands: INPUTS.slice(0, valence) })));
  return program;
}

/** The program that reduces a vector with an associative function. */
export function foldOf(reducer: ScalarDyad): Program {
  let program = folds.get(reducer);
  if (!program) folds.set(reducer, (program = new Program(INPUTS[0], reducer)));
  return program;
}

/** An array of floats, in an integer kind if they are all integers; undefined if one is NaN or infinite. */
export function narrowed(shape: Shape, data: Float64Array): AplArray | undefined {
  let whole = 0;
  while (whole < data.length && (data[whole] | 0) === data[whole]) whole++;
  if (whole === data.length) return COPY.map([{ kind: Kind.Float64, data, repeat: 1 }], shape);
  return areFinite(data, whole) ? new AplArray(shape, Kind.Float64, data) : undefined;
}

export function areFinite(data: Float64Array, from = 0): boolean {
  const quick = simdKernel('areFinite', data.length - from)?.(data, from, data.length);
  if (quick !== undefined) return quick === 1;
  for (let index = from; index < data.length; index++) if (data[index] - data[index] !== 0) return false;
  return true;
}
