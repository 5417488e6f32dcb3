// Times Nabla beside NumPy and CPython: `npm run bench [-- PATTERN [SIZE]]`. docs/performance.md gives the method.
import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../../scripts/project.mjs';
import { calls } from './call-jobs.mjs';
import { array, data } from './jobs.mjs';
import { loops } from './loop-jobs.mjs';
import { updates } from './update-jobs.mjs';

const [pattern = '', size = '1000000'] = process.argv.slice(2);
const NABLA = join(root, 'out', 'main', 'cli.cjs');
const BATCH_MS = 50;
const ROUNDS = 6;
const STARTS = 20;
const DONE = 'done';

const PYTHON_SERVER = `
import collections, functools, json, random, sys, types
import numpy as np
for line in sys.stdin:
  exec(json.loads(line))
  print('${DONE}', flush=True)`;

/** A process that is sent source, and whose lines up to DONE are the reply. */
function converseWith(program, words, encode, env) {
  const child = spawn(program, words, { stdio: ['pipe', 'pipe', 'inherit'], env });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function send(source) {
    child.stdin.write(`${encode(source)}\n`);
    for (let reply = ''; ;) {
      const { value, done } = await lines.next();
      if (done) throw new Error(`${program} stopped. The benchmark needs a built Nabla, and python3 with NumPy.`);
      if (value === DONE) return reply;
      reply += value;
    }
  }
  return { send, stop: () => child.stdin.end() };
}

// These would pin NumPy's matrix routines to slower code.
const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined, OPENBLAS_NUM_THREADS: '1' };
const apl = converseWith(process.execPath, [NABLA, 'repl'], (source) => `${source}\n'${DONE}'`, env);
const python = converseWith('python3', ['-c', PYTHON_SERVER], JSON.stringify, env);

async function millisecondsEach(run, count) {
  const start = performance.now();
  await run(count);
  return (performance.now() - start) / count;
}

/** The best time of each runner. They take turns, so that all meet the same noise. */
async function bestTimes(runners, rounds, batchMs) {
  const best = runners.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [at, run] of runners.entries()) {
      best[at] = Math.min(best[at], await millisecondsEach(run, Math.max(1, Math.ceil(batchMs / best[at]))));
    }
  }
  return best;
}

async function measure([aplJob, pythonJob, aplDefinitions = '', pythonDefinitions = '']) {
  await apl.send(`)RESET\n${aplDefinitions}\n∇Run count;pass\n:For pass :In ⍳count\nresult←${aplJob}\n:EndFor\n∇`);
  await python.send(`${pythonDefinitions}\ndef run(count):\n  global result\n  for _ in range(count): result = ${pythonJob}`);
  const times = await bestTimes([(count) => apl.send(`Run ${count}`), (count) => python.send(`run(${count})`)], ROUNDS, BATCH_MS);
  const ours = Number((await apl.send('{+/⍵×1+5|⍳≢⍵}∊result')).replaceAll('¯', '-'));
  const theirs = Number(
    await python.send('v = np.ravel(result).astype(float); print((v * (1 + np.arange(1, len(v) + 1) % 5)).sum())'),
  );
  if (!(Math.abs(ours - theirs) <= 1e-7 * Math.abs(theirs)))
    throw new Error(`${aplJob} gives the checksum ${ours}, not ${theirs}`);
  return times;
}

const printRow = (name, ours, theirs, ratio) =>
  console.log(name.padEnd(26) + [ours, theirs, ratio].map((cell) => cell.padStart(11)).join(''));

await apl.send(`⎕PP←15 ⋄ n←${Number(size)}\n${data[0]}`);
await python.send(`n = ${Number(size)}\n${data[1]}`);
printRow('job', 'Nabla ms', 'Python ms', 'speed-up');
for (const [group, jobs] of Object.entries({ array, scalar: { ...loops, ...calls }, update: updates })) {
  const logs = [];
  for (const [name, job] of Object.entries(jobs).filter(([name]) => `${group}/${name}`.match(pattern))) {
    const [ours, theirs] = await measure(job);
    logs.push(Math.log(theirs / ours));
    printRow(`${group}/${name}`, ours.toFixed(2), theirs.toFixed(2), `${(theirs / ours).toFixed(2)}×`);
  }
  if (logs.length > 0)
    printRow(`${group}, geometric mean`, '', '', `${Math.exp(logs.reduce((a, b) => a + b) / logs.length).toFixed(2)}×`);
}
apl.stop();
python.stop();

if ('start-up'.match(pattern)) {
  const starter = (words) => () => spawnSync(process.execPath, words);
  const [ours, bare] = await bestTimes([starter([NABLA, 'eval', '1+1']), starter(['-e', '0'])], STARTS, 0);
  console.log(`start-up: nabla eval 1+1 takes ${ours.toFixed(0)} ms, ${(ours / bare).toFixed(2)}× a bare node -e 0`);
}
