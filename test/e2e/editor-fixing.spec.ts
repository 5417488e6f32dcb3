import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  edit,
  editorBanner,
  editorInput,
  editorPanels,
  editorText,
  expectLineNumbers,
  expectMarked,
  expectText,
  moveTo,
  setText,
  suggestionList,
} from '../support/editor';
import { expect, test } from '../support/ide';
import { activity, enter, expectLastRows, ready, runCommand, sessionInput } from '../support/session';

test(')ED opens beside the session, and Esc fixes, closes and returns to it', async ({ page }) => {
  await ready(page);
  await edit(page, 'twice');
  const [session, editor] = await Promise.all([
    page.locator('[data-panel=session]').boundingBox(),
    editorPanels(page).boundingBox(),
  ]);
  expect(editor!.x).toBeGreaterThanOrEqual(session!.x + session!.width - 1);

  await page.keyboard.type('r`[twice y;unused\n`, Doubles y.\n`, Any shape.\nr`[2`-y');
  await expectText(page, ['r←twice y;unused', '⍝ Doubles y.', '⍝ Any shape.', 'r←2×y']);
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await expect(sessionInput(page)).toBeFocused();
  await enter(page, 'twice ⍳4');
  await expectLastRows(page, '2 4 6 8');
});

test('Esc closes a pop-up first, and leaves text that cannot be fixed open with the cause marked', async ({ page }) => {
  await ready(page);
  await edit(page, 'f');
  await page.keyboard.type('r`[f 2\n:Whi');
  await expect(suggestionList(page)).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(suggestionList(page)).toBeHidden();
  await page.keyboard.press('ControlOrMeta+F');
  await expect(page.locator('.find-widget.visible')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.locator('.find-widget.visible')).toBeHidden();
  await page.keyboard.press('`');
  await page.keyboard.press('Escape');
  await expect(editorBanner(page)).toHaveCount(0);

  await setText(page, 'r←f 2', 'r←1');
  await expectMarked(page, '.squiggly-error', ['2']);
  await page.keyboard.press('Escape');
  await expect(editorBanner(page)).toHaveText('Not fixed: a name is expected here.');
  await expectMarked(page, '.squiggly-error', ['2']);
  await expect(editorInput(page, 'f')).toBeFocused();
});

test('Ctrl+S fixes and stays, and Shift+Esc discards after asking', async ({ page }) => {
  await ready(page);
  await edit(page, 'f');
  await setText(page, 'f←{⍵+1}');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(editorInput(page, 'f')).toBeFocused();
  await setText(page, 'f←{⍵+2}');
  await page.keyboard.press('Shift+Escape');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(editorInput(page, 'f')).toBeFocused();
  await page.keyboard.press('Shift+Escape');
  await page.getByRole('button', { name: 'Discard' }).click();
  await expect(editorPanels(page)).toHaveCount(0);
  await enter(page, 'f 10');
  await expectLastRows(page, '11');
});

test('⎕ED, ∇name, Shift+Enter and a double click open tabs, and a split shares its text', async ({ page }) => {
  await ready(page);
  await enter(page, 'aa←{bb ⍵}', 'bb←{⍵}', 'cc←{⍵}', 'dd←{⍵}', "⎕ED 'cc'");
  await expect(editorInput(page, 'cc')).toBeFocused();
  await enter(page, '∇dd');
  await expect(editorInput(page, 'dd')).toBeFocused();
  await sessionInput(page).focus();
  await page.keyboard.type('aa');
  await page.keyboard.press('Shift+Enter');
  await expect(editorInput(page, 'aa')).toBeFocused();
  await editorText(page).locator('.apl-function', { hasText: 'bb' }).dblclick();
  await expect(editorInput(page, 'bb')).toBeFocused();
  await expect(editorPanels(page)).toHaveCount(1);

  await runCommand(page, 'Split Editor Down');
  await expect(editorPanels(page)).toHaveCount(2);
  await setText(page, 'bb←{-⍵}');
  await expectText(page, ['bb←{-⍵}'], 1);
});

