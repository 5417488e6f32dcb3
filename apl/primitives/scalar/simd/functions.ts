// Scalar functions as SIMD instructions. Each gives exactly what its template in dyads.ts or monads.ts does, or refuses.
import { Kind } from '../../../array/value';
import { Simd, type LoopAssembler, type Vector } from '../../../simd/assembler';
import { MAX_ROUNDED_PRODUCTS } from '../number/real';
import { ADD, fits, FLOATS, GREATEST, Lane, LEAST, SUBTRACT, termOf, Terms, TRAITS_OF_KINDS, traitsOfLane } from './terms';
import type { Term, Traits } from './terms';

// Instructions by lane. Bytes cannot be multiplied.
const MULTIPLY = [NaN, 149, 181, 242];
const EQUAL = [35, 45, 55];
const GREATER = [39, 49, 59];

const DOUBTFUL: Traits = { ...FLOATS, isDoubtful: true };
/** A product in single precision that is below this is sure to fit 32 bits. */
const SAFE_PRODUCT = 2 ** 31 - 2 ** 10;

type Pairwise = (left: Vector, right: Vector) => Vector;

function isBoolean(term: Term): boolean {
  return fits(term, TRAITS_OF_KINDS[Kind.Boolean]);
}

/** The narrowest lane, from `lane` on, for numbers within bounds. NaN comes of infinite ones. */
function within(bounds: readonly number[], lane: Lane): Traits {
  const range = { min: Math.min(...bounds), max: Math.max(...bounds) };
  if (!Number.isFinite(range.max - range.min)) return FLOATS;
  while (!fits(range, traitsOfLane(lane))) lane++;
  return { ...range, lane };
}

/** What a loop needs to know of the single item beside a function, as loops differ by it. */
export function variantOf(glyph: string, isLeft: boolean, item: number): number {
  if (glyph === '|') return +(isLeft && (item | 0) === item && item > 0 && (item & (item - 1)) === 0);
  const isMultiplied = Number.isInteger(item) && item >= 2 && item <= MAX_ROUNDED_PRODUCTS;
  return glyph === '*' && !isLeft && (isMultiplied || item === 0.5) ? item : 0;
}

export class SimdFunctions extends Terms {
  /** Whether it has kept integers in a lane that they may overflow. */
  hasHoped = false;

  /** Integer arithmetic goes no wider than `hopedLane` or its operands, and is refused if it overflows. */
  constructor(
    loop: LoopAssembler,
    private readonly hopedLane: Lane,
  ) {
    super(loop);
  }

  private number(value: number): Term {
    return termOf({ lane: Lane.Int8, min: value, max: value }, () => this.splat(value, Lane.Int8));
  }

  private pairwise(traits: Traits, left: Term, right: Term, combine: Pairwise): Term {
    const [x, y] = [this.numbers(left, traits.lane), this.numbers(right, traits.lane)];
    return termOf(traits, (part) => combine(x.vectorAt(part), y.vectorAt(part)));
  }

  private ofFloats(traits: Traits, right: Term, compute: (right: Vector) => Vector): Term {
    const floats = this.numbers(right, Lane.Float);
    return termOf(traits, (part) => compute(floats.vectorAt(part)));
  }

  /** The lane that two operands share as numbers. A mask is cheap to narrow. */
  private commonLane(left: Term, right: Term): Lane {
    return Math.max(left.isMask ? Lane.Int8 : left.lane, right.isMask ? Lane.Int8 : right.lane);
  }

  private hope(exact: Traits, lane: Lane): Traits {
    const hoped = Math.max(lane, this.hopedLane);
    if (hoped >= exact.lane) return exact === FLOATS ? DOUBTFUL : exact;
    this.hasHoped = true;
    return traitsOfLane(hoped);
  }

  private add(left: Term, right: Term, isDifference = false): Term {
    const common = this.commonLane(left, right);
    const exact = within(
      isDifference ? [left.min - right.max, left.max - right.min] : [left.min + right.min, left.max + right.max],
      common,
    );
    const traits = this.hope(exact, common);
    const { lane } = traits;
    return this.pairwise(traits, left, right, (x, y) => {
      const result = this.apply((isDifference ? SUBTRACT : ADD)[lane], x, y);
      if (lane === exact.lane) return result;
      const signs = this.apply(Simd.And, this.apply(Simd.Xor, x, result), this.apply(Simd.Xor, y, isDifference ? x : result));
      this.loop.refuse(this.apply(Simd.And, signs, this.splat(traits.min, lane)));
      return result;
    });
  }

  /** Adding 0 turns a negative zero into the only zero that APL has. */
  private withPlainZero(floats: Vector): Vector {
    return this.apply(Simd.FloatAdd, floats, this.splat(0));
  }

