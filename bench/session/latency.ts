// How soon the session answers, measured inside the real page: from a key's event to the frame that shows its effect.
// After a build: npx playwright test -c bench/session
import type { Page } from '@playwright/test';
import { test } from '../../test/support/ide';
import { enter, ready, screenRows } from '../../test/support/session';

const FRAME_MILLISECONDS = 1000 / 60;
const INTERRUPT_MILLISECONDS = 100;
const SAMPLES = 40;
const INTERRUPT_SAMPLES = 7;

const LONG_RUNS = {
  'an endless loop': '{∇ ⍵}0',
  'one long primitive': '≢m+.×m',
  'one long sort': '≢⍋v',
  'a flood of output': "{⎕←'flood' ⋄ ∇ ⍵}0",
  'a flood of short lines': "{⎕←1E4 1⍴'x' ⋄ ∇ ⍵}0",
};

/** Milliseconds from the key until the screen matches. */
async function timeKey(page: Page, key: string, pattern: RegExp) {
  const watch = await page.evaluateHandle((source) => {
    const rows = document.querySelector('[data-panel=session] .xterm-rows')!;
    const screen = () =>
      [...rows.children]
        .map((row) => row.textContent.trimEnd())
        .join('\n')
        .trimEnd();
    let pressedAt = NaN;
    const notePress = (event: KeyboardEvent) => (pressedAt = event.timeStamp);
    addEventListener('keydown', notePress, true);
    const elapsed = new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (Number.isNaN(pressedAt) || !new RegExp(source).test(screen())) return;
        observer.disconnect();
        removeEventListener('keydown', notePress, true);
        resolve(performance.now() - pressedAt);
      });
      observer.observe(rows, { childList: true, subtree: true });
    });
    return { elapsed };
  }, pattern.source);
  // Keys must not fall in step with the frames.
  await page.waitForTimeout(30 + Math.random() * FRAME_MILLISECONDS);
  await page.keyboard.press(key);
  return watch.evaluate(({ elapsed }) => elapsed);
}

async function sample(count: number, measure: (index: number) => Promise<number>) {
  const times: number[] = [];
  for (let index = 0; index < count; index++) times.push(await measure(index));
  times.sort((first, second) => first - second);
  return { median: times[count >> 1], worst: times[count - 1] };
}

async function runToEnd(page: Page, line: string) {
  await enter(page, line, "'done'");
  while ((await screenRows(page)).at(-1) !== 'done') await page.waitForTimeout(100);
}

async function timeTyping(page: Page) {
  const times = await sample(SAMPLES, (index) => timeKey(page, 'x', new RegExp(`x{${index + 1}}$`)));
  await page.keyboard.press('Escape');
  return times;
}

test('session latency', async ({ page }) => {
  const table: Record<string, unknown> = {};
  const report = (name: string, { median, worst }: { median: number; worst: number }, against: string, target: number) => {
    const round = (value: number, places: number) => Number(value.toFixed(places));
    table[name] = {
      'median ms': round(median, 1),
      'worst ms': round(worst, 1),
      against,
      'median ratio': round(median / target, 2),
    };
  };
  await ready(page);

  const sums = await sample(SAMPLES, async () => {
    await page.keyboard.type('1+1');
    await page.waitForTimeout(50);
    return timeKey(page, 'Enter', /1\+1\n2$/);
  });
  report('1+1', sums, 'one frame', FRAME_MILLISECONDS);

  const typing = await timeTyping(page);
  report('a key', typing, 'one frame', FRAME_MILLISECONDS);
  await runToEnd(page, '⎕←⍪⍳1E6');
  report('a key, a million lines later', await timeTyping(page), 'a key before', typing.median);

  await runToEnd(page, 'm←?2500 2500⍴0 ⋄ v←?3E7⍴0');
  for (const [name, line] of Object.entries(LONG_RUNS)) {
    const times = await sample(INTERRUPT_SAMPLES, async () => {
      await runToEnd(page, ')RESET');
      await page.keyboard.press('ControlOrMeta+L');
      await enter(page, line);
      await page.waitForTimeout(200 + Math.random() * 300);
      return timeKey(page, 'Control+c', /INTERRUPT/);
    });
    report(`Ctrl+C in ${name}`, times, `${INTERRUPT_MILLISECONDS} ms`, INTERRUPT_MILLISECONDS);
  }
  console.table(table);
});