test('a changed name makes a new function, and asks before it replaces another', async ({ page }) => {
  await ready(page);
  await enter(page, 'f←{1}', 'g←{2}');
  await edit(page, 'f');
  await setText(page, 'h←{3}');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(editorInput(page, 'h')).toBeFocused();
  await setText(page, 'g←{4}');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog', { name: 'Replace the function g?' })).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await enter(page, '(f,g,h)0');
  await expectLastRows(page, '1 2 3');
  await editorInput(page, 'h').focus();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Replace' }).click();
  await expect(editorPanels(page)).toHaveCount(0);
  await enter(page, '(f,g,h)0');
  await expectLastRows(page, '1 4 3');
});

test('a function redefined elsewhere updates its editor, or shows a diff if both changed', async ({ page }) => {
  await ready(page);
  await enter(page, 'f←{1}');
  await edit(page, 'f');
  await enter(page, 'f←{2}');
  await expectText(page, ['f←{2}']);

  await editorInput(page, 'f').focus();
  await setText(page, 'f←{3}');
  await enter(page, 'f←{4}');
  const diff = page.locator('.editor-conflict');
  await expect(diff).toContainText('f←{4}');
  await expect(diff).toContainText('f←{3}');
  await page.getByRole('button', { name: 'Take Theirs' }).click();
  await expectText(page, ['f←{4}']);
  await expect(diff).toBeHidden();

  await page.keyboard.press('ControlOrMeta+Z');
  await enter(page, 'f←{5}');
  await page.getByRole('button', { name: 'Keep Mine' }).click();
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await enter(page, 'f 0');
  await expectLastRows(page, '3');
});

test('changes can be compared with the fixed version, and reverted', async ({ page }) => {
  await ready(page);
  await enter(page, 'f←{1}');
  await edit(page, 'f');
  await setText(page, 'f←{2}');
  await runCommand(page, 'Compare with the Fixed Version');
  await expect(page.locator('[data-panel=diff]')).toContainText('f←{1}');
  await page.getByRole('button', { name: 'Revert' }).click();
  await expectText(page, ['f←{1}']);
});

test('a diff can be closed before it has been worked out', async ({ page }) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.context().route(/editor\.worker/, (route) => released.then(() => route.continue()));
  await ready(page);
  await enter(page, 'f←{1}');
  await edit(page, 'f');
  await setText(page, 'f←{2}');
  await runCommand(page, 'Compare with the Fixed Version');
  await expect(page.locator('[data-panel=diff]')).toContainText('f←{2}');
  await runCommand(page, 'Close Panel');
  await expect(page.locator('[data-panel=diff]')).toHaveCount(0);
  release();
  await runCommand(page, 'Compare with the Fixed Version');
  await expect(page.locator('[data-panel=diff] .line-insert')).toHaveCount(1);
});

test('a fix while the interpreter is busy is queued, and says so', async ({ page }) => {
  await ready(page);
  await edit(page, 'f');
  await setText(page, 'f←{⍵×7}');
  await enter(page, '⎕DL 600');
  await expect(activity(page)).not.toHaveText(/Ready/);
  await editorInput(page, 'f').focus();
  await page.keyboard.press('Escape');
  await expect(editorBanner(page)).toContainText('Queued');
  await expect(sessionInput(page)).toBeFocused();
  await page.keyboard.press('Control+C');
  await expect(editorPanels(page)).toHaveCount(0);
  await enter(page, 'f 6');
  await expectLastRows(page, '42');
});

test('a ⍝+ comment stands above line [0], and is fixed with its name', async ({ page }) => {
  await ready(page);
  await enter(page, '⍝+ The mean.', 'avg←+/÷≢');
  await edit(page, 'avg');
  await expectText(page, ['⍝+ The mean.', 'avg←+/÷≢']);
  await setText(page, '⍝+ The sum.', '⍝ Of a vector.', 'avg←{', '+/⍵}');
  await expectLineNumbers(page, ['[0]', '[1]']);
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await enter(page, "(≢⎕NR'avg'),avg 4 5");
  await expectLastRows(page, '2 9');
  await edit(page, 'avg');
  await expectText(page, ['⍝+ The sum.', '⍝ Of a vector.', 'avg←{', '+/⍵}']);
});

