// Every fast path must give exactly what the plain definition gives, errors included, however its arguments are stored.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { convertStorage, fromItems, itemsOf, kindOfItems } from '../../apl/array/build';
import { prototypeOf } from '../../apl/array/fill';
import { AplArray, Complex, Kind, sizeOfShape } from '../../apl/array/value';
import { PRODUCT_OPERATORS } from '../../apl/operators/product';
import { REDUCE_OPERATORS } from '../../apl/operators/reduce';
import { ARRAY_FUNCTIONS } from '../../apl/primitives/array-functions';
import { NUMERIC_FUNCTIONS } from '../../apl/primitives/numeric';
import { SCALAR_FUNCTIONS } from '../../apl/primitives/scalar';
import { fuse } from '../../apl/primitives/scalar/fusion';
import { AplError } from '../../apl/runtime/errors';
import { AxisFunction } from '../../apl/runtime/functions';
import { machine, settings } from '../../apl/runtime/machine';
import { defaultSettings } from '../../apl/runtime/settings';
import { rawKernel } from '../../apl/simd/kernels';
import { GENERATED_FILE, generatedSource } from '../../scripts/kernels.mjs';

const SEED = Number(process.env.NABLA_TEST_SEED ?? 1);
const EFFORT = Number(process.env.NABLA_TEST_EFFORT ?? 1);

const fn = (glyph) => [...SCALAR_FUNCTIONS, ...NUMERIC_FUNCTIONS, ...ARRAY_FUNCTIONS].find(({ name }) => name === glyph);
const derive = (name, ...glyphs) =>
  [...REDUCE_OPERATORS, ...PRODUCT_OPERATORS].find((operator) => operator.name === name).derive(...glyphs.map(fn));

const monadic = fc.constantFrom(...'+-×÷|⌊⌈*⍟!○~');
const dyadic = fc.constantFrom(...'++--××÷||⌊⌈*⍟!○∧∨⍲⍱<≤=≥>≠');

const between = (low, high) => (random) => low + Math.floor(random() * (high - low + 1));
const oneOf = (items) => (random) => items[Math.floor(random() * items.length)];
const rarely = (rare, usual) => (random) => (random() < 0.002 ? rare : usual)(random);
const SORTS = {
  bits: between(0, 1),
  moreBits: between(0, 1),
  ones: rarely(between(0, 0), between(1, 1)),
  digits: between(1, 9),
  signed: between(-5, 5),
  bytes: between(-128, 127),
  shorts: between(-32768, 32767),
  integers: between(-(2 ** 31), 2 ** 31 - 1),
  large: between(-(2 ** 50), 2 ** 50),
  edges: oneOf([0, 1, -1, 127, -128, 128, 32767, -32768, 2 ** 31 - 1, -(2 ** 31)]),
  outliers: rarely(oneOf([127, -128, 32767, 2 ** 31 - 1, 0.5, 1e308]), between(0, 3)),
  exponents: oneOf([2, 3, 4, 5, 6, 0.5, 8, 256]),
  products: between(0, 2 ** 40),
  floats: (random) => 20 * random() - 10,
  near: oneOf([1, 1 + 4e-15, 1 - 4e-15, 1 + 1e-13, 3 - 1e-15, -2 - 1e-15, 0, 1e-20, -1e-20, 0.5]),
  extreme: oneOf([1e308, -1e308, 1e-308, 2 ** 53, 0, 2]),
  letters: oneOf([...'abé']),
  symbols: oneOf([...'ab⍳聡😀']),
  complex: rarely(() => new Complex(1, 2), between(0, 3)),
};

/** A recipe rather than items, so that long arrays cost little to generate and to report. */
const recipe = fc.record({
  sort: fc.constantFrom(...Object.keys(SORTS)),
  seed: fc.integer({ min: 1, max: 1e9 }),
  widening: fc.nat(7),
});

function build({ sort, seed, widening }, shape) {
  let state = seed;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const items = Array.from({ length: sizeOfShape(shape) }, () => SORTS[sort](random));
  const array = fromItems(shape, items);
  if (!(array instanceof AplArray)) return array;
  const narrowest = kindOfItems(items);
  const widest = narrowest <= Kind.Float64 ? Kind.Float64 : Kind.Char32;
  const kind = widening === 7 || narrowest === Kind.Boxed ? Kind.Boxed : Math.min(widest, narrowest + Math.max(0, widening - 3));
  return new AplArray(shape, kind, convertStorage(array, kind));
}

