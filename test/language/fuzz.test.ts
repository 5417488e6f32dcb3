// Whatever is typed, the answer is a value or an APL error.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrays, outcomeOf, stored, STORAGES } from '../support/arrays';
import { fuzzRun } from '../support/fuzz';
import { startSession } from '../support/interpreter';
import type { Value } from '../../apl/array/value';
import { builtInNames, primitiveFunctionNamed } from '../../apl/eval/built-ins';
import { execute } from '../../apl/eval/execute';
import type { AplFunction } from '../../apl/runtime/functions';
import { machine } from '../../apl/runtime/machine';

const POLLS_BEFORE_INTERRUPT = 2000;
const SCALAR_GLYPHS = '+-×÷|⌊⌈*⍟!○∧∨⍲⍱<≤=≥>≠';
/** These reach outside the workspace, or wait. */
const WORLDLY = /^⎕(N[A-Z]{3,}|MKDIR|SH|CMD|DL|OFF|SAVE|LOAD|CY|CLEAR|ED|CSV)$/;

const pick = (words: string) => fc.constantFrom(...words.split(/\s+/));
const array =
  pick(`0 1 2 ¯1 3.5 1E308 1E¯308 1E10 2J1 'a' ⎕NULL # ⍬ '' (,1) (,0) (0⍴⊂'ab') (⊂⍬) (⊂1,2) (1,2) (2,1,3) (1,0,1) (¯1,2) 'abc' (1,'a')
  (⍳20) (20⍴0,1) (20⍴'ab⍝') (0.5×⍳13) ((2,3)⍴⍳6) ((2,2)⍴'abcd') ((0,3)⍴0) ((3,0)⍴'') ((1,1)⍴2) ((2,3,2)⍴⍳12) ((1,2)(3,4)) ('ab'(,'c')) (⍬⍬)
  ((2,2)⍴(⊂1,2),3) (⊂⊂'ab') (1,#) ((15⍴1)⍴1) (1,0J1) (⊂'x'1)`);

/** Runs text in a session that is interrupted if it goes on for long. */
function typist() {
  let pollsLeft = Infinity;
  const interruptFlag = new Int32Array(1);
  const session = startSession({
    host: {
      interruptFlag,
      memory: { admits: (bytes: number) => bytes < 2 ** 22, available: () => 2 ** 22 },
      modules: { call: () => ({ status: 'refused', message: 'no module is approved' }) },
    },
  });
  // Each look at the flag counts, so that the interrupt comes at the same place in every run.
  machine.interruptFlag = new Proxy(interruptFlag, { get: () => +(--pollsLeft < 0) });
  return (text: string, polls = POLLS_BEFORE_INTERRUPT) => {
    pollsLeft = polls;
    const printed = session.run(`)CLEAR\nv←⍳3 ⋄ f←{⍺←1 ⋄ ⍺+⍵} ⋄ s←(v:1)\n${text}`);
    expect(printed, text).not.toContain('INTERNAL ERROR');
  };
}

function check(source: fc.Arbitrary<string>) {
  fc.assert(fc.property(source, typist()), fuzzRun(1, 1500));
}

startSession();
const functions = builtInNames().filter((name) => primitiveFunctionNamed(name)?.isNiladic === false && !WORLDLY.test(name));
const glyph = fc.constantFrom(...functions.filter((name) => name[0] !== '⎕'));
const left = fc.oneof(fc.constant(''), array, array);

test('every function on odd arrays', () => {
  const axis = fc.oneof({ arbitrary: fc.constant(''), weight: 5 }, pick('[1] [2] [0.5] [⍬] [2,1] [9]'));
  check(fc.tuple(left, fc.oneof(glyph, fc.constantFrom(...functions)), axis, array).map((parts) => parts.join(' ')));
});

test('every primitive on random arrays in any storage gives a well-formed array or an APL error', () => {
  const value = fc.tuple(fc.oneof(arrays(0, 1), arrays(0, 3)), fc.constantFrom(...STORAGES));
  const operator = fc.oneof(fc.constant('f'), pick('f/ f⌿ f\\ f⍀ f¨ f⍨ ∘.f f.f +.f f.× f⍤1 f⍤0 f⌸ f⍣¯1'));
  const type = typist();
  let results = 0;
  const property = fc.property(
    glyph.filter((name) => name !== '⍎'),
    operator,
    fc.option(value, { freq: 3 }),
    value,
    (name, form, x, y) => {
      const outcome = outcomeOf(() =>
        (execute(form.replaceAll('f', name)) as AplFunction).call(x ? stored(...x) : undefined, stored(...y)),
      );
      // Starts the count of polls again, for making the next arrays too.
      type('');
      expect(outcome).not.toBe('INTERNAL ERROR');
      if (typeof outcome === 'object') results++;
    },
  );
  fc.assert(property, fuzzRun(1, 1500));
  expect(results).toBeGreaterThan(300);
});

