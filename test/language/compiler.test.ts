// The compiler and every fast path must give what the plain evaluator gives: results, errors and carets.
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { startSession } from '../support/interpreter';
import { dfnsWithEffects, pureDfns, routines, tightLoops, versions } from '../support/programs';
import { heat } from '../../apl/compile/hot';
import { machine } from '../../apl/runtime/machine';

const usualThreshold = heat.threshold;
afterAll(() => void (heat.threshold = usualThreshold));

const RUNS = Number(process.env.NABLA_FUZZ_RUNS ?? 25);
const SEED = Number(process.env.NABLA_FUZZ_SEED ?? 1);

function expectSameWithAndWithout(program: string) {
  const plain = startSession({ isOptimising: false }).run(program);
  expect(plain).not.toContain('INTERNAL');
  for (const threshold of [1, 7]) {
    heat.threshold = threshold;
    expect(startSession().run(program)).toBe(plain);
  }
}

test.each(Object.entries({ routines, tightLoops, pureDfns, dfnsWithEffects, versions }))(
  'generated programs: %s',
  (_, programs) => {
    fc.assert(fc.property(programs, expectSameWithAndWithout), { seed: SEED, numRuns: RUNS, endOnFailure: true });
  },
  1000 * RUNS + 60_000,
);

test('hot code is compiled, and a breakpoint set later still stops it', () => {
  heat.threshold = usualThreshold;
  const session = startSession();
  const stopped = session.run("f←{\na←⍵+1\na×2\n}\n+/f¨⍳500\n2 ⎕STOP'f'\nf 1\na");
  expect(machine.space.get('f').program.frameless.entry).toBeTypeOf('function');
  expect(stopped).toBe('251500\n\nf[2]\n2');
});

test('a breakpoint that a callee sets stops its compiled caller', () => {
  const program = "∇Loop;i\n:For i :In ⍳999\nArm i\ni←i\n:EndFor\n∇\nArm←{⍵=900:_←3 ⎕STOP'Loop' ⋄ _←0}\nLoop\ni";
  expect(startSession().run(program)).toBe('\nLoop[3]\n900');
});

test('an error in compiled code suspends with the locals in sight', () => {
  const program = 'f←{⍵=0:0 ⋄ d←⍵-⍺ ⋄ (÷d)+⍺ ∇ ⍵-1}\n_←0 f 300\n5 f 9\n⍵ d(≢⎕LC)';
  expect(startSession().run(program)).toMatch(/^DOMAIN ERROR.*\n5 0 5$/s);
});
