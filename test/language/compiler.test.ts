// The compiler and every fast path must give what the plain evaluator gives: results, errors and carets.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { startSession } from '../support/interpreter';
import { dfnsWithEffects, pureDfns, routines, tightLoops, versions } from '../support/programs';
import { heat } from '../../apl/compile/hot';
import { machine } from '../../apl/runtime/machine';

const usualThreshold = heat.threshold;
afterEach(() => void (heat.threshold = usualThreshold));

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

test('an error in a loop of primitives suspends with its variables up to date, and the loop can be resumed', () => {
  const program = '∇z←Sum;i;d\nz←0\n:For i :In ⍳900\nd←i-800\nz+←d÷d×i≠850\n:EndFor\n∇\nSum\ni d z\n→1+⎕LC';
  expect(startSession().run(program)).toMatch(/^DOMAIN ERROR.*Sum\[4\] .*\n850 50 849\n899$/s);
});

test('a function with no frame sees a redefinition, a new breakpoint and a local of its caller', () => {
  const session = startSession();
  session.run('k←1 ⋄ add←{⍵+k} ⋄ twice←{add add ⍵}\n∇z←Local k\nz←twice 0\n∇\n_←twice¨⍳500');
  expect(machine.space.get('twice').program.frameless.entry).toBeTypeOf('function');
  expect(session.run("Local 5\nadd←{⍵×10}\ntwice 3\n0 ⎕STOP'add'\ntwice 4\n⍵")).toBe('10\n300\n\nadd[0]\n4');
});

test('a variable that is lent to a call is not changed under what the call kept', () => {
  const program = [
    'peek←{⍺=400:÷0 ⋄ ⊃⍵}',
    '∇Loop;x;i\nx←100⍴0\n:For i :In ⍳500\nx[1]←i\n_←i peek x\n:EndFor\n∇',
    'Loop\n#.kept←⍵ ⋄ ⎕DIV←1\n→⎕LC\n⊃kept',
  ];
  expect(startSession().run(program.join('\n'))).toMatch(/^DOMAIN ERROR.*\n400$/s);
});

/** Runs a program, and asks for an interrupt a little after it has run ⎕DL. */
async function interrupted(program: string) {
  const interruptFlag = new Int32Array(new SharedArrayBuffer(4));
  const started = new Int32Array(new SharedArrayBuffer(4));
  const asks = `const { interruptFlag, started } = require('node:worker_threads').workerData;
    Atomics.wait(started, 0, 0); Atomics.wait(started, 0, 1, 100); interruptFlag[0] = 1;`;
  await once(new Worker(asks, { eval: true, workerData: { interruptFlag, started } }), 'online');
  const session = startSession({ host: { interruptFlag } });
  machine.onDelay = () => void (Atomics.store(started, 0, 1), Atomics.notify(started, 0));
  try {
    return session.run(program);
  } finally {
    machine.onDelay = undefined;
  }
}

test('an interrupt finds how far a loop of primitives has got', async () => {
  const printed = await interrupted(
    '∇Spin;i;j\ni←j←0\n:Repeat\ni+←1 ⋄ j←-i\n:If i=1000\n⎕DL 0\n:EndIf\n:EndRepeat\n∇\nSpin\n(i≥1000),i+j',
  );
  expect(printed).toMatch(/^INTERRUPT\nSpin\[\d\].*\n1 0$/s);
});

test.each(['spin←{⍵=0:0 ⋄ ∇ ⍵}', 'spin←{⍵=0:0 ⋄ -⍣{0}⍵}', 'spin←{⍵=0:0 ⋄ {1+⍵}⍣{0}⍵}'])(
  'an interrupt stops %s, which has no frame',
  async (dfn) => {
    expect(await interrupted(`${dfn}\n_←spin¨500⍴0\n⎕DL 0 ⋄ spin 7\n⍵`)).toMatch(/^INTERRUPT\nspin\[0\].*\n7$/s);
  },
);
