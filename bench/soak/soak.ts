// Whether memory grows in any process during a long time of editing, running and saving. It needs POSIX signals and ps.
// After a build: SOAK_MINUTES=60 npx playwright test -c bench/soak
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Browser, CDPSession, Page } from '@playwright/test';
import { expect, test } from '../../test/support/ide';
import type { Process } from '../../test/support/processes';
import { enter, ready, runCommand, screenRows } from '../../test/support/session';
import { playRound, ROUNDS_IN_A_CYCLE } from './round';

const MINUTES = Number(process.env.SOAK_MINUTES ?? 60);
const PAUSE_MILLISECONDS = Number(process.env.SOAK_PAUSE ?? 3000);
const MEGABYTE = 2 ** 20;
const MEMORY_LIMIT = 1024 * MEGABYTE;
/** How much more a thread may hold at the end than halfway. The input history and optimised code fill slowly. */
const TOLERANCE_MEGABYTES = 1;

const megabytes = (bytes: number) => Number((bytes / MEGABYTE).toFixed(2));

async function askSession(page: Page, expression: string) {
  const mark = `at${Date.now()}`;
  await enter(page, `'${mark} ',⍕${expression}`);
  const answer = async () => (await screenRows(page)).findLast((row) => row.startsWith(mark));
  await expect.poll(answer).toBeDefined();
  return (await answer())!.split(' ').slice(1).map(Number);
}

async function askServer(server: Process) {
  server.child.kill('SIGUSR2');
  await once(server.child.stdout, 'data');
  return server.stdout.trimEnd().split('\n').at(-1)!.split(' ').slice(1).map(Number);
}

/** Bytes of the page's heap, apart from and in compiled code, which V8 goes on adding as more functions get hot. */
async function weighHeap(ofPage: CDPSession) {
  let text = '';
  ofPage.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => (text += chunk));
  await ofPage.send('HeapProfiler.takeHeapSnapshot');
  const { snapshot, nodes } = JSON.parse(text);
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size] = ['type', 'self_size'].map((field) => fields.indexOf(field));
  const bytes = { data: 0, code: 0 };
  for (let at = 0; at < nodes.length; at += fields.length)
    bytes[types[type][nodes[at + type]] === 'code' ? 'code' : 'data'] += nodes[at + size];
  return bytes;
}

async function askPage(browser: Browser, page: Page) {
  const [ofPage, ofBrowser] = [await page.context().newCDPSession(page), await browser.newBrowserCDPSession()];
  const { data, code } = await weighHeap(ofPage);
  const { nodes, jsEventListeners } = await ofPage.send('Memory.getDOMCounters');
  const { processInfo } = await ofBrowser.send('SystemInfo.getProcessInfo');
  await Promise.all([ofPage.detach(), ofBrowser.detach()]);
  const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const kilobytes = execFileSync('ps', ['-o', 'rss=', '-p', renderers.join()], { encoding: 'utf8' }).trim().split(/\s+/);
  const resident = 1024 * Math.max(...kilobytes.map(Number));
  return { data, code, resident, nodes, listeners: jsEventListeners };
}

async function measure(browser: Browser, page: Page, server: Process) {
  // The log and the scrollback are bounded, but take hours to fill, which would pass for growth.
  await runCommand(page, 'session.clearLog');
  const [available] = await askSession(page, '⎕WA');
  const [host, hostResident] = await askSession(page, "(⌶'js:probe.measure')0");
  const [main, serverResident] = await askServer(server);
  const { data, code, resident, nodes, listeners } = await askPage(browser, page);
  return {
    live: {
      main: megabytes(main),
      interpreter: megabytes(MEMORY_LIMIT - available),
      host: megabytes(host),
      page: megabytes(data),
      pageCode: megabytes(code),
    },
    resident: { server: megabytes(serverResident), host: megabytes(hostResident), page: megabytes(resident) },
    nodes,
    listeners,
  };
}

test('memory over a long session', async ({ sandbox, ideBrowser: browser }) => {
  const probe = join(import.meta.dirname, 'probe.cjs');
  Object.assign(sandbox.env, { NODE_OPTIONS: `--require "${probe}"`, NABLA_MEMORY: `${MEMORY_LIMIT / MEGABYTE}M` });
  sandbox.write('probe.cjs', `exports.measure = require(${JSON.stringify(probe)}).measure;`);
  const server = await sandbox.serve();
  const page = await browser!.newPage({ viewport: { width: 1280, height: 800 } });
  const pageErrors: Error[] = [];
  page.on('pageerror', (error) => pageErrors.push(error));
  await page.goto(server.url);
  await ready(page);
  await enter(page, "(⌶'js:probe.measure')0");
  await page.getByRole('button', { name: 'Always' }).click();

  const samples: Awaited<ReturnType<typeof measure>>[] = [];
  const started = Date.now();
  for (let rounds = 0; Date.now() - started < MINUTES * 60_000;) {
    for (let step = 0; step < ROUNDS_IN_A_CYCLE; step++) {
      await playRound(page, ++rounds);
      await page.waitForTimeout(PAUSE_MILLISECONDS);
    }
    samples.push(await measure(browser!, page, server));
    console.log(`minute ${Math.round((Date.now() - started) / 60_000)}, round ${rounds}:`, JSON.stringify(samples.at(-1)));
  }

  expect(pageErrors).toEqual([]);
  expect(samples.length, 'the run is long enough to compare its halves').toBeGreaterThan(2);
  const [halfway, last] = [samples[(samples.length - 1) >> 1].live, samples.at(-1)!.live];
  console.table({ first: samples[0].live, halfway, last });
  for (const place of ['main', 'interpreter', 'host', 'page'] as const)
    expect.soft(last[place] - halfway[place], `growth of ${place}, in MB`).toBeLessThan(TOLERANCE_MEGABYTES);
});