test('every primitive on large arrays gives what its plain definition does', () => {
  const items = pick(`1,0,0,1,1 ¯3+⍳7 127,¯128,5 300×¯9+⍳19 2147483647,¯2147483648,1 ⍳997 0.25×¯20+⍳41 1E15,¯0.5,3 'abc' 'a⍳b'`);
  const shape = pick('17001 17001 (17001,1) (131,130) (5667,3) (3,5667)');
  const small = pick(`0 1 2 ¯1 3 0.5 200 'a' (1,2) (2,1) (¯5,100) (3⍴2)`);
  const steady = glyph.filter((name) => !'?⍎⌹'.includes(name));
  const call = fc.tuple(steady, shape, small, items, items, fc.nat(7)).map(([f, size, few, one, other, form]) => {
    const [x, y] = [one, other].map((pool) => `(${size}⍴${pool})`);
    return {
      f,
      text: [f + y, few + f + y, y + f + few, x + f + y, x + f + y, `${f}/${y}`, `${f}⌿${y}`, `${x}(${f}⍤1)${y}`][form],
    };
  });
  const type = typist();
  let results = 0;
  const property = fc.property(call, ({ f, text }) => {
    const [fast, plain] = [true, false].map((isOptimising) => {
      // The plain definition of a scalar function polls for each item. Some others take quadratic time.
      type('', SCALAR_GLYPHS.includes(f) ? Infinity : 200);
      return outcomeOf(() => execute(text) as Value, isOptimising);
    });
    expect([fast, plain], text).not.toContain('INTERNAL ERROR');
    if ([fast, plain].some((outcome) => outcome === 'INTERRUPT' || outcome === 'WS FULL')) return;
    if (JSON.stringify(fast) !== JSON.stringify(plain)) expect(fast, text).toEqual(plain);
    if (typeof fast === 'object') results++;
  });
  fc.assert(property, { ...fuzzRun(1, 100), endOnFailure: true });
  expect(results).toBeGreaterThan(15);
});

test('every operator on odd operands', () => {
  const operand = fc.oneof(glyph, pick('f {⍵} {⍺,⍵} {+/⍵} {} ⊂ +'), array);
  const derived = fc.oneof(
    fc.tuple(operand, pick('¨ ⍨ / ⌿ \\ ⍀ ⌸ /[1] ⍣¯1 ⍣2')),
    fc.tuple(operand, pick('. ∘ ⍤ ⍥ ⍛ @ ⌺ ⍠ ⎕R ⎕S'), operand),
    fc.tuple(fc.constant('∘.'), operand),
  );
  check(fc.tuple(left, derived, array).map(([x, parts, y]) => `${x}(${parts.join(' ')})${y}`));
});

test('every kind of assignment', () => {
  const target = fc.oneof(
    fc.tuple(left, glyph).map(([x, fn]) => `(${x}${fn}w)`),
    array.map((at) => `w[${at}]`),
    pick('w (w,v) (w v) s.v w.v ⎕TRAP ⎕RL ⎕PATH w[;] (∊w) (⊃¨w)'),
  );
  check(fc.tuple(array, target, pick('← ← +← ,← f←'), array).map(([old, ...parts]) => `w←${old}\n${parts.join('')}\nw`));
});

test('any tokens in any order', () => {
  const token = fc.oneof(
    pick(`v v f s x . . ← ← → ( ( ) ) [ ] { { } } ; : :: ⋄ ⍺ ⍵ ⍵ ⍺⍺ ⍵⍵ ∇ ∇∇ # ## 1 2 'a' ' " ⍝ + / ¨ ∘ ⍨ ⍤ ⍎ ⌶ ⎕IO ⎕NS Note NB.`),
    pick(':If :AndIf :Else :EndIf :For :In :While :Until :Repeat :Select :Case :Trap :With :End :Leave :Namespace :EndNamespace'),
    fc.constant('\n'),
    pick('v f 1 + ⍵'),
  );
  const wrapped = fc.tuple(fc.array(token, { maxLength: 14 }), fc.nat(3)).map(([tokens, form]) => {
    const text = tokens.join(' ');
    return [text, `{${text}}1`, `∇g\n${text}\n∇\ng`, `v ${text} v`][form];
  });
  check(wrapped);
});
