// The shell around the panels: commands, settings, the layout, and access for everyone.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, isElectron, test } from '../support/ide';
import { enter, expectLastRows, ready, runCommand, screenRows, sessionInput } from '../support/session';

const themeOf = (page: Page) => page.locator('html');
const boxOf = async (page: Page, panel: string) => (await page.locator(`[data-panel=${panel}]`).boundingBox())!;

test('the palette lists commands with their keys, and runs one', async ({ page }) => {
  await ready(page);
  await page.keyboard.press('ControlOrMeta+Shift+P');
  await page.keyboard.type('next panel');
  await expect(page.getByRole('option')).toHaveText([/Next Panel.*F6/]);
  await page.keyboard.press('Escape');
  await expect(sessionInput(page)).toBeFocused();
  await runCommand(page, 'theme dark');
  await expect(themeOf(page)).toHaveAttribute('data-theme', 'dark');
});

test('the theme follows the system', async ({ page }) => {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(themeOf(page)).toHaveAttribute('data-theme', colorScheme);
  }
});

test('an edit of the settings file applies at once', async ({ page, sandbox }) => {
  await ready(page);
  writeFileSync(join(sandbox.home, 'settings.json'), '{ "theme": "dark", "fontSize": 22, "keys": { "view.palette": ["F9 P"] } }');
  await expect(themeOf(page)).toHaveAttribute('data-theme', 'dark');
  await expect(page.locator('[data-panel=session] .xterm-rows')).toHaveCSS('font-size', '22px');
  await page.keyboard.press('F9');
  await page.keyboard.press('p');
  await expect(page.getByRole('dialog', { name: 'Run a command' })).toBeVisible();
});

test('a broken settings file is reported and kept', async ({ ide, sandbox }) => {
  const path = join(sandbox.home, 'settings.json');
  const broken = '{\n  "theme": "dark"\n  "fontSize": 20\n}';
  writeFileSync(path, broken);
  const page = await ide.start();
  await expect(page.getByRole('region', { name: 'Notifications' })).toContainText(/settings\.json.*Line 3: comma expected/s);
  await ready(page);
  await runCommand(page, 'Larger Text');
  await expect(page.getByText('The change was not saved')).toBeVisible();
  expect(readFileSync(path, 'utf8')).toBe(broken);
});

test('a shortcut is changed by pressing it, and lasts', async ({ page, ide }) => {
  await ready(page);
  await page.keyboard.press('ControlOrMeta+,');
  await page.getByRole('button', { name: /Theme: Dark/ }).click();
  await page.keyboard.press('Alt+K');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: /Theme: Dark/ })).toContainText('K');
  const restarted = await ide.start();
  await ready(restarted);
  await restarted.keyboard.press('Alt+K');
  await expect(themeOf(restarted)).toHaveAttribute('data-theme', 'dark');
});

test('Ctrl+C drops the line at once, and a chord that it opens brings the line back', async ({ ide, sandbox }) => {
  const keys = { 'docs.showAtCursor': [], 'view.themeDark': ['Ctrl+C Ctrl+H'] };
  writeFileSync(join(sandbox.home, 'settings.json'), JSON.stringify({ keys }));
  const page = await ide.start();
  await ready(page);
  await page.keyboard.type('twice 4');
  await page.keyboard.press('ArrowLeft');
  await expectLastRows(page, '      twice 4');
  await page.keyboard.press('Control+C');
  await expect.poll(() => screenRows(page)).toEqual(['']);
  await page.keyboard.press('Control+H');
  await expect(themeOf(page)).toHaveAttribute('data-theme', 'dark');
  await page.keyboard.type('3');
  await expectLastRows(page, '      twice 34');
});

