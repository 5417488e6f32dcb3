// Markup in a value, a docstring, an error or a file name is shown as it is written. docs.spec.ts and plot.spec.ts cover their own.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { edit, editorText, suggestionList } from '../support/editor';
import { expect, test } from '../support/ide';
import { enter, expectLog, ready, runCommand } from '../support/session';

const MARKUP = '<u>&lt;**x**';

const panel = (page: Page, type: string) => page.locator(`[data-panel=${type}]:visible`);

test.beforeEach(({ page }) => ready(page));

test('in a value and a docstring, in the tree, the search, the grid, Explain and the profile', async ({ page }) => {
  await enter(page, `text←'${MARKUP}'`, `same←{"Has <u>a line</u>." ⊢ ⍵}`, `tagged←{⍵,'${MARKUP}'}`, 'text');
  await expectLog(page, `\n${MARKUP}`);
  await expect(panel(page, 'explorer')).toContainText(MARKUP);
  await expect(panel(page, 'explorer')).toContainText('Has <u>a line</u>.');
  await page.keyboard.press('ControlOrMeta+Shift+F');
  await page.keyboard.insertText('<u>&');
  await expect(panel(page, 'search')).toContainText(MARKUP);
  for (const [line, type] of [
    [']view 1 2⍴text 1', 'grid-value'],
    [']explain ⊢text', 'explain'],
    [`]profile {⍵,'${MARKUP}'}1`, 'profiler'],
  ]) {
    await enter(page, line);
    await expect(panel(page, type)).toContainText(MARKUP);
  }
});

test('in an error, in the debugger, its hover and Explain', async ({ page }) => {
  await enter(page, `⎕FX'fail text' 'text ⎕SIGNAL⍣(0<≢text)⊢11'`, `⎕FX'outer;text' 'text←''${MARKUP}''' 'fail text'`, 'outer');
  await expectLog(page, `${MARKUP}\nouter[2]`);
  await expect(panel(page, 'debugger').getByRole('status')).toContainText(MARKUP);
  await expect(panel(page, 'debugger').getByRole('list', { name: 'Locals' })).toContainText(MARKUP);
  await page.getByRole('textbox', { name: 'Add a watch' }).fill('text,text');
  await page.keyboard.press('Enter');
  await expect(panel(page, 'debugger').getByRole('list', { name: 'Watches' })).toContainText(MARKUP + MARKUP);
  await editorText(page).getByText('text', { exact: true }).last().hover();
  await expect(page.locator('.monaco-hover:visible')).toContainText(MARKUP);
  await page.getByRole('button', { name: 'Explain This Error' }).click();
  await expect(panel(page, 'explain')).toContainText(MARKUP);
});

test('in a docstring, in the editor, its hover and its suggestions', async ({ page }) => {
  await enter(page, `marked←{"Has ${MARKUP}." ⊢ ⍵}`, 'caller←{marked ⍵}');
  await edit(page, 'marked');
  await expect(editorText(page)).toContainText(MARKUP);
  await edit(page, 'caller');
  // A new editor can miss one move of the pointer.
  await expect(async () => {
    await page.mouse.move(0, 0);
    await editorText(page).getByText('marked', { exact: true }).hover();
    await expect(page.locator('.monaco-hover:visible')).toContainText(MARKUP, { timeout: 3000 });
  }).toPass({ timeout: 30_000 });
  await page.keyboard.press('End');
  await page.keyboard.type('+mar');
  await expect(suggestionList(page)).toContainText(MARKUP);
});

test("in a file's name, in the title, the status bar, a question and a list", async ({ page }) => {
  // Windows allows neither < nor * in a name.
  const name = process.platform === 'win32' ? '&lt;x' : MARKUP;
  await enter(page, `)SAVE '${name}'`, 'x←1', ')CLEAR');
  await expect(page.getByRole('dialog')).toContainText(`Save the changes to ${name}?`);
  await page.keyboard.press('Escape');
  await expect(page).toHaveTitle(`• ${name} – Nabla`);
  await expect(page.locator('[data-status=workspace]')).toHaveText(name);
  await runCommand(page, 'Open Recent');
  await expect(page.getByRole('option').first()).toContainText(`${name}.nws`);
});

test('in a setting, in the notice that reports it', async ({ page, sandbox }) => {
  writeFileSync(join(sandbox.home, 'settings.json'), JSON.stringify({ [MARKUP]: 1 }));
  await expect(page.getByRole('region', { name: 'Notifications' })).toContainText(MARKUP);
});