function describeValue(value) {
  if (value instanceof Complex) return `${value.re}J${value.im}`;
  if (!(value instanceof AplArray)) return Object.is(value, -0) ? '-0' : JSON.stringify(value);
  const items = value.data.length === 0 ? [prototypeOf(value)] : itemsOf(value);
  const isMislabelled = value.kind === Kind.Boolean && items.some((item) => item > 1);
  return `(${isMislabelled ? 'not Boolean ' : ''}${value.shape.join(' ')}⍴${items.map(describeValue).join(' ')})`;
}

function outcome(isOptimising, compute) {
  machine.isOptimising = isOptimising;
  try {
    return describeValue(compute());
  } catch (error) {
    if (error instanceof AplError) return error.title;
    throw error;
  }
}

function expectAgreement(compute, plainly = compute) {
  const [fast, plain] = [outcome(true, compute), outcome(false, plainly)];
  if (fast === plain) return;
  const start = Math.max(0, [...plain].findIndex((character, at) => character !== fast[at]) - 40);
  expect(fast.slice(start, start + 120)).toBe(plain.slice(start, start + 120));
  expect(fast).toBe(plain);
}

const variables = fc.record({ comparisonTolerance: fc.constantFrom(1e-14, 1e-14, 0, 2 ** -32), divisionMethod: fc.nat(1) });

function property(name, runs, arbitraries, check) {
  const withVariables = (chosen, ...values) => {
    Object.assign(settings(), chosen);
    check(...values);
  };
  test(name, { timeout: 60_000 * EFFORT }, () => {
    fc.assert(fc.property(variables, ...arbitraries, withVariables), { seed: SEED, numRuns: runs * EFFORT, endOnFailure: true });
  });
}

afterEach(() => {
  machine.isOptimising = true;
  Object.assign(settings(), defaultSettings());
});

const lengths = fc.constantFrom(0, 1, 3, 13, 30, 70, 531, 2048, 2051, 2101, 4200);
const tables = fc.constantFrom(
  [3],
  [40],
  [531],
  [4200],
  [5, 7],
  [2, 800],
  [70, 9],
  [6, 40],
  [3, 6, 5],
  [7, 1030],
  [700, 5],
  [3, 2100],
  [3, 41, 19],
  [20, 1],
  [4, 0],
);
const axisOf = (shape, choice) => 1 + (choice % shape.length);