  private multiply(left: Term, right: Term): Term {
    if (isBoolean(left) && isBoolean(right)) return this.logic(Simd.And, left, right);
    const common = Math.max(this.commonLane(left, right), Lane.Int16);
    const exact = within([left.min * right.min, left.min * right.max, left.max * right.min, left.max * right.max], common);
    const traits = this.hope(exact, Math.max(common, Lane.Int32));
    return this.pairwise(traits, left, right, (x, y) => {
      const product = this.apply(MULTIPLY[traits.lane], x, y);
      if (traits.lane === Lane.Float) return left === right ? product : this.withPlainZero(product);
      if (traits.lane === exact.lane) return product;
      const estimate = this.apply(Simd.SingleMultiply, this.apply(Simd.SingleOfInteger, x), this.apply(Simd.SingleOfInteger, y));
      const limit = this.loop.constant(Float32Array.of(SAFE_PRODUCT));
      this.loop.refuse(this.apply(Simd.SingleAtLeast, this.apply(Simd.SingleMagnitude, estimate), limit));
      return product;
    });
  }

  private divide(left: Term, right: Term): Term {
    return this.pairwise(DOUBTFUL, left, this.finite(right), (x, y) => this.withPlainZero(this.apply(Simd.FloatDivide, x, y)));
  }

  private power(base: Term, exponent: number): Term {
    if (exponent === 1) return base;
    if (exponent === 0.5) return this.ofFloats(DOUBTFUL, base, (y) => this.apply(Simd.FloatRoot, y));
    const highest = 2 ** Math.floor(Math.log2(exponent));
    if (highest < exponent) return this.multiply(this.power(base, exponent - highest), this.power(base, highest));
    const root = this.power(base, exponent / 2);
    return this.multiply(root, root);
  }

  private extreme(isLeast: boolean, left: Term, right: Term): Term {
    const pick = isLeast ? Math.min : Math.max;
    const traits = within([pick(left.min, right.min), pick(left.max, right.max)], this.commonLane(left, right));
    return this.pairwise(traits, this.finite(left), this.finite(right), (x, y) =>
      this.apply((isLeast ? LEAST : GREATEST)[traits.lane], x, y),
    );
  }

  private magnitude(floats: Vector): Vector {
    return this.apply(Simd.FloatMagnitude, floats);
  }

  private slack(x: Vector, y: Vector): Vector {
    return this.apply(
      Simd.FloatMultiply,
      this.loop.tolerance(),
      this.apply(Simd.FloatGreatest, this.magnitude(x), this.magnitude(y)),
    );
  }

  /** Whether `left` is greater, or with `isEquality` whether it is equal. */
  private compare(isEquality: boolean, left: Term, right: Term): Term {
    const lane = this.commonLane(left, right);
    return this.pairwise({ lane, min: 0, max: 1, isMask: true }, this.finite(left), this.finite(right), (x, y) => {
      if (lane < Lane.Float) return this.apply((isEquality ? EQUAL : GREATER)[lane], x, y);
      const gap = this.apply(Simd.FloatSubtract, x, y);
      return isEquality
        ? this.apply(Simd.FloatAtMost, this.magnitude(gap), this.slack(x, y))
        : this.apply(Simd.FloatGreater, gap, this.slack(x, y));
    });
  }

  private not(right: Term): Term {
    const mask = this.mask(right);
    return termOf(mask, (part) => this.apply(Simd.Not, mask.vectorAt(part)));
  }

  private logic(code: Simd, left: Term, right: Term): Term {
    const masks = [this.mask(left), this.mask(right)];
    const [x, y] = masks.map((mask) => this.resized(mask, Math.min(masks[0].lane, masks[1].lane)));
    return termOf({ ...x, min: 0, max: 1 }, (part) => this.apply(code, x.vectorAt(part), y.vectorAt(part)));
  }

  private floor(right: Term): Term {
    if (Number.isFinite(right.max)) return right;
    return this.ofFloats(FLOATS, this.finite(right), (y) => {
      const one = this.splat(1);
      const below = this.apply(Simd.FloatFloor, y);
      const gap = this.apply(Simd.FloatSubtract, this.apply(Simd.FloatAdd, below, one), y);
      const isNear = this.apply(Simd.FloatAtMost, gap, this.slack(one, y));
      const isNearer = this.apply(Simd.FloatLess, gap, this.apply(Simd.FloatSubtract, y, below));
      return this.apply(Simd.FloatAdd, below, this.apply(Simd.And, this.apply(Simd.And, isNear, isNearer), one));
    });
  }

