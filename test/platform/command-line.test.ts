import { chmodSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { version } from '../../package.json';
import { NABLA } from '../support/processes';
import { test } from '../support/sandboxed';

const quiet = (stdout: string) => ({ status: 0, stdout, stderr: '' });
const ONE_LINE = /^[^\n]+\n$/;

describe('usage', () => {
  test('--version', async ({ sandbox }) => {
    expect(await sandbox.run(['--version'])).toEqual(quiet(`${version}\n`));
  });

  test.for(['serve', 'repl', 'run', 'eval', 'doc', 'test'])(
    '%s has help, and is in the general help',
    async (name, { sandbox }) => {
      expect(await sandbox.run([name, '--help'])).toEqual(quiet(expect.stringContaining(`Usage: nabla ${name}`)));
      expect((await sandbox.run(['-h'])).stdout).toContain(`nabla ${name} `);
    },
  );

  test.for([
    ['eval', 'EXPRESSION is missing'],
    ['eval 1 2', 'unexpected argument "2"'],
    ['eval 1 --load', '--load needs its FILE'],
    ['eval --memory=lots 1', '--memory must be a size'],
    ['repl --constructor', 'unknown option --constructor'],
    ['repl -x', 'unknown option -x'],
    ['serve --port 70000', '--port must be a number'],
    ['serve --no-open=1', 'takes no value'],
    ['evl 1', 'no command "evl"'],
    ['rpl', 'no command or file "rpl"'],
  ])('"%s" is wrong usage', async ([line, cause], { sandbox }) => {
    const ending = await sandbox.run(line.split(' '));
    expect(ending).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(ONE_LINE) });
    expect(ending.stderr).toContain(cause);
  });

  test.for(['run absent.apl', 'repl absent.nws', 'eval --load absent.nws 1', 'serve --no-open absent.nws'])(
    '"%s" names the file',
    async (line, { sandbox }) => {
      const ending = await sandbox.run(line.split(' '));
      expect(ending).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(ONE_LINE) });
      expect(ending.stderr).toContain('absent.');
    },
  );
});

describe('eval', () => {
  test.for([
    ['1+1', '2\n'],
    ['-/⍳4', '¯2\n'],
    ['--3', '3\n'],
    ['f←{\n⍵+1\n}\nf 1', '2\n'],
  ])('%j', async ([expression, printed], { sandbox }) => {
    expect(await sandbox.run(['eval', expression])).toEqual(quiet(printed));
  });

  test('an error goes to stderr, with status 1', async ({ sandbox }) => {
    expect(await sandbox.run(['eval', '1÷0'])).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^DOMAIN ERROR/) });
  });

  test('⎕OFF gives its status, after the output', async ({ sandbox }) => {
    expect(await sandbox.run(['eval', '⎕←1 ⋄ ⎕OFF 7'])).toEqual({ status: 7, stdout: '1\n', stderr: '' });
  });

  test('--load', async ({ sandbox }) => {
    sandbox.write('twice.apl', 'twice←{2×⍵}\n');
    expect(await sandbox.run(['eval', '--load', 'twice.apl', 'twice 4'])).toEqual(quiet('8\n'));
  });
});

describe('run', () => {
  test('stops at the first error', async ({ sandbox }) => {
    sandbox.write('a.apl', '1\n1÷0\n2\n');
    expect(await sandbox.run(['run', 'a.apl'])).toMatchObject({ status: 1, stdout: '1\n' });
  });

  test('leaves what follows the file to the script', async ({ sandbox }) => {
    sandbox.write('a.apl', '↑⎕ARG\n');
    expect(await sandbox.run(['run', 'a.apl', '--help', '--', 'a b ⍳c'])).toEqual(quiet('--help\n--    \na b ⍳c\n'));
  });

  test('⍞ reads standard input', async ({ sandbox }) => {
    sandbox.write('a.apl', '⌽⍞\n');
    expect(await sandbox.run(['run', 'a.apl'], 'abc\n')).toEqual(quiet('cba\n'));
  });

  test('a script with #! runs by itself', async ({ sandbox }) => {
    const script = sandbox.write('tool', `#!${NABLA}\n⊃⎕ARG\n`.replace('#!', `#!${process.execPath} `));
    chmodSync(script, 0o755);
    expect(await sandbox.spawn(script, ['--version']).ended).toEqual(quiet('--version\n'));
  });

  test('ends quietly when its reader has gone', async ({ sandbox }) => {
    sandbox.write('a.apl', '{⎕←⍵ ⋄ ∇ ⍵+1}0\n');
    const script = sandbox.start('run', 'a.apl');
    await script.prints('100\n');
    script.child.stdout.destroy();
    expect(await script.ended).toMatchObject({ status: 0, stderr: '' });
  });

  test('SIGINT is an INTERRUPT', async ({ sandbox }) => {
    sandbox.write('a.apl', '⎕←1\n{∇ ⍵}0\n');
    const script = sandbox.start('run', 'a.apl');
    await script.prints('1\n');
    expect(await script.stop('SIGINT')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^INTERRUPT/) });
  });
});

describe('repl on a pipe', () => {
  const SESSION = "f←{\n⍵,'𝔸'\n}\n∇r←g y\nr←2×y\n∇\nf '⍳'\ng 2";

  test.for<[string, string | Buffer]>([
    ['no last newline', SESSION],
    ['CRLF and a byte-order mark', `\uFEFF${SESSION}\n`.replaceAll('\n', '\r\n')],
    ['CR', SESSION.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\uFEFF${SESSION}`, 'utf16le')],
  ])('prints only results, given %s', async ([, input], { sandbox }) => {
    expect(await sandbox.run(['repl'], input)).toEqual(quiet('⍳𝔸\n4\n'));
  });

  test('keeps errors and output in order, and carries on', async ({ sandbox }) => {
    const repl = sandbox.spawn('sh', ['-c', 'exec "$0" "$1" repl 2>&1', process.execPath, NABLA]);
    repl.child.stdin.end("⎕←70000⍴'a' ⋄ 1÷0\n".repeat(20).replace(/^/, '⎕PW←32767\n'));
    const { status, stdout } = await repl.ended;
    expect(stdout.match(/aaa\nDOMAIN ERROR/g)).toHaveLength(20);
    expect(status).toBe(0);
  });

  test.for(['{∇ ⍵}0', '⎕DL 1000', '⍞', '{⎕←⍵ ⋄ ∇ ⍵}0'])('SIGINT stops %s and keeps the workspace', async (work, { sandbox }) => {
    const repl = sandbox.start('repl');
    repl.child.stdin.write(`kept←6×7\n⎕←'go' ⋄ ${work}\n`);
    await repl.prints('go\n');
    repl.child.kill('SIGINT');
    await repl.prints('INTERRUPT', 'stderr');
    repl.child.stdin.end('kept\n');
    expect(await repl.ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/\n42\n$/) });
  });

  test('SIGINT at the prompt does not stop the next line', async ({ sandbox }) => {
    const repl = sandbox.start('repl');
    repl.child.stdin.write('1\n');
    await repl.prints('1\n');
    repl.child.kill('SIGINT');
    await new Promise((resolve) => setTimeout(resolve, 300));
    repl.child.stdin.end('{⍵=100000:⍵ ⋄ ∇ ⍵+1}0\n');
    expect(await repl.ended).toEqual(quiet('1\n100000\n'));
  });
});
