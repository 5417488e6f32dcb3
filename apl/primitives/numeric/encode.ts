// ⊤, by repeated residue. It is exact, whatever ⎕CT is, so that all 53 bits of an integer come out right.
import { allocate, allocateArray, SHORT_LENGTH } from '../../array/allocate';
import { asArray, convertStorage, fromItems, integerKind, itemsOf, packed } from '../../array/build';
import {
  countOf,
  isNumberKind,
  itemAt,
  Kind,
  rankOf,
  shapeOf,
  sizeOfShape,
  tally,
  type NumberStorage,
  type Shape,
  type Value,
} from '../../array/value';
import { machine, pollInterrupt } from '../../runtime/machine';
import { simdKernel } from '../../simd/kernels';
import { kernelFor, politeLoop } from '../scalar/kernel/generate';
import { divide, subtract, type Numeric } from '../scalar/number/complex';
import { checked, toNumeric } from '../scalar/number/domain';
import * as gaussian from '../scalar/number/gaussian';
import { residue } from '../scalar/number/real';
import { runsInBlocks } from '../structure/kernel';

/** One row of digits, from and to what is left of each number. */
type PlaceKernel = (digits: NumberStorage, start: number, rests: NumberStorage, radix: number) => void;

const PLACE_STEPS = {
  shift: 'digit = rest & radix - 1; rests[index] = rest >> 31 - Math.clz32(radix);',
  divide: 'const whole = Math.floor(rest / radix); digit = rest - whole * radix; rests[index] = whole;',
  all: 'digit = rest; rests[index] = 0;',
};

function isSmallInteger(item: Value): item is number {
  return typeof item === 'number' && Number.isInteger(item) && Math.abs(item) < 2 ** 52;
}

/** Integers in one system of radices that are integers and not negative; otherwise undefined. */
function encodeIntegers(left: Value, right: Value, shape: Shape): Value | undefined {
  const radices = itemsOf(left);
  const numbers = packed(asArray(right));
  if (!radices.every(isSmallInteger) || radices.some((radix) => radix < 0) || !isNumberKind(numbers.kind)) return undefined;
  if (numbers.kind === Kind.Float64 && !(numbers.data as Float64Array).every(isSmallInteger)) return undefined;
  const restKind = numbers.kind === Kind.Float64 ? Kind.Float64 : Kind.Int32;
  const rests = convertStorage(numbers, restKind) as NumberStorage;
  const kind = radices.reduce(
    (widest: Kind, radix) => Math.max(widest, radix === 0 ? numbers.kind : integerKind(0, radix - 1)),
    Kind.Boolean,
  );
  const result = allocateArray(kind, shape, undefined, true);
  for (let place = radices.length - 1; place >= 0; place--) {
    const radix = radices[place];
    const kernel =
      restKind === Kind.Int32 && radix > 0 && radix < 2 ** 31 ? simdKernel('takeDigits', rests.length / 4, kind) : undefined;
    if (kernel && runsInBlocks(rests.length, (from, to) => kernel(result.data, rests, place * rests.length, radix, from, to)))
      continue;
    const method = radix === 0 ? 'all' : restKind === Kind.Int32 && (radix & -radix) === radix ? 'shift' : 'divide';
    const body = `const rest = rests[index]; let digit; ${PLACE_STEPS[method]} digits[start + index] = digit;`;
    kernelFor<PlaceKernel>(
      `⊤ ${method} ${restKind} ${kind}`,
      () => `(digits, start, rests, radix) => { ${politeLoop('index', '0', 'rests.length', body)} }`,
    )(result.data as NumberStorage, place * rests.length, rests, radix);
  }
  return result;
}

export function encode(left: Value, right: Value): Value {
  const shape = [...shapeOf(left), ...shapeOf(right)];
  const isLarge = machine.isOptimising && rankOf(left) <= 1 && countOf(right) >= SHORT_LENGTH;
  const fast = isLarge ? encodeIntegers(left, right, shape) : undefined;
  if (fast !== undefined) return fast;
  const systems = sizeOfShape(shapeOf(left).slice(1));
  const count = countOf(right);
  const digits = allocate(Kind.Boxed, sizeOfShape(shape));
  for (let column = 0; column < systems * count; column++) {
    pollInterrupt();
    let rest: Numeric = toNumeric(itemAt(right, column % count), '⊤');
    for (let place = tally(left) - 1; place >= 0; place--) {
      const radix = toNumeric(itemAt(left, place * systems + Math.floor(column / count)), '⊤');
      const isReal = typeof radix === 'number' && typeof rest === 'number';
      const digit: Numeric = isReal ? residue(radix, rest as number, 0) : gaussian.residue(radix, rest, 0);
      digits[place * systems * count + column] = checked(digit, '⊤');
      rest = radix === 0 ? 0 : wholeQuotient(subtract(rest, digit), radix);
    }
  }
  return fromItems(shape, digits);
}

/** The quotient is whole by construction, so rounding only removes the error of a fractional radix. */
function wholeQuotient(multiple: Numeric, radix: Numeric): Numeric {
  const quotient = divide(multiple, radix);
  return typeof quotient === 'number' ? Math.round(quotient) : quotient;
}