describe('fast paths agree with the plain definition', () => {
  property('monadic scalar functions', 300, [monadic, recipe, lengths], (glyph, right, length) => {
    const y = build(right, [length]);
    expectAgreement(() => fn(glyph).monad(y));
  });

  property('dyadic scalar functions', 900, [dyadic, recipe, recipe, lengths, fc.nat(4)], (glyph, left, right, length, form) => {
    const [x, y] = [build(left, form === 0 ? [] : [length]), build(right, form === 1 ? [] : [length])];
    expectAgreement(() => fn(glyph).dyad(x, y));
  });

  property('nested arguments', 100, [dyadic, fc.array(recipe, { maxLength: 30 }), recipe], (glyph, lefts, right) => {
    const x = fromItems(
      [lefts.length],
      lefts.map((left, index) => build(left, index % 3 ? [index] : [])),
    );
    expectAgreement(() => fn(glyph).dyad(x, build(right, [lefts.length])));
  });

  property('axes', 150, [dyadic, recipe, recipe, tables, fc.nat(5)], (glyph, left, right, shape, choice) => {
    const axis = axisOf(shape, choice);
    const pair = [build(left, [shape[axis - 1]]), build(right, shape)];
    expectAgreement(() => new AxisFunction(fn(glyph), axis).dyad(...(choice < 3 ? pair : pair.toReversed())));
  });

  property('reduce', 600, [dyadic, recipe, tables, fc.nat(5)], (glyph, right, shape, choice) => {
    const y = build(right, shape);
    expectAgreement(() => new AxisFunction(derive('/', glyph), axisOf(shape, choice)).monad(y));
    expectAgreement(() => derive('/', glyph).monad(y));
  });

  property(
    'n-wise reduce',
    400,
    [dyadic, recipe, tables, fc.nat(5), fc.constantFrom(2, 2, -2, 3, -3, 6, 7)],
    (glyph, right, shape, choice, size) => {
      const y = build(right, shape);
      expectAgreement(() => new AxisFunction(derive('/', glyph), axisOf(shape, choice)).dyad(size, y));
    },
  );

  const scanned = fc.constantFrom([3], [40], [5, 7], [30, 4], [3, 6, 5]);
  property('scan', 500, [dyadic, recipe, scanned, fc.nat(5)], (glyph, right, shape, choice) => {
    const y = build(right, shape);
    expectAgreement(() => new AxisFunction(derive('\\', glyph), axisOf(shape, choice)).monad(y));
  });

  property('long scans', 150, [fc.constantFrom(...'++⌈⌊∧∨'), recipe, tables, fc.nat(5)], (glyph, right, shape, choice) => {
    const y = build(right, shape);
    expectAgreement(() => new AxisFunction(derive('\\', glyph), axisOf(shape, choice)).monad(y));
  });

  const blocks = fc.constantFrom([131_080], [2, 65_560], [3, 250, 100]);
  property('dyads of several blocks', 10, [dyadic, recipe, recipe, blocks, fc.nat(5)], (glyph, left, right, shape, choice) => {
    const axis = axisOf(shape, choice);
    const [x, y] = [build(left, [shape[axis - 1]]), build(right, shape)];
    expectAgreement(() => new AxisFunction(fn(glyph), axis).dyad(x, y));
  });

  property('scans and sums of several blocks', 15, [fc.constantFrom(...'++⌈⌊∧∨'), recipe], (glyph, right) => {
    const y = build(right, [33_001]);
    expectAgreement(() => derive('\\', glyph).monad(y));
    expectAgreement(() => derive('/', glyph).monad(y));
  });

  test('parity of several blocks', () => {
    const y = build({ sort: 'bits', seed: 7, widening: 0 }, [70_001]);
    expectAgreement(
      () => derive('\\', '≠').monad(y),
      () => fn('|').dyad(2, derive('\\', '+').monad(y)),
    );
  });

  const parts = fc.array(fc.tuple(recipe, fc.nat(3)), { minLength: 12, maxLength: 16 });
  property('catenation', 100, [fc.constantFrom(...',⍪⊣⊢'), parts, fc.nat(2)], (glyph, recipes, form) => {
    const shapeOf = (size) => [size === 3 ? [] : [size], [2, size], [size, 2]][form];
    const y = fromItems(
      [recipes.length],
      recipes.map(([part, size]) => build(part, shapeOf(size))),
    );
    expectAgreement(() => derive('/', glyph).monad(y));
    expectAgreement(() => derive('\\', glyph).monad(y));
  });

  const sides = fc.constantFrom([], [1], [5], [2, 3], [70], [141]);
  property('outer product', 300, [dyadic, recipe, recipe, sides, sides], (glyph, left, right, leftShape, rightShape) => {
    const [x, y] = [build(left, leftShape), build(right, rightShape)];
    expectAgreement(() => derive('∘.', glyph).dyad(x, y));
  });

  const products = fc.oneof(fc.tuple(dyadic, dyadic), fc.constantFrom('+×', '⌊+', '⌈+', '∨∧', '≠∧', '+∧', '∧=', '+='));
  const factors = fc.constantFrom(
    [[3], [3]],
    [[600], [600]],
    [[5, 4], [4]],
    [[4], [4, 6]],
    [
      [5, 13],
      [13, 14],
    ],
    [[3, 5], []],
    [[43, 50], [50]],
    [
      [23, 19],
      [19, 22],
    ],
    [[], [5, 3]],
  );
  property('inner product', 600, [products, recipe, recipe, factors], (glyphs, left, right, [leftShape, rightShape]) => {
    const [x, y] = [build(left, leftShape), build(right, rightShape)];
    expectAgreement(() => derive('.', ...glyphs).dyad(x, y));
  });

  test.each([
    [261, 13, 14],
    [5, 261, 14],
    [5, 13, 261],
  ])('a matrix product of several tiles, %i by %i by %i', (rows, length, columns) => {
    const floats = { sort: 'floats', seed: 3, widening: 0 };
    expectAgreement(() => derive('.', '+', '×').dyad(build(floats, [rows, length]), build(floats, [length, columns])));
  });

  property(
    'decode',
    150,
    [recipe, recipe, fc.constantFrom([], [6], [2, 6], [2, 1]), fc.nat(9)],
    (left, right, shape, columns) => {
      expectAgreement(() => fn('⊥').dyad(build(left, shape), build(right, [6, columns])));
    },
  );

  const radices = fc.array(fc.constantFrom(0, 1, 2, 2, 8, 10, 60, 256, 1e5, 2 ** 30, 2 ** 31, 2 ** 40, -3, 0.5), {
    maxLength: 5,
  });
  property('encode', 200, [radices, recipe], (left, right) => {
    expectAgreement(() => fn('⊤').dyad(fromItems([left.length], left), build(right, [40])));
  });
});

