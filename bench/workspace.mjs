// How saving and loading scale, and how saving arrays compares with writing and flushing the same bytes.
// After a build: node bench/workspace.mjs [PATTERN]. It needs 3 GB of memory and of disk.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, fsyncSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const NABLA = fileURLToPath(new URL('../out/main/cli.cjs', import.meta.url));
const REPEATS = 3;
const MEGABYTE = 1e6;
const SAVE_TARGET = 3;
// Has the process report its own peak, in kilobytes, as it ends. Linux starts maxRSS from that of the parent.
const PEAK =
  process.platform === 'linux'
    ? `parseInt(process.getBuiltinModule('fs').readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1])`
    : 'process.resourceUsage().maxRSS';
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.log(${PEAK}))`;

const functions = (count) =>
  `_←{⎕FX('r←f',(⍕⍵),' y;t')' ⍝ One of many.' ' t←y+1' ' :If t>0' '     r←+/t×⍳10' ' :Else' '     r←0' ' :EndIf'}¨⍳${count}`;
const arrays = (count, items) => `a←{⍵+?${items}⍴0}¨⍳${count}`;

/** In pairs, of which the second is ten times the first. */
const CASES = [
  { name: '1,000 functions', setup: functions(1000), hasText: true },
  { name: '10,000 functions', setup: functions(10_000), hasText: true },
  { name: '100 MB in 10 arrays', setup: arrays(10, 1.25e6), hasTarget: true },
  { name: '1 GB in 10 arrays', setup: arrays(10, 1.25e7), hasTarget: true },
  { name: '100 MB in 10,000 arrays', setup: arrays(10_000, 1250), hasTarget: true },
  { name: '1 GB in 100,000 arrays', setup: arrays(100_000, 1250), hasTarget: true },
  { name: '100,000 words', setup: 'a←⍕¨⍳1E5' },
  { name: '1,000,000 words', setup: 'a←⍕¨⍳1E6' },
];

function startSession(folder) {
  const env = { ...process.env, NABLA_HOME: folder, NABLA_MEMORY: '4G' };
  const child = spawn(process.execPath, ['--import', REPORT_PEAK, NABLA, 'repl'], { cwd: folder, env });
  child.stderr.on('data', (text) => {
    throw new Error(String(text));
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    /** Milliseconds that a line takes. */
    async time(line) {
      const start = performance.now();
      child.stdin.write(`${line}\n'done'\n`);
      while ((await lines.next()).value !== 'done');
      return performance.now() - start;
    },
    /** Gives the peak of memory in megabytes. */
    async end() {
      const closed = once(child, 'close');
      child.stdin.end();
      const peak = Number((await lines.next()).value) / 1000;
      await closed;
      return peak;
    },
  };
}

function timeRawWrite(path, bytes) {
  const start = performance.now();
  const descriptor = openSync(path, 'w');
  writeFileSync(descriptor, bytes);
  fsyncSync(descriptor);
  closeSync(descriptor);
  const elapsed = performance.now() - start;
  rmSync(path);
  return elapsed;
}

async function timeLoad(folder, name) {
  const runs = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const session = startSession(folder);
    await session.time('');
    runs.push({ time: await session.time(`)LOAD ${name}`), peak: await session.end() });
  }
  return runs.sort((first, second) => first.time - second.time)[0];
}

async function measure({ setup, hasText }, folder) {
  const session = startSession(folder);
  const file = join(folder, 'ws.nws');
  await session.time(setup);
  let [save, raw, bytes] = [Infinity, Infinity, undefined];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    rmSync(file, { force: true });
    save = Math.min(save, await session.time(')SAVE ws'));
    bytes ??= Buffer.alloc(statSync(file).size, 'nabla');
    raw = Math.min(raw, timeRawWrite(join(folder, 'raw'), bytes));
  }
  const dump = hasText ? await session.time(')DUMP ws') : undefined;
  if (hasText) await session.time(']link.export # source');
  await session.end();
  const load = await timeLoad(folder, 'ws.nws');
  const text = hasText && {
    'dump ms': dump,
    'load dump ms': (await timeLoad(folder, 'ws.apl')).time,
    'open folder ms': (await timeLoad(folder, 'source')).time,
  };
  return {
    'file MB': bytes.length / MEGABYTE,
    'save ms': save,
    'save ÷ raw': save / raw,
    'load ms': load.time,
    'load peak MB': load.peak,
    ...text,
  };
}

const round = (row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Number(value.toPrecision(3))]));
const table = {};
const growth = {};
for (const [index, each] of CASES.entries()) {
  if (!new RegExp(process.argv[2] ?? '').test(each.name)) continue;
  const folder = mkdtempSync(join(tmpdir(), 'nabla-bench-'));
  const row = await measure(each, folder).finally(() => rmSync(folder, { recursive: true }));
  table[each.name] = round(row);
  const smaller = index % 2 === 1 && table[CASES[index - 1].name];
  const costs = Object.entries(row).filter(([name]) => !name.includes('÷'));
  if (smaller)
    growth[each.name] = round(
      Object.fromEntries(costs.map(([name, value]) => [name.replace(/ \w+$/, ''), value / smaller[name]])),
    );
  if (each.hasTarget && row['save ÷ raw'] > SAVE_TARGET) process.exitCode = 1;
}
console.table(table);
console.log('Cost at ten times the size, as a multiple:');
console.table(growth);
