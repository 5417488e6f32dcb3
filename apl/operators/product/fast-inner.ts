// Fast paths of inner product with scalar functions. Which serves which arguments:
// - two vectors: the combining function and the reduction in one pass;
// - matrices with +.× ⌊.+ ⌈.+, and the Boolean products that follow from +.×: SIMD;
// - the rest: a generated loop for each result, over a row of the left argument and a row of the transposed right.
import { allocate } from '../../array/allocate';
import { packed } from '../../array/build';
import {
  AplArray,
  isNumberKind,
  itemAt,
  Kind,
  type NumberStorage,
  type Shape,
  type TypedStorage,
  type Value,
} from '../../array/value';
import type { ScalarDyad } from '../../primitives/scalar/definition';
import { DYADS } from '../../primitives/scalar/dyads';
import { application, factsOfKind, hasFailed, kindOfFacts, type Application } from '../../primitives/scalar/kernel/facts';
import { kernelFor, politeLoop } from '../../primitives/scalar/kernel/generate';
import { narrowed, Program, programOf } from '../../primitives/scalar/kernel/program';
import { streamOf } from '../../primitives/scalar/kernel/stream';
import { rangeOf } from '../../primitives/structure/range';
import { settings } from '../../runtime/machine';
import { foldNamed } from '../../simd/kernels';
import { kindOfFold, stepText } from '../reduce/typed-fold';
import { multiplyMatrices } from './simd-product';

/** The product seen as one of matrices, `rows` by `length` and `length` by `columns`. */
export interface Dimensions {
  readonly shape: Shape;
  readonly rows: number;
  readonly length: number;
  readonly columns: number;
}

type DotKernel = (out: TypedStorage, left: TypedStorage, right: TypedStorage, length: number, tolerance: number) => boolean;

/** For Booleans, how each reducer's result follows from the count of pairs of ones. */
const FROM_COUNT: Readonly<Record<string, readonly [string, number] | undefined>> = {
  '∨': ['<', 0],
  '⌈': ['<', 0],
  '≠': ['|', 2],
};

const dotPrograms = new Map<string, Program>();

function dot(reducer: ScalarDyad, combiner: ScalarDyad, left: AplArray, right: AplArray): number | undefined {
  const name = reducer.glyph + combiner.glyph;
  if (!dotPrograms.has(name))
    dotPrograms.set(name, new Program({ definition: combiner, operands: [{ input: 0 }, { input: 1 }] }, reducer));
  return dotPrograms.get(name)!.fold([streamOf(left)!, streamOf(right)!], left.data.length);
}

/** Whether no sum of two such items overflows, which a minimum or maximum would hide. */
function isModest(array: AplArray): boolean {
  if (array.kind < Kind.Float64) return true;
  const { min, max } = rangeOf(array);
  return Math.max(-min, max) < Number.MAX_VALUE / 2;
}

function bySimd(
  reducer: ScalarDyad,
  combiner: ScalarDyad,
  left: AplArray,
  right: AplArray,
  dimensions: Dimensions,
): AplArray | undefined {
  const { shape, length } = dimensions;
  if (!isNumberKind(left.kind) || !isNumberKind(right.kind)) return undefined;
  const isCounting = left.kind === Kind.Boolean && right.kind === Kind.Boolean && '∧×⌊'.includes(combiner.glyph);
  const fromCount = isCounting ? FROM_COUNT[reducer.glyph] : undefined;
  const name = `${fromCount ? '+' : reducer.glyph}.${isCounting ? '×' : combiner.glyph}`;
  if (name !== '+.×' && !(['⌊.+', '⌈.+'].includes(name) && isModest(left) && isModest(right))) return undefined;
  const out = multiplyMatrices(foldNamed(name[0])!, left, right, length);
  if (!out || !fromCount) return out && narrowed(shape, out);
  return programOf(DYADS.get(fromCount[0])!, 2).map(
    [streamOf(fromCount[1])!, { kind: Kind.Float64, data: out, repeat: 1 }],
    shape,
  );
}

function transposed({ kind, data }: AplArray, length: number, columns: number): TypedStorage {
  if (columns === 1) return data as TypedStorage;
  const out = allocate(kind, data.length) as TypedStorage;
  kernelFor<(...parameters: unknown[]) => void>(
    `transpose ${kind}`,
    () => `(out, data, length, columns) => {
      for (let row = 0, at = 0; row < length; row++) {
        for (let column = 0; column < columns; column++) out[column * length + row] = data[at++];
      }
    }`,
  )(out, data, length, columns);
  return out;
}

function dotText(reducer: ScalarDyad, { template, facts, canFail }: Application): string {
  const pairKind = kindOfFacts(facts);
  const pair = (
    index: string,
  ): string => `const x = left[row + ${index}], y = right[column + ${index}], pair = ${template('x', 'y')};
    ${canFail && (facts.isBoolean || !reducer.keepsFailure) ? `if (${hasFailed('pair')}) return false;` : ''}`;
  // Once ∧ has met a 0, or ∨ a 1, the rest cannot matter.
  const settled = facts.isBoolean && !canFail ? '∧∨'.indexOf(reducer.glyph) : -1;
  const step = `${settled < 0 ? '' : `if (total === ${settled}) break pairs;`}
    ${pair(reducer.isAssociative ? 'index' : 'length - 1 - index')} ${stepText(reducer, pairKind, 'total', 'pair')}`;
  return `(out, left, right, length, tolerance) => {
    for (let row = 0, at = 0; row < left.length; row += length) {
      for (let column = 0; column < right.length; column += length) {
        ${pair(reducer.isAssociative ? '0' : 'length - 1')}
        let total = pair;
        pairs: ${politeLoop('index', '1', 'length', step)}
        out[at++] = total;
      }
      pollInterrupt();
    }
    return true;
  }`;
}

/** Neither argument is empty or single, and `length` is at least 2. Undefined leaves it to the plain definition. */
export function fastInner(
  reducer: ScalarDyad,
  combiner: ScalarDyad,
  x: AplArray,
  y: AplArray,
  dimensions: Dimensions,
): Value | undefined {
  const [left, right] = [packed(x), packed(y)];
  if (left.kind === Kind.Boxed || right.kind === Kind.Boxed) return undefined;
  const { shape, length, columns } = dimensions;
  if (shape.length === 0 && reducer.isAssociative) return dot(reducer, combiner, left, right);
  const product = bySimd(reducer, combiner, left, right, dimensions);
  const applied = application(combiner, [factsOfKind(left.kind), factsOfKind(right.kind)]);
  if (product || !applied) return product;
  const kind = applied.canFail ? Kind.Float64 : kindOfFold(reducer, kindOfFacts(applied.facts), length);
  const out = allocate(kind, dimensions.rows * columns) as NumberStorage;
  const kernel = kernelFor<DotKernel>(`${reducer.glyph}.${combiner.glyph} ${left.kind} ${right.kind} ${kind}`, () =>
    dotText(reducer, applied),
  );
  if (!kernel(out, left.data as TypedStorage, transposed(right, length, columns), length, settings().comparisonTolerance))
    return undefined;
  const result = out instanceof Float64Array ? narrowed(shape, out) : new AplArray(shape, kind, out);
  return result && shape.length === 0 ? itemAt(result, 0) : result;
}
