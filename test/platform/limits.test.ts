// Past a limit, the built `nabla` gives an APL error and keeps its workspace.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { test } from '../support/sandboxed';

test('100,000 nested calls fit on the stack, and endless ones can be trapped', async ({ sandbox }) => {
  const { stdout, stderr } = await sandbox.run(['repl'], '{⍵=0:0 ⋄ 1+∇ ⍵-1}100000\n{0::⎕EN∊1 10 ⋄ {1+∇ ⍵}⍵}0\n');
  expect({ stdout, stderr }).toEqual({ stdout: '100000\n1\n', stderr: '' });
});

test.for([
  ['WS FULL', '1E6 1E6⍴⍳7'],
  ['WS FULL', '∘.+⍨⍳1E6'],
  ['WS FULL', '{∇ ⍵,⊂0.5+⍳1E6}⍬'],
  ['WS FULL', '{∇ ⍵(⍳¨1000⍴3)}⍬'],
  ['WS FULL', '{x←⍬ ⋄ {x,←⊂⍳100 ⋄ ∇ ⍵}⍵}0'],
  ['WS FULL', '0⍴⊂{⍵ ⍵}⍣50⊢1'],
  ['WS FULL', "⍎3E7⍴'1 '"],
  ['WS FULL', '⍎4E7⍴⎕UCS 10'],
  ['WS FULL', "⎕JSON '[',(4E7⍴'[],'),'1]'"],
  ['WS FULL', "⎕CSV (4E7⍴',') 'S'"],
  ['LIMIT ERROR: calls nest', '{1+∇ ⍵}0'],
  ['LIMIT ERROR: ⍎ nests', "e←'⍎e' ⋄ ⍎e"],
  ['LIMIT ERROR: brackets nest', "⍎(1E5⍴'('),'1',1E5⍴')'"],
  ['LIMIT ERROR: JSON may nest', "⎕JSON (1E6⍴'['),1E6⍴']'"],
  ['LIMIT ERROR: an array nested', '⊂⍣1E5⊢1 2'],
  ['LIMIT ERROR: an expression has more than 10000 parts', "⍎'+',(5E4⍴'⍨'),'1'"],
  ['LIMIT ERROR: an expression has more than 500 assignments', "⍎(1E4⍴'a←'),'1'"],
  ['LIMIT ERROR: the search pattern', "('(a+)+b' ⎕S 0) (40⍴'a'),'c b'"],
])('%s: %s', async ([error, line], { sandbox }) => {
  const { stdout, stderr } = await sandbox.run(['repl', '--memory', '128M'], `kept←42\n${line}\n)RESET\nkept\n≢0.5+⍳5E6\n`);
  expect(stderr).toMatch(new RegExp(`^⍎?${error}`));
  expect(stdout).toBe('42\n5000000\n');
});

// Each walks 2*50 items of an array that takes next to no memory.
test.for(['≡a', 'a≡b', '⍋a b', '∪a b', '⍕a', "('(a+)+b' ⎕S 0)¨1E6⍴⊂(20⍴'a'),'c b'"])(
  '%s can be interrupted',
  async (line, { sandbox }) => {
    const nabla = sandbox.start('repl');
    nabla.child.stdin.write(`(a b)←{{⍵ ⍵}⍣50⊢⍵}¨1 1 ⋄ ⎕←'started' ⋄ r←${line}\n`);
    await nabla.prints('started');
    await sleep(100);
    nabla.child.kill('SIGINT');
    await nabla.prints('INTERRUPT', 'stderr');
    nabla.child.stdin.end('≢a\n');
    expect((await nabla.ended).stdout).toBe('started\n2\n');
  },
);

test('garbage does not count', async ({ sandbox }) => {
  expect(await sandbox.run(['eval', '--memory=128M', '+/{≢⌽⍵+0.5+⍳2E6}¨⍳50'])).toMatchObject({
    status: 0,
    stdout: '100000000\n',
  });
});

test('the limit comes from the option, the environment or the settings, in that order', async ({ sandbox }) => {
  const gigabytes = async (...words: string[]) => (await sandbox.run(['eval', ...words, '⌈⎕WA÷2*30'])).stdout;
  sandbox.write('../home/settings.json', '\uFEFF// mine\n{ "memoryLimit": "7G", }');
  expect(await gigabytes()).toBe('7\n');
  sandbox.write('../home/settings.json', Buffer.from('\uFEFF{ "prefixKey": "§", "memoryLimit": "6G" }', 'utf16le'));
  expect(await gigabytes()).toBe('6\n');
  sandbox.env.NABLA_MEMORY = '2 GB';
  expect(await gigabytes()).toBe('2\n');
  expect(await gigabytes('--memory', '3g')).toBe('3\n');
});

test('a smaller heap that NODE_OPTIONS asks for is a WS FULL too', async ({ sandbox }) => {
  sandbox.env.NODE_OPTIONS = '--max-old-space-size=300';
  const { stdout, stderr } = await sandbox.run(['repl', '--memory', '4G'], 'kept←42\n{∇ ⍵ ⍵}0\nkept\n');
  expect(stderr).toMatch(/^WS FULL/);
  expect(stdout).toBe('42\n');
});
