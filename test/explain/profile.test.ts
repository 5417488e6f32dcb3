import '../../apl/interpreter';
import { expect, test } from 'vitest';
import { profile } from '../../apl/profile/profile';
import { MAX_CALL_DEPTH } from '../../apl/runtime/limits';
import { startSession } from '../support/interpreter';

/** A session whose clock moves only in ⎕DL, so that every time is exact. */
function sessionWith(definitions: string) {
  let time = 0;
  const read = () => time;
  const clock = { now: read, elapsed: read, processorTime: read, sleep: (milliseconds: number) => void (time += milliseconds) };
  const session = startSession({ host: { clock } });
  session.run(definitions);
  return session;
}

const timings = (expression: string) =>
  Object.fromEntries(profile(expression).functions.map(({ name, count, self, total }) => [name, [count, self, total]]));

test('time goes to the line that spent it, before and after its calls', () => {
  const session = sessionWith('nap←{⎕DL ⍵}\n∇r←slow n\nr←⎕DL 1\nr←⎕DL 2⊣nap¨n⍴3\n∇');
  expect(session.run(']profile slow 2').split('\n')).toEqual([
    'Total 9.00 s, with the compiler off',
    '',
    'Function  Calls    Self  Share   Total',
    'nap           2  6.00 s  66.7%  6.00 s',
    'slow          1  3.00 s  33.3%  9.00 s',
    '',
    'Line     Runs    Self  Share   Total',
    'nap[0]      2  6.00 s  66.7%  6.00 s  nap←{⎕DL ⍵}',
    'slow[2]     1  2.00 s  22.2%  8.00 s  r←⎕DL 2⊣nap¨n⍴3',
    'slow[1]     1  1.00 s  11.1%  1.00 s  r←⎕DL 1',
  ]);
});

test('a recursion is timed once, and is one bar', () => {
  sessionWith('down←{⍵=0:0 ⋄ (⎕DL 1)+∇⍵-1}');
  expect(timings('down 3')).toEqual({ down: [4, 3000, 3000] });
  expect(profile('down 3').calls).toEqual([{ fn: 0, count: 4, total: 3000, callees: [] }]);
});

test('code that was compiled is counted, and tail calls still take no stack', () => {
  sessionWith('count←{⍵=0:0 ⋄ ∇⍵-1}\ncount 1000');
  expect(timings(`count ${MAX_CALL_DEPTH}`).count[0]).toBe(MAX_CALL_DEPTH + 1);
}, 60_000);

test('inner dfns and namespaces are named, and a trapped error ends the calls that it leaves', () => {
  sessionWith("ns←#.⍎'ns' ⎕NS ⍬\nns.f←{\n11::⎕DL 2\nbad←{÷⍵⊣⎕DL 1}\n1+bad 0\n}");
  expect(timings('ns.f 0')).toEqual({ 'ns.f': [1, 2000, 3000], 'ns.f › bad': [1, 1000, 1000] });
});

test('an error is reported with the profile so far, and suspends nothing', () => {
  const printed = sessionWith('f←{÷⍵⊣⎕DL 1}').converse([']profile f 0', ')SI']);
  expect(printed[0]).toMatch(/^DOMAIN ERROR.*\nf\[0\] +1 +1\.00 s/s);
  expect(printed[1]).toBe('');
});

test(']runtime compares, and warns only if the results differ', () => {
  const session = sessionWith('');
  expect(session.run(']runtime -c \'1⊣⎕DL 0.1\' "1⊣⎕DL 0.3"')).toMatch(
    /^ +1⊣⎕DL 0.1 +100 ms +1.00× +█{8}\n +1⊣⎕DL 0.3 +300 ms +3.00× +█{24}$/,
  );
  expect(session.run("]runtime -c '''a''⊣⎕DL 1' '2⊣⎕DL 1'")).toMatch(/\* 2⊣.*Warning: the results differ.*'a'\n.* 2$/s);
});

test(']runtime repeats as often as it is told, and says what is wrong with its arguments', () => {
  const session = sessionWith('n←0');
  expect(session.run(']runtime n+←1 ⊣ ⎕DL 1 -repeat=5\nn')).toBe('n+←1 ⊣ ⎕DL 1  1.00 s  (5 runs)\n5');
  expect(session.run(']runtime -c')).toContain('needs an expression');
  expect(session.run(']runtime 1 -repeat=x')).toContain('whole number');
  expect(session.run("]runtime -c '1' '÷0'")).toContain('DOMAIN ERROR');
});

test('the source of a line is cut to ⎕PW', () => {
  const lines = sessionWith(`⎕PW←60 ⋄ wide←{⍵,'${'x'.repeat(50)}'}`)
    .run(']profile wide 1')
    .split('\n');
  expect(lines.at(-1)).toMatch(/^wide\[0\].*wide←.*…$/);
  expect(lines.at(-1)).toHaveLength(60);
});
