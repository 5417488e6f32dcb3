import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { edit, moveTo } from '../support/editor';
import { expect, test } from '../support/ide';
import { activity, enter, expectLastRows, expectLog, ready } from '../support/session';

const KEY = 'ControlOrMeta+Shift+X';

const panel = (page: Page) => page.locator('[data-panel=explain]');
const card = (page: Page, text: string) => panel(page).getByRole('treeitem').filter({ hasText: text });
const chosen = (page: Page) => panel(page).getByRole('treeitem', { selected: true });
const picture = (page: Page, name: string) => panel(page).getByRole('figure', { name, exact: true });
const litText = async (page: Page) => (await panel(page).locator('.is-in-step').allTextContents()).join('');
const shoot = (page: Page, name: string) => page.screenshot({ path: test.info().outputPath(`${name}.png`) });

for (const colorScheme of ['light', 'dark'] as const) {
  test(`a line becomes a tree to point at, step through and open, in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await ready(page);
    await page.keyboard.insertText('(+/÷≢)2×⍳3');
    await page.keyboard.press(KEY);
    await expect(chosen(page)).toContainText('Fork');
    await expect(card(page, 'Multiply')).toContainText('2 4 6shape 3, depth 1');
    await expect(panel(page).locator('.explain-train .explain-title')).toHaveText(['Fork', 'Divide', 'Reduce with Add', 'Tally']);
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await shoot(page, 'fork');

    await card(page, 'Multiply').hover();
    expect(await litText(page)).toBe('2×⍳3');
    await panel(page).locator('.explain-source').getByText('≢').hover();
    await expect(panel(page).locator('.is-pointed')).toContainText('Tally');

    await page.keyboard.press('Home');
    await expect(card(page, 'Multiply').locator('.explain-value')).toBeHidden();
    for (const title of ['Index Generator', 'Multiply', 'Tally']) {
      await expect(chosen(page)).toContainText(title);
      await page.keyboard.press('ArrowRight');
    }
    await shoot(page, 'stepping');
    await page.keyboard.press('Enter');
    await expect(panel(page).locator('.explain-value')).toHaveText(['10', '12']);
    await page.keyboard.press('Escape');
    await expect(chosen(page)).toContainText('Reduce with Add');
    await page.keyboard.press('ArrowLeft');
    await expect(chosen(page)).toContainText('Tally');
  });

  test(`an error offers the step that failed, in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await ready(page);
    await enter(page, '(2 3⍴⍳6)+10 20 30');
    await expect(page.getByRole('button', { name: 'Explain This Error' })).toBeVisible();
    await shoot(page, 'offer');
    await page.getByRole('button', { name: 'Explain This Error' }).click();
    await expect(panel(page).getByRole('alert')).toContainText(/RANK ERROR.*use \+⍤1/);
    await expect(picture(page, 'Left').locator('pre')).toHaveText('1 2 3\n4 5 6');
    await expect(picture(page, 'Right')).toContainText('10 20 30');
    await expect(card(page, 'Reshape')).toContainText('shape 2 3');
    await shoot(page, 'failure');
  });
}

test('a failure deep in many calls is opened, and the trail leads back out', async ({ page }) => {
  await ready(page);
  await enter(page, 'gap←{', 'd←⍵-500', '÷d', '}', ']explain +/gap¨⍳1000');
  await expect(chosen(page)).toContainText('DOMAIN ERROR');
  await expect(panel(page).getByRole('navigation').getByRole('button')).toHaveText(['Line', 'gap¨', 'gap (Call 500)']);
  await shoot(page, 'inside');
  await panel(page).getByRole('button', { name: 'gap¨' }).click();
  await expect(panel(page)).toContainText('26 of 500 calls were kept');
  await shoot(page, 'calls');
});

