// ⊥, by Horner's rule.
import { allocate, checkRank, SHORT_LENGTH } from '../../array/allocate';
import { asArray, packed } from '../../array/build';
import {
  AplArray,
  countOf,
  isNumberKind,
  itemAt,
  Kind,
  shapeOf,
  sizeOfShape,
  type Shape,
  type TypedStorage,
  type Value,
} from '../../array/value';
import { lengthError } from '../../runtime/errors';
import { machine } from '../../runtime/machine';
import { DYADS } from '../scalar/dyads';
import { kernelFor } from '../scalar/kernel/generate';
import { narrowed, Program } from '../scalar/kernel/program';
import { streamOf, type Stream } from '../scalar/kernel/stream';
import { add, multiply, type Numeric } from '../scalar/number/complex';
import { checked, toNumeric } from '../scalar/number/domain';
import { tabulate } from '../scalar/pervade';

const HORNER_STEP = new Program({
  definition: DYADS.get('+')!,
  operands: [{ definition: DYADS.get('×')!, operands: [{ input: 0 }, { input: 1 }] }, { input: 2 }],
});
/** With no more places, 32-bit integers cannot overflow a float. */
const MAX_SAFE_PLACES = 32;
const MANY_COLUMNS = 2048;

/** One system of radices, with a pass of SIMD for each row of digits. */
function decodeIntegers(radices: AplArray, { kind, data }: AplArray, length: number, shape: Shape): AplArray {
  const columns = data.length / length;
  const row = (place: number): Stream => ({
    kind,
    data: (data as TypedStorage).subarray(place * columns, (place + 1) * columns),
    repeat: 1,
  });
  let totals = new AplArray(shape, kind, row(0).data as TypedStorage);
  for (let place = 1; place < length; place++) {
    const radix = streamOf(itemAt(radices, place % radices.data.length))!;
    totals = HORNER_STEP.map([streamOf(totals)!, radix, row(place)], shape)!;
  }
  return totals;
}

/** Takes in a row of digits at a time, for all columns. Undefined unless all numbers, and all results, are real. */
function decodeReals(left: Value, right: Value, length: number, shape: Shape): Value | undefined {
  const [radices, digits] = [packed(asArray(left)), packed(asArray(right))];
  if (!isNumberKind(radices.kind) || !isNumberKind(digits.kind)) return undefined;
  checkRank(shape.length);
  const isIntegers = radices.kind <= Kind.Int32 && digits.kind <= Kind.Int32 && radices.shape.length <= 1;
  if (isIntegers && length <= MAX_SAFE_PLACES && sizeOfShape(shape) >= MANY_COLUMNS)
    return decodeIntegers(radices, digits, length, shape);
  const out = allocate(Kind.Float64, sizeOfShape(shape));
  kernelFor<(...parameters: unknown[]) => void>(
    `⊥ ${radices.kind} ${digits.kind}`,
    () => `(out, radices, digits, radixCount, length) => {
      const columns = digits.length / length | 0;
      for (let first = 0, target = 0; target < out.length; first += radixCount, target += columns) {
        for (let place = 0, at = 0; place < length; place++) {
          const radix = radices[radixCount === 1 ? first : first + place];
          for (let column = target; column < target + columns; column++) out[column] = out[column] * radix + digits[at++] + 0;
          pollInterrupt();
        }
      }
    }`,
  )(out, radices.data, digits.data, radices.shape.at(-1) ?? 1, length);
  const result = narrowed(shape, out);
  return result && shape.length === 0 ? itemAt(result, 0) : result;
}

export function decode(left: Value, right: Value): Value {
  const radixCount = shapeOf(left).at(-1) ?? 1;
  const digitCount = shapeOf(right).at(0) ?? 1;
  if (radixCount !== digitCount && radixCount !== 1 && digitCount !== 1) {
    throw lengthError(`left has ${radixCount} radices, right has ${digitCount} digits`);
  }
  const length = digitCount === 1 ? radixCount : digitCount;
  const columnShape = shapeOf(right).slice(1);
  const columns = sizeOfShape(columnShape);
  const radixStep = radixCount === 1 ? 0 : 1;
  const digitStep = digitCount === 1 ? 0 : columns;
  const shape = [...shapeOf(left).slice(0, -1), ...columnShape];
  const isLarge = machine.isOptimising && length === digitCount && countOf(left) > 0 && countOf(right) >= 2 * SHORT_LENGTH;
  const fast = isLarge ? decodeReals(left, right, length, shape) : undefined;
  if (fast !== undefined) return fast;
  return tabulate(shape, (index) => {
    const firstRadix = Math.floor(index / columns) * radixCount;
    let total: Numeric = 0;
    for (let place = 0; place < length; place++) {
      const radix = toNumeric(itemAt(left, firstRadix + place * radixStep), '⊥');
      total = add(multiply(total, radix), toNumeric(itemAt(right, (index % columns) + place * digitStep), '⊥'));
    }
    return checked(total, '⊥');
  });
}
