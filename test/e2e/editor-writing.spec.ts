import type { Page } from '@playwright/test';
import {
  edit,
  editorInput,
  editorText,
  expectLineNumbers,
  expectMarked,
  expectText,
  moveTo,
  setText,
  suggestionList,
} from '../support/editor';
import { expect, test } from '../support/ide';
import { enter, expectLastRows, ready, runCommand } from '../support/session';

const place = (page: Page) => page.locator('[data-status="editor.place"]');

function colourOf(page: Page, text: string) {
  return editorText(page)
    .getByText(text, { exact: true })
    .last()
    .evaluate((span) => getComputedStyle(span).color);
}

async function expectComment(page: Page, text: string) {
  const hex = await page.evaluate(() => getComputedStyle(document.documentElement).getPropertyValue('--syntax-comment'));
  await expect.poll(() => colourOf(page, text)).toBe(`rgb(${[...Buffer.from(hex.slice(1), 'hex')].join(', ')})`);
}

test.beforeEach(async ({ page }) => {
  await ready(page);
  await enter(page, 'total←10', 'mean←{(+/⍵)÷≢⍵}', 'both←{⍺⍺ ⍺⍺ ⍵}', "'util'⎕NS''", 'util.trim←{#.mean ⍵}');
  await edit(page, 'f');
});

test('lines count from [0], and each kind of name has its colour', async ({ page }) => {
  await setText(page, 'r←f y', 'top:r←total+mean both y');
  await expectLineNumbers(page, ['[0]', '[1]']);
  const colours = () => Promise.all(['y', 'total', 'top', 'mean', 'both'].map((name) => colourOf(page, name)));
  await expect.poll(async () => new Set(await colours()).size).toBe(5);
});

test('structures indent as they are typed, match and fold, and are formatted only on request', async ({ page }) => {
  await page.keyboard.type('f y\n:If y\n{\n1\n}2\n:Else\n3\n:EndIf');
  const typed = ['f y', ':If y', '    {', '        1', '    }2', ':Else', '    3', ':EndIf'];
  await expectText(page, typed);
  await expectMarked(page, '.apl-match', [':If', ':Else', ':EndIf']);
  await moveTo(page, 2, 4);
  await expectMarked(page, '.apl-match', ['{', '}']);
  await runCommand(page, 'Fold All');
  await expectLineNumbers(page, ['[0]', '[1]', '[5]', '[7]']);
  await runCommand(page, 'Unfold All');

  const flat = typed.map((line) => line.trim());
  await setText(page, ...flat);
  await page.keyboard.press('ControlOrMeta+S');
  await enter(page, "≢⎕NR'f'");
  await expectLastRows(page, '8');
  await expectText(page, flat);
  await editorInput(page, 'f').focus();
  await runCommand(page, 'editor.format');
  await expectText(page, typed);
});

test('problems are marked while typing, and a name is localised by a quick fix or Ctrl+Up', async ({ page }) => {
  await setText(page, 'r←f y;spare', ':If (y', 'aa←bb←nope total', 'r←aa+bb');
  await expectMarked(page, '.squiggly-error', [':If', '(']);
  await expectMarked(page, '.squiggly-warning', ['spare', 'aa', 'bb', 'nope']);
  await moveTo(page, 2, 1);
  await page.keyboard.press('ControlOrMeta+ArrowUp');
  await moveTo(page, 2, 4);
  await expect(page.locator('[data-status="editor.problems"]')).toHaveText('bb is assigned but not localised');
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.getByText('Localise bb')).toBeVisible();
  await page.keyboard.press('Enter');
  await expectText(page, ['r←f y;spare;aa;bb', ':If (y', 'aa←bb←nope total', 'r←aa+bb']);

  await enter(page, 'nope←-');
  await expectMarked(page, '.squiggly-warning', ['spare']);
});

test('a bad header is marked while typing', async ({ page }) => {
  await setText(page, 'r←x f y 1', 'r←x+y');
  await expect(editorText(page).locator('.squiggly-error')).toHaveCount(1);
  await moveTo(page, 0, 9);
  await page.keyboard.press('Backspace');
  await expectMarked(page, '.squiggly-error', []);
});

test('completion offers names, members, ⎕ names and control words, and leaves Enter alone', async ({ page }) => {
  const offered = async (keys: string, name: string) => {
    await page.keyboard.type(keys);
    await expect(suggestionList(page)).toContainText(name);
  };
  await page.keyboard.type('f\n');
  for (const [keys, name] of [
    ['tot', 'total'],
    ['util.', 'trim'],
    ['`luc', '⎕UCS'],
    [':Retu', ':Return'],
  ]) {
    await offered(keys, name);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
  }
  await offered('mea', 'mean');
  await page.keyboard.press('Enter');
  await offered('mea', 'mean');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expectText(page, ['f', 'total', 'util.trim', '⎕UCS', ':Return', 'mea', 'mean']);
});

test('go to definition, find references and rename', async ({ page }) => {
  await setText(page, 'r←f y;sum', 'sum←mean y ⍝ sum', 'r←sum');
  await moveTo(page, 2, 3);
  await page.keyboard.press('F12');
  await expect(place(page)).toHaveText('f[0], column 7');
  await page.keyboard.press('F2');
  await expect(page.locator('.rename-box input')).toBeFocused();
  await page.keyboard.type('level\n');
  await expectText(page, ['r←f y;level', 'level←mean y ⍝ sum', 'r←level']);

  await moveTo(page, 1, 7);
  await page.keyboard.press('Shift+F12');
  await expect(page.getByRole('option')).toHaveText([/^f\[1\]/, /^mean\[0\]/, /^util\.trim\[0\]/]);
  await page.getByRole('option').last().click();
  await expect(editorInput(page, 'util.trim')).toBeFocused();
  await page.keyboard.press('F12');
  await expect(editorInput(page, 'mean')).toBeFocused();
});

test('the line or the selection runs in the session', async ({ page }) => {
  await setText(page, 'f', '1+total×2');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expectLastRows(page, '      1+total×2', '21');
  await expect(editorInput(page, 'f')).toBeFocused();
  await moveTo(page, 1, 2);
  await page.keyboard.press('Shift+End');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expectLastRows(page, '      total×2', '20');
});

test('lines toggle as ⍝, NB. and Note comments, and a block is coloured and folds', async ({ page }) => {
  const code = ['f', '(1', ')'];
  await setText(page, ...code);
  await page.keyboard.press('Shift+ArrowUp');
  await page.keyboard.press('ControlOrMeta+/');
  await expectText(page, ['f', '⍝ (1', '⍝ )']);
  await expectComment(page, '⍝ (1');
  await page.keyboard.press('ControlOrMeta+/');
  await runCommand(page, 'Toggle NB. Comment');
  await expectText(page, ['f', 'NB. (1', 'NB. )']);
  await expectComment(page, 'NB. (1');
  await runCommand(page, 'Toggle NB. Comment');

  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await page.getByRole('menuitem', { name: 'Toggle Note Block' }).click();
  await page.keyboard.type('why');
  await expectText(page, ['f', "Note 'why'", '    (1', '    )', ')']);
  await expectComment(page, '1');
  await runCommand(page, 'Fold All');
  await expectLineNumbers(page, ['[0]', '[1]']);
  await runCommand(page, 'Unfold All');
  await runCommand(page, 'Toggle Note Block');
  await expectText(page, code);

  await setText(page, 'f', '⍝ One', '⍝ short', '⍝ paragraph.');
  await runCommand(page, 'Refill Comment');
  await expectText(page, ['f', '⍝ One short paragraph.']);
});