  private residue(left: Term, right: Term, isPowerOfTwo: boolean): Term {
    const lane = this.commonLane(left, right);
    if (lane === Lane.Float)
      return this.pairwise(FLOATS, this.finite(left), this.finite(right), (x, y) => this.floatResidue(x, y));
    if (isPowerOfTwo) {
      const low = (x: Vector, y: Vector): Vector => this.apply(Simd.And, y, this.apply(SUBTRACT[lane], x, this.splat(1, lane)));
      return this.pairwise({ lane, min: 0, max: left.max }, left, right, low);
    }
    const bounds = { min: Math.min(0, left.min), max: Math.max(0, left.max) };
    const floats = this.pairwise({ ...bounds, lane: Lane.Float }, left, right, (x, y) => {
      this.loop.refuse(this.apply(Simd.FloatEqual, x, this.splat(0)));
      const whole = this.apply(Simd.FloatFloor, this.apply(Simd.FloatDivide, y, x));
      return this.apply(Simd.FloatSubtract, y, this.apply(Simd.FloatMultiply, x, whole));
    });
    return this.resized(floats, Lane.Int32);
  }

  /** Only for a whole, positive modulus and a value that is not negative, both below 2*52. */
  private floatResidue(x: Vector, y: Vector): Vector {
    const [zero, one, tolerance] = [this.splat(0), this.splat(1), this.loop.tolerance()];
    for (const [operand, least] of [
      [x, one],
      [y, zero],
    ]) {
      this.loop.refuse(this.apply(Simd.FloatLess, operand, least));
      this.loop.refuse(this.apply(Simd.FloatAtLeast, operand, this.splat(2 ** 52)));
    }
    this.loop.refuse(this.apply(Simd.FloatUnequal, this.apply(Simd.FloatFloor, x), x));
    this.loop.refuse(this.apply(Simd.FloatEqual, tolerance, zero));
    const quotient = this.apply(Simd.FloatDivide, y, x);
    const whole = this.apply(Simd.FloatFloor, quotient);
    const fraction = this.apply(Simd.FloatSubtract, quotient, whole);
    const isClear = [
      this.apply(Simd.FloatGreater, fraction, this.apply(Simd.FloatMultiply, tolerance, quotient)),
      this.apply(Simd.FloatGreater, this.apply(Simd.FloatSubtract, one, fraction), this.slack(one, quotient)),
      this.apply(Simd.FloatUnequal, this.apply(Simd.FloatAdd, x, y), x),
    ];
    const rest = this.apply(Simd.FloatSubtract, y, this.apply(Simd.FloatMultiply, x, whole));
    return isClear.reduce((kept, mask) => this.apply(Simd.And, kept, mask), rest);
  }

  /** Undefined if there are no instructions for it. */
  monad(glyph: string, right: Term): Term | undefined {
    if (right.isCharacter) return undefined;
    const zero = this.number(0);
    switch (glyph) {
      case '+':
        return right;
      case '-':
        return this.add(zero, right, true);
      case '×':
        return this.add(this.compare(false, right, zero), this.compare(false, zero, right), true);
      case '÷':
        return this.divide(this.number(1), right);
      case '|':
        if (Number.isFinite(right.max)) return this.extreme(false, right, this.add(zero, right, true));
        return this.ofFloats(right, right, (y) => this.magnitude(y));
      case '⌊':
        return this.floor(right);
      case '⌈':
        return Number.isFinite(right.max) ? right : this.add(zero, this.floor(this.add(zero, right, true)), true);
      case '○':
        return this.ofFloats(DOUBTFUL, right, (y) => this.apply(Simd.FloatMultiply, this.splat(Math.PI), y));
      default:
        return glyph === '~' ? this.not(right) : undefined;
    }
  }

  /** `variant` is from `variantOf`, or 0. */
  dyad(glyph: string, left: Term, right: Term, variant: number): Term | undefined {
    if ((left.isCharacter || right.isCharacter) && !(left.isCharacter && right.isCharacter && '=≠'.includes(glyph)))
      return undefined;
    switch (glyph) {
      case '+':
      case '-':
        return this.add(left, right, glyph === '-');
      case '×':
        return this.multiply(left, right);
      case '÷':
        return this.divide(left, right);
      case '|':
        return this.residue(left, right, variant === 1);
      case '*':
        return variant === 0 ? undefined : this.power(left, variant);
      case '⌊':
      case '⌈':
        return this.extreme(glyph === '⌊', left, right);
      case '∧':
      case '∨':
        return this.logic(glyph === '∧' ? Simd.And : Simd.Or, left, right);
      case '>':
      case '=':
        return this.compare(glyph === '=', left, right);
      case '<':
        return this.compare(false, right, left);
      default: {
        const opposite = '∧∨><='['⍲⍱≤≥≠'.indexOf(glyph)] as string | undefined;
        return opposite === undefined ? undefined : this.not(this.dyad(opposite, left, right, 0)!);
      }
    }
  }
}
