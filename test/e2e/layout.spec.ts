// Where panels open, and what that does to the session.
import type { Page } from '@playwright/test';
import { edit } from '../support/editor';
import { expect, test } from '../support/ide';
import { enter, expectLastRows, expectLog, ready, runCommand, screenRows } from '../support/session';

const panel = (page: Page, type: string) => page.locator(`[data-panel=${type}]:visible`);
const boxOf = async (page: Page, type: string) => (await panel(page, type).boundingBox())!;

async function expectRoomFor(page: Page, ...types: string[]) {
  for (const type of types) {
    await expect.poll(async () => (await boxOf(page, type)).width, type).toBeGreaterThanOrEqual(480);
    expect((await boxOf(page, type)).height, type).toBeGreaterThanOrEqual(240);
  }
}

test.beforeEach(async ({ page }) => {
  await ready(page);
  await enter(page, 'half←{⍵÷2}');
});

test('the docs and the debugger stack beside an open editor, and leave room for code', async ({ page }) => {
  await edit(page, 'half');
  await page.keyboard.press('F1');
  await enter(page, "half 'x'");
  await expectRoomFor(page, 'debugger', 'docs', 'editor', 'session');
  expect((await boxOf(page, 'editor')).x).toBeGreaterThan((await boxOf(page, 'session')).x);
});

test('with the docs open, an editor opens above the session, and gives the room back', async ({ page }) => {
  await page.keyboard.press('F1');
  await expect(panel(page, 'docs')).toBeVisible();
  const before = await boxOf(page, 'session');
  await edit(page, 'half');
  await expectRoomFor(page, 'editor', 'session');
  expect((await boxOf(page, 'editor')).y).toBeLessThan((await boxOf(page, 'session')).y);
  await page.keyboard.press('Escape');
  await expect.poll(() => boxOf(page, 'session')).toEqual(before);
});

test('in a wide window they all stand side by side', async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1000 });
  await expect.poll(async () => (await boxOf(page, 'session')).width).toBeGreaterThan(900);
  await edit(page, 'half');
  await page.keyboard.press('F1');
  const tops = await Promise.all(['docs', 'editor', 'session'].map(async (type) => (await boxOf(page, type)).y));
  expect(new Set(tops).size).toBe(1);
});

test('a narrowed session keeps the rows of its log whole, and scrolls sideways', async ({ page }) => {
  const row = `${'abcdefghi '.repeat(6)}end`;
  const scroller = panel(page, 'session').getByRole('group', { name: 'Scroll sideways' });
  const overhang = async () => {
    const [screen, frame] = [
      (await panel(page, 'session').locator('.xterm-screen').boundingBox())!,
      await boxOf(page, 'session'),
    ];
    return screen.x + screen.width - frame.x - frame.width;
  };
  await enter(page, "(60⍴'abcdefghi '),⌽'dne'");
  await expectLastRows(page, row);
  await edit(page, 'half');
  await expect(scroller).toBeVisible();
  expect(await screenRows(page)).toContain(row);
  await enter(page, '⎕PW<60');
  await expectLastRows(page, '1');

  expect(await overhang()).toBeGreaterThan(0);
  await page.keyboard.press('Alt+Shift+PageDown');
  await expect.poll(overhang).toBeLessThan(0);
  await page.keyboard.type('x');
  await expect.poll(overhang).toBeGreaterThan(0);
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('end');
  await expect.poll(overhang).toBeLessThan(0);
  await page.keyboard.press('Escape');

  await runCommand(page, 'Clear Log');
  await expect(scroller).toBeHidden();
});

test('in a small window each tab in front can be read', async ({ page }) => {
  await page.setViewportSize({ width: 800, height: 600 });
  await enter(page, ')SAVE kept', ')LOAD tour');
  await expectLog(page, 'The planets');
  await expect(page.getByRole('tab', { name: 'Tour' })).toBeInViewport({ ratio: 0.99 });
  await expect(page.getByRole('tab', { name: 'Workspace' })).toBeInViewport({ ratio: 0.99 });
});