test('a line of an editor asks for its arguments, and has them while it is suspended', async ({ page }) => {
  await ready(page);
  await enter(page, 'pair←{', '0=≢⍵:⍬', '⍵+1 2', '}');
  await edit(page, 'pair');
  await moveTo(page, 2);
  await page.keyboard.press(KEY);
  await expect(page.getByRole('textbox', { name: 'Line to explain' })).toHaveValue('{⍵+1 2} ');
  await page.keyboard.insertText('10');
  await page.keyboard.press('Enter');
  await expect(chosen(page)).toContainText('11 12');
  await shoot(page, 'editor');

  await enter(page, 'pair 7 8 9');
  await expect(activity(page)).toHaveText(/Suspended/);
  await page.getByRole('button', { name: 'Explain This Error' }).click();
  await expect(picture(page, 'Left')).toContainText('7 8 9');
  await page.getByRole('textbox', { name: 'Editor for pair' }).focus();
  await moveTo(page, 1);
  await page.keyboard.press(KEY);
  await expect(card(page, 'Tally').locator('.explain-value')).toHaveText('3');
  await shoot(page, 'suspended');
  await enter(page, ')SI');
  await expectLog(page, 'pair[2]*');
});

test('a line sees the frame that is picked in the debugger', async ({ page }) => {
  const frames = page.getByRole('list', { name: 'Stack' }).getByRole('listitem');
  const field = page.getByRole('textbox', { name: 'Line to explain' });
  await ready(page);
  await enter(page, "⎕FX'r←down n' 'r←6÷n-1' 'r+←down n-1'", 'down 3');
  await expect(frames).toHaveCount(3);
  await frames.nth(2).click();
  await page.keyboard.press(KEY);
  await expect(field).toHaveValue('r+←down n-1');
  await expect(panel(page)).toContainText('Names are as down[2] sees them.');
  await field.fill('100×n');
  await page.keyboard.press('Enter');
  await expect(chosen(page).locator('.explain-value')).toHaveText('300');

  await frames.nth(1).click();
  await page.getByRole('textbox', { name: 'Editor for down' }).focus();
  await moveTo(page, 1);
  await page.keyboard.press(KEY);
  await expect(card(page, 'Divide').locator('.explain-value')).toHaveText('6');
  await enter(page, 'n');
  await expectLastRows(page, '1');
});

test('it asks before writing a file, and rolls back the rest', async ({ page, sandbox }) => {
  const line = "'text' ⎕NPUT name←'made.txt'";
  const path = join(sandbox.folder, 'made.txt');
  await ready(page);
  await page.keyboard.insertText(line);
  await page.keyboard.press(KEY);
  await page.getByRole('button', { name: 'Stop Here' }).click();
  await expect(panel(page).getByRole('alert')).toContainText('about to write to made.txt');
  expect(existsSync(path)).toBe(false);
  await panel(page).getByRole('button', { name: 'Explain', exact: true }).click();
  await page.getByRole('button', { name: 'Allow', exact: true }).click();
  await expect(panel(page)).toContainText('Not undone');
  expect(existsSync(path)).toBe(true);
  await page.keyboard.press('ControlOrMeta+1');
  await page.keyboard.press('Control+C');
  await enter(page, "⎕NC 'name'");
  await expectLastRows(page, '0');
});

test('a value opens in the grid', async ({ page }) => {
  await ready(page);
  await enter(page, ']explain 1000+2 3⍴⍳6');
  await picture(page, 'Result').getByRole('button', { name: 'Open in a grid' }).click();
  await expect(page.locator('[data-panel=grid-value]')).toContainText('1006');
});

test('an endless line can be interrupted, and keeps its first steps', async ({ page }) => {
  await ready(page);
  await page.keyboard.insertText('{∇⍵+1}2×3');
  await page.keyboard.press(KEY);
  await panel(page).getByRole('button', { name: 'Interrupt' }).click();
  await expect(panel(page).getByRole('alert')).toContainText('INTERRUPT');
  await expect(card(page, 'Multiply')).toContainText('6');
});