test('panels are dragged and resized, come back after a restart, and can be reset', async ({ page, ide, sandbox }) => {
  await ready(page);
  const session = await boxOf(page, 'session');
  await page.getByRole('tab', { name: 'Shell' }).hover();
  await page.mouse.down();
  await page.mouse.move(session.x + session.width / 2, session.y + session.height - 40, { steps: 8 });
  await page.mouse.up();
  await expect.poll(async () => (await boxOf(page, 'shell')).y).toBeGreaterThan(session.y + 100);
  await page.mouse.move(session.x + session.width, 300);
  await page.mouse.down();
  await page.mouse.move(session.x + session.width - 150, 300, { steps: 4 });
  await page.mouse.up();
  const shell = await boxOf(page, 'shell');
  expect(shell.width).toBeCloseTo(session.width - 150, -1);
  await page.keyboard.press('ControlOrMeta+1');
  await page.keyboard.type('unsent');
  await expect.poll(() => readFileSync(join(sandbox.home, 'layout.json'), { encoding: 'utf8', flag: 'a+' })).toContain('unsent');

  const restarted = await ide.start();
  await ready(restarted);
  expect(await boxOf(restarted, 'shell')).toEqual(shell);
  await runCommand(restarted, 'Reset Layout');
  await expect.poll(() => boxOf(restarted, 'session')).toEqual(session);
  await expectLastRows(restarted, '      unsent');
});

test('a damaged layout gives way to the usual one', async ({ ide, sandbox }) => {
  writeFileSync(join(sandbox.home, 'layout.json'), '{"version":1,"dock":{"panels":{},"grid":7}}');
  const page = await ide.start();
  await expect(page.getByRole('region', { name: 'Notifications' })).toContainText('The layout could not be restored');
  await ready(page);
  await runCommand(page, 'Go to Notifications');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Notifications' })).toBeEmpty();
  await ready(page);
});

test('the menus, the language bar and the panels work by keyboard alone', async ({ page }) => {
  test.skip(isElectron, 'The menus are native.');
  await ready(page);
  await runCommand(page, 'Go to Language Bar');
  for (const key of ['End', 'ArrowLeft', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
  await expectLastRows(page, '      ⍬');
  await page.keyboard.press('F6');
  await expect(page.getByRole('textbox', { name: 'Shell input' })).toBeFocused();
  await page.keyboard.press('Shift+F6');
  await expect(sessionInput(page)).toBeFocused();
  for (const key of ['Alt+F10', 'ArrowLeft', 'w']) await page.keyboard.press(key);
  await expect(page.getByRole('menuitem', { name: 'Welcome' })).toBeFocused();
  await page.keyboard.press('Enter');
  await runCommand(page, 'Move Panel');
  await page.keyboard.type('down from session\n');
  await expect.poll(async () => (await boxOf(page, 'welcome')).y).toBeGreaterThan(300);
  await page.keyboard.press('ControlOrMeta+F4');
  await expect(page.getByRole('tab', { name: 'Welcome' })).toBeHidden();
  await expect(sessionInput(page)).toBeFocused();
});

test('a screen reader is given the log', async ({ ide, sandbox }) => {
  writeFileSync(join(sandbox.home, 'settings.json'), '{ "screenReader": true }');
  const page = await ide.start();
  await ready(page);
  await page.keyboard.type('6`-7\n');
  await expect(page.getByRole('listitem').filter({ hasText: '42' })).toHaveCount(1);
});

test('a line that ran just before the window closed does not come back as input', async ({ ide, sandbox }) => {
  const read = (name: string) => readFileSync(join(sandbox.home, name), { encoding: 'utf8', flag: 'a+' });
  let page = await ide.start();
  await ready(page);
  await page.keyboard.type('123+4');
  await expect.poll(() => read('layout.json')).toContain('123+4');
  const layout = read('layout.json');
  await page.keyboard.type('5\n');
  await expect.poll(() => read('history.jsonl')).toContain('123+45');
  await ide.stop();
  writeFileSync(join(sandbox.home, 'layout.json'), layout);

  page = await ide.start();
  await ready(page);
  await enter(page, '1+1');
  await expectLastRows(page, '      1+1', '2');
});