describe('fusion', () => {
  const common = fc.constantFrom(...'++--××÷|*⌊⌈∧∨⍲<=≠≥');
  const leaf = fc.record({ input: fc.nat(2) });
  const node = (operand) =>
    fc.oneof(
      { weight: 1, arbitrary: fc.record({ glyph: monadic, right: operand }) },
      { weight: 4, arbitrary: fc.record({ glyph: common, left: operand, right: operand }) },
    );
  const trees = node(fc.oneof(leaf, node(fc.oneof(leaf, leaf, node(leaf)))));
  const resolve = (tree) =>
    tree.glyph ? { fn: fn(tree.glyph), left: tree.left && resolve(tree.left), right: resolve(tree.right) } : tree;
  const evaluate = (tree, inputs) =>
    tree.fn ? tree.fn.call(tree.left && evaluate(tree.left, inputs), evaluate(tree.right, inputs)) : inputs[tree.input];
  const reducers = fc.constantFrom(undefined, undefined, '+', '+', ...'×⌈⌊∧∨');

  property(
    'agrees with evaluating step by step',
    700,
    [trees, reducers, recipe, recipe, recipe, fc.boolean()],
    (shape, reducer, a, b, c, isLong) => {
      const length = isLong ? 2067 : 70;
      const [tree, inputs] = [resolve(shape), [build(a, [length]), build(b, [length]), build(c, [])]];
      const stepwise = () => (reducer ? derive('/', reducer).monad(evaluate(tree, inputs)) : evaluate(tree, inputs));
      expectAgreement(() => fuse(tree, reducer && fn(reducer))(inputs) ?? stepwise(), stepwise);
    },
  );

  test('takes long simple arrays, and declines short, mismatched and failing ones', () => {
    const fused = fuse(
      { fn: fn('÷'), left: { input: 0 }, right: { fn: fn('+'), left: { input: 1 }, right: { input: 1 } } },
      fn('+'),
    );
    const filled = (length, item) => fromItems([length], Array(length).fill(item));
    expect(fused([filled(100, 6), filled(100, 2)])).toBe(150);
    expect(fused([filled(20, 6), filled(20, 2)])).toBeUndefined();
    expect(fused([filled(100, 6), filled(101, 2)])).toBeUndefined();
    expect(fused([filled(100, 6), filled(100, 0)])).toBeUndefined();
    expect(fused([filled(100, 6), filled(100, 1e308)])).toBeUndefined();
  });
});

test.each([
  ['a scalar function', (y) => fn('*').monad(y)],
  ['a reduction', (y) => derive('/', '-').monad(y)],
  ['a scan', (y) => derive('\\', '+').monad(y)],
  ['a matrix product', (y) => derive('.', '+', '×').dyad(y, y)],
])('%s can be interrupted', (_, compute) => {
  const y = build({ sort: 'floats', seed: 1, widening: 0 }, [400, 400]);
  machine.interruptFlag[0] = 1;
  expect(outcome(true, () => compute(y))).toBe('INTERRUPT');
});

test('the WebAssembly kernels load, and are those that their source builds', async () => {
  expect(rawKernel('moveBytes')).toBeTypeOf('function');
  expect(readFileSync(GENERATED_FILE, 'utf8').replaceAll('\r', '') === (await generatedSource())).toBe(true);
});
