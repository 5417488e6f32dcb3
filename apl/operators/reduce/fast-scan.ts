// Fast paths of scan for real numbers. Which serves which function:
// - ∨\ ∧\ <\ of long rows of Booleans: a search for the first item that decides the rest;
// - +\ ⌊\ ⌈\, and ≠\ of a Boolean vector: SIMD;
// - an associative function: one pass that builds on the item before;
// - a function that gives Booleans: one pass that keeps what the items so far make of a 0 and of a 1;
// - -\ of integers, which is exact: an alternating sum;
// - the rest: a fold of each prefix.
import { allocate } from '../../array/allocate';
import { packed } from '../../array/build';
import { fillElements } from '../../array/bulk';
import { AplArray, isNumberKind, Kind, type NumberStorage } from '../../array/value';
import type { ScalarDyad } from '../../primitives/scalar/definition';
import { application, doesNotFit, factsOfKind, hasFailed } from '../../primitives/scalar/kernel/facts';
import { kernelFor, politeLoop } from '../../primitives/scalar/kernel/generate';
import { narrowed } from '../../primitives/scalar/kernel/program';
import { settings } from '../../runtime/machine';
import type { Layout } from './layout';
import { simdScan } from './simd-folds';
import { kindOfFold, runFolds, stepText } from './typed-fold';

/** False if a result is not a real number that `out` can hold. */
type ScanKernel = (
  out: NumberStorage,
  data: NumberStorage,
  outer: number,
  length: number,
  inner: number,
  tolerance: number,
) => boolean;

const MIN_SEARCHED_ROW = 40;

function run(
  label: string,
  body: () => string,
  array: AplArray,
  kind: Kind,
  { outer, length, inner }: Layout,
): AplArray | undefined {
  const kernel = kernelFor<ScanKernel>(
    `scan ${label} ${array.kind} ${kind}`,
    () => `(out, data, outer, length, inner, tolerance) => {
      for (let group = 0; group < outer; group++) {
        const start = group * length * inner | 0, end = start + length * inner | 0;
        ${body()}
      }
      return true;
    }`,
  );
  const out = allocate(kind, array.data.length, true) as NumberStorage;
  const isDone = kernel(out, array.data as NumberStorage, outer, length, inner, settings().comparisonTolerance);
  return isDone ? new AplArray(array.shape, kind, out) : undefined;
}

function associativeScan(definition: ScalarDyad, array: AplArray, kind: Kind, layout: Layout): AplArray | undefined {
  const isSafe = definition.isTotal || kind < Kind.Int32;
  const step = (): string => `${stepText(definition, array.kind, 'total', 'data[at]')}
    ${isSafe ? '' : `if (${doesNotFit('total', kind)}) return false;`} out[at] = total;`;
  const alongRows = (): string => `let total = out[start] = data[start]; ${politeLoop('at', 'start + 1', 'end', step())}`;
  const downColumns = (): string => `for (let at = start; at < start + inner; at++) out[at] = data[at];
    ${politeLoop('at', 'start + inner', 'end', `let total = out[at - inner]; ${step()}`)}`;
  return run(`${definition.glyph} ${layout.inner === 1}`, layout.inner === 1 ? alongRows : downColumns, array, kind, layout);
}

/** The text of a loop over each vector along the axis, in which `at` is the position of item number `index`. */
function eachVector(before: string, body: string): string {
  return `for (let first = start; first < start + inner; first++) {
    out[first] = data[first];
    ${before}
    ${politeLoop('index', '1', 'length', `const at = first + index * inner; ${body}`)}
  }`;
}

function booleanScan(definition: ScalarDyad, array: AplArray, layout: Layout): AplArray | undefined {
  const items = factsOfKind(array.kind);
  const body = (): string => {
    const { template } = application(definition, [items, items])!;
    const through = (bit: string): string => `outcomes >> ${bit} & 1`;
    return eachVector(
      'let outcomes = 0b10;',
      `const before = data[at - inner], item = data[at], last = ${template('before', 'item')};
      if (${hasFailed('last')}) return false;
      out[at] = ${through('last')};
      outcomes = (${through(template('before', '0'))}) | (${through(template('before', '1'))}) << 1;`,
    );
  };
  // The first item of each vector stays as it is, so the result may need the kind of the argument.
  return run(definition.glyph, body, array, array.kind, layout);
}

function scanBySearch(glyph: string, array: AplArray, { length }: Layout): AplArray {
  const data = array.data as Uint8Array;
  const out = allocate(Kind.Boolean, data.length);
  for (let start = 0; start < data.length; start += length) {
    const found = data.subarray(start, start + length).indexOf(glyph === '∧' ? 0 : 1);
    const at = start + (found < 0 ? length : found);
    if (glyph === '∧') fillElements(out, Kind.Boolean, 1, start, at);
    else if (found >= 0) fillElements(out, Kind.Boolean, 1, at, glyph === '∨' ? start + length : at + 1);
  }
  return new AplArray(array.shape, Kind.Boolean, out);
}

/** Whether every sum of items, with any signs, is exact. */
function hasExactSums({ kind, data }: AplArray, length: number): boolean {
  if (factsOfKind(kind).bound * length <= Number.MAX_SAFE_INTEGER) return true;
  return (data as NumberStorage).every((item) => Number.isInteger(item) && Math.abs(item) * length <= Number.MAX_SAFE_INTEGER);
}

function foldPrefixes(definition: ScalarDyad, array: AplArray, { outer, length, inner }: Layout): AplArray | undefined {
  const out = allocate(Kind.Float64, array.data.length);
  const results = allocate(Kind.Float64, outer * inner);
  out.set(array.data as NumberStorage);
  for (let last = 1; last < length; last++) {
    const folds = { groups: outer, groupStep: length * inner, width: inner, start: 0, step: inner, length: last + 1 };
    if (!runFolds(definition, array, folds, results, Kind.Float64)) return undefined;
    for (let index = 0; index < results.length; index++) {
      out[(Math.floor(index / inner) * length + last) * inner + (index % inner)] = results[index];
    }
  }
  return narrowed(array.shape, out);
}

/** The array is not empty, and the axis has at least two items. Undefined leaves it to the plain definition. */
export function fastScan(definition: ScalarDyad, boxed: AplArray, layout: Layout): AplArray | undefined {
  const array = packed(boxed);
  if (!isNumberKind(array.kind)) return undefined;
  const kind = kindOfFold(definition, array.kind, layout.length);
  if (
    array.kind === Kind.Boolean &&
    layout.inner === 1 &&
    layout.length >= MIN_SEARCHED_ROW &&
    '∨∧<'.includes(definition.glyph)
  ) {
    return scanBySearch(definition.glyph, array, layout);
  }
  const scanned = simdScan(definition, array, layout);
  if (scanned) return scanned;
  if (definition.isAssociative) {
    const asIntegers =
      kind === Kind.Float64 && array.kind < kind ? associativeScan(definition, array, Kind.Int32, layout) : undefined;
    return asIntegers ?? associativeScan(definition, array, kind, layout);
  }
  if (definition.isBoolean) return booleanScan(definition, array, layout);
  if (definition.glyph !== '-' || !hasExactSums(array, layout.length)) return foldPrefixes(definition, array, layout);
  const alternate = (): string =>
    eachVector('let total = data[first];', 'out[at] = total += index & 1 ? 0 - data[at] : data[at];');
  return run('-', alternate, array, kind, layout);
}