test('text is edited as text, and other arrays in array notation', async ({ page }) => {
  await ready(page);
  await enter(page, "names←↑'Ann' 'Bo'", 'table←2 2⍴⍳4');
  await edit(page, 'names');
  await expectText(page, ['Ann', 'Bo']);
  await setText(page, 'Ann', "O'Neill", '{');
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await edit(page, 'table');
  await expect(editorText(page)).toContainText('table←[');
  await setText(page, 'table←[1 2 3', '4 5 6]');
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await enter(page, '(⍴names),+/table');
  await expectLastRows(page, '3 7 6 15');
});

test('a namespace is edited as its script, which also opens for a function in it', async ({ page }) => {
  await ready(page);
  await edit(page, '⍟util', 'util');
  await setText(page, ':Namespace util', 'step←2', '∇ r←next y', 'r←y+step', '∇', ':EndNamespace');
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await edit(page, 'util.next[1]', 'util');
  await expect(page.locator('[data-status="editor.place"]')).toHaveText('util.next[1], column 1');
  await page.keyboard.press('End');
  await page.keyboard.type('*2');
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await enter(page, 'util.next 1');
  await expectLastRows(page, '5');
});

test('closing a tab asks, and a function that is fixed with an error in it says so', async ({ page }) => {
  await ready(page);
  await edit(page, 'f');
  await setText(page, 'f', ':If 1');
  await runCommand(page, 'Close Panel');
  await expect(page.getByRole('dialog', { name: 'Fix f before closing?' })).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(editorInput(page, 'f')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByText('Fixed, but f[1] cannot run: :If has no :EndIf.')).toBeVisible();
  await page.getByRole('button', { name: 'Edit', exact: true }).click();
  await expect(page.locator('[data-status="editor.place"]')).toHaveText('f[1], column 1');
});

test('open editors and unfixed text survive a reload and a crash', async ({ ide }) => {
  let page = await ide.start();
  await ready(page);
  await enter(page, 'f←{1}');
  await edit(page, 'f');
  await moveTo(page, 0, 4);
  await page.keyboard.type('+2');
  await page.reload();
  await expectText(page, ['f←{1+2}']);
  await expect(editorBanner(page)).toHaveCount(0);

  const folder = join(ide.sandbox.env.NABLA_HOME, 'editors');
  const kept = () => readdirSync(folder).filter((name) => name.endsWith('.json'));
  await expect.poll(() => kept().map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).text)).toEqual(['f←{1+2}']);
  await ide.stop('SIGKILL');
  page = await ide.start();
  await expectText(page, ['f←{1+2}']);
  await expect(editorBanner(page)).toContainText('f is not in the workspace now');
  await editorInput(page, 'f').focus();
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await enter(page, 'f 0');
  await expectLastRows(page, '3');
});

test("each editor's cursor comes back after a restart, in sight", async ({ ide }) => {
  let page = await ide.start();
  const place = () => page.locator('[data-status="editor.place"]');
  await ready(page);
  await enter(page, "⎕FX(⊂'long'),'⍝ line '∘,∘⍕¨⍳200");
  await edit(page, 'long[150]', 'long');
  await page.keyboard.press('End');
  await expect(place()).toHaveText('long[150], column 11');
  const layout = join(ide.sandbox.home, 'layout.json');
  await expect.poll(() => readFileSync(layout, { encoding: 'utf8', flag: 'a+' })).toMatch(/"column": ?11/);
  page = await ide.start();
  await expect(editorPanels(page)).toContainText('line 150');
  await editorInput(page, 'long').focus();
  await expect(place()).toHaveText('long[150], column 11');
});
