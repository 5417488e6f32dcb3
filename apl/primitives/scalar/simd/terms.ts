// The values of a SIMD loop, for one group of items, and moving them between lanes of different widths.
import { Kind } from '../../../array/value';
import { Place, Simd, type LoopAssembler, type Vector } from '../../../simd/assembler';

/** The binary logarithm of a lane's bytes, and so of the number of vectors in a group. */
export const enum Lane {
  Int8,
  Int16,
  Int32,
  Float,
}

export interface Term {
  readonly lane: Lane;
  /** Bounds on integers. They are infinite for numbers that may be no integers. */
  readonly min: number;
  readonly max: number;
  /** A Boolean whose lane has all its bits set for 1. */
  readonly isMask?: boolean;
  readonly isCharacter?: boolean;
  /** Whether it may be NaN or infinite, and nothing has tested that yet. */
  readonly isDoubtful?: boolean;
  readonly vectorAt: (part: number) => Vector;
}

export type Traits = Omit<Term, 'vectorAt'>;

export const FLOATS: Traits = { lane: Lane.Float, min: -Infinity, max: Infinity };
export const TRAITS_OF_KINDS: readonly Traits[] = [
  { lane: Lane.Int8, min: 0, max: 1 },
  { lane: Lane.Int8, min: -(2 ** 7), max: 2 ** 7 - 1 },
  { lane: Lane.Int16, min: -(2 ** 15), max: 2 ** 15 - 1 },
  { lane: Lane.Int32, min: -(2 ** 31), max: 2 ** 31 - 1 },
  FLOATS,
  ...[Lane.Int8, Lane.Int16, Lane.Int32].map((lane) => ({ lane, min: 0, max: Infinity, isCharacter: true })),
];

// Instructions by lane.
export const ADD = [110, 142, 174, 240];
export const SUBTRACT = [113, 145, 177, 241];
export const LEAST = [118, 150, 182, 246];
export const GREATEST = [120, 152, 184, 247];
const NARROW_TO = [101, 133];
/** Of the low half, with its sign. The high half is next, and then the two without a sign. */
const WIDEN_FROM = [135, 167, 199];

const ARRAYS = [Int8Array, Int16Array, Int32Array, Float64Array];
/** Adding this to a whole float below 2*31 in magnitude leaves that integer in its low 32 bits. */
const ROUNDER = 1.5 * 2 ** 52;
const LOW_WORDS = [0, 1, 2, 3, 8, 9, 10, 11, 16, 17, 18, 19, 24, 25, 26, 27];
const HIGH_HALF = [8, 9, 10, 11, 12, 13, 14, 15, 8, 9, 10, 11, 12, 13, 14, 15];

export function traitsOfLane(lane: Lane): Traits {
  return TRAITS_OF_KINDS[lane + 1];
}

export function fits(inner: Pick<Traits, 'min' | 'max'>, outer: Traits): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

/** Each vector is made when it is first needed, so that few are alive at once. */
export function termOf(traits: Traits, make: (part: number) => Vector): Term {
  const made: Vector[] = [];
  const isUniform = (): boolean => made[0]?.place === Place.Start || made[0]?.place === Place.Row;
  return { ...traits, vectorAt: (part) => (isUniform() ? made[0] : (made[part] ??= make(part))) };
}

export class Terms {
  constructor(readonly loop: LoopAssembler) {}

  apply(code: number, ...operands: Vector[]): Vector {
    return this.loop.apply(code, operands);
  }

  splat(value: number, lane = Lane.Float): Vector {
    return this.loop.constant(new ARRAYS[lane]([value]));
  }

  /** The same term, whose vectors are refused where `faults` finds any bit set. */
  checked(term: Term, traits: Traits, faults: (vector: Vector) => Vector): Term {
    return termOf(traits, (part) => {
      this.loop.refuse(faults(term.vectorAt(part)));
      return term.vectorAt(part);
    });
  }

  finite(term: Term): Term {
    if (!term.isDoubtful) return term;
    return this.checked(term, { ...term, isDoubtful: false }, (floats) => this.apply(Simd.FloatSubtract, floats, floats));
  }

  private widened(term: Term): Term {
    return termOf({ ...term, lane: term.lane + 1 }, (part) => {
      const source = term.vectorAt(part >> 1);
      if (term.lane < Lane.Int32 || term.isMask)
        return this.apply(WIDEN_FROM[term.lane] + (part & 1) + (term.isCharacter ? 2 : 0), source);
      return this.apply(Simd.FloatOfInteger, part & 1 ? this.loop.apply(Simd.Shuffle, [source, source], HIGH_HALF) : source);
    });
  }

  private narrowed(term: Term): Term {
    return termOf({ ...term, lane: term.lane - 1 }, (part) => {
      const halves = [term.vectorAt(2 * part), term.vectorAt(2 * part + 1)];
      if (term.lane < Lane.Float) return this.apply(NARROW_TO[term.lane - 1], ...halves);
      const words = term.isMask ? halves : halves.map((half) => this.apply(Simd.FloatAdd, half, this.splat(ROUNDER)));
      return this.loop.apply(Simd.Shuffle, words, LOW_WORDS);
    });
  }

  /** A mask stays one. The lane must hold a number. */
  resized(term: Term, lane: Lane): Term {
    if (term.lane === lane) return term;
    return this.resized(term.lane < lane ? this.widened(term) : this.narrowed(term), lane);
  }

  numbers(term: Term, lane: Lane): Term {
    const moved = this.resized(term, lane);
    if (!term.isMask) return moved;
    return termOf({ lane, min: 0, max: 1 }, (part) => this.apply(Simd.And, moved.vectorAt(part), this.splat(1, lane)));
  }

  /** Numbers as a kind of storage holds them, and refused where it does not. */
  stored(term: Term, kind: Kind): Term {
    const traits = TRAITS_OF_KINDS[kind];
    if (fits(term, traits)) return this.numbers(this.finite(term), traits.lane);
    const { lane } = term;
    if (lane === Lane.Float) {
      const integers = this.narrowed({ ...term, ...traitsOfLane(Lane.Int32), lane, isDoubtful: false });
      const restored = this.widened(integers);
      const whole = termOf(integers, (part) => {
        for (const half of [2 * part, 2 * part + 1])
          this.loop.refuse(this.apply(Simd.FloatUnequal, restored.vectorAt(half), term.vectorAt(half)));
        return integers.vectorAt(part);
      });
      return this.stored(whole, kind);
    }
    const excess = (integers: Vector): Vector =>
      this.apply(
        Simd.AndNot,
        this.apply(SUBTRACT[lane], integers, this.splat(traits.min, lane)),
        this.splat(traits.max - traits.min, lane),
      );
    return this.resized(this.checked(term, { ...traits, lane }, excess), traits.lane);
  }

  /** Refused where it is not 0 or 1. */
  mask(term: Term): Term {
    if (term.isMask) return term;
    const bits = this.stored(term, Kind.Boolean);
    return termOf({ ...bits, isMask: true }, (part) => this.apply(SUBTRACT[Lane.Int8], this.splat(0), bits.vectorAt(part)));
  }
}
