import type { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessibility';
import { edit, editorInput, expectText, moveTo, setText } from '../support/editor';
import { expect, test } from '../support/ide';
import { enter, expectLastRows, ready, runCommand } from '../support/session';

const tree = (page: Page) => page.getByRole('tree', { name: 'Workspace names' });
const row = (page: Page, path: string) => tree(page).locator(`[data-path="#.${path}"]`);
const selection = (page: Page) => tree(page).locator('[aria-selected=true] .tree-name');
const dialog = (page: Page) => page.getByRole('dialog');
const expectNames = (page: Page, ...names: string[]) => expect(tree(page).locator('.tree-name')).toHaveText(names);

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function answer(page: Page, question: string, text: string) {
  await page.getByRole('dialog', { name: question }).locator('input').fill(text);
  await press(page, 'Enter');
}

test.beforeEach(async ({ page }) => {
  await ready(page);
  await enter(page, "'stats' ⎕NS ''", 'stats.mean←{(+/⍵)÷≢⍵}', 'report←{stats.mean rain}', 'rain←2 4 9', "tag←'<b>x</b>'");
  await expectNames(page, 'stats', 'report', 'rain', 'tag');
});

test('the tree follows the workspace, and works by keyboard', async ({ page }) => {
  await expect(row(page, 'tag')).toContainText("8⍴ '<b>x</b>'");
  await enter(page, 'rain←2 6⍴0', ')ERASE tag');
  await expect(row(page, 'rain')).toContainText('2 6⍴ numbers');
  await press(page, 'ControlOrMeta+3', 'ArrowRight', 'ArrowRight');
  await expectNames(page, 'stats', 'mean', 'report', 'rain');
  await expect(selection(page)).toHaveText('mean');
  await press(page, 'ArrowLeft', 'ArrowLeft', 'End');
  await expectNames(page, 'stats', 'report', 'rain');
  await expect(selection(page)).toHaveText('rain');

  await page.keyboard.type('MEA');
  await expectNames(page, 'stats', 'mean');
  await press(page, 'Enter');
  await expect(editorInput(page, 'stats.mean')).toBeFocused();
  await press(page, 'ControlOrMeta+P');
  await answer(page, 'Go to a name', 'epo');
  await expect(editorInput(page, 'report')).toBeFocused();

  await enter(page, ')ERASE stats report rain');
  await expect(page.getByText('Your functions and variables will be listed here.')).toBeVisible();
});

test('create, duplicate, move and delete are each undone', async ({ page }) => {
  await press(page, 'ControlOrMeta+3', 'Insert');
  await answer(page, 'Create in stats', 'function');
  await answer(page, 'New function in stats', 'mean');
  await expect(dialog(page)).toContainText('mean already exists.');
  await answer(page, 'New function in stats', 'median');
  await expect(editorInput(page, 'stats.median')).toBeFocused();
  await press(page, 'Escape');

  await row(page, 'rain').click();
  await press(page, 'ControlOrMeta+D', 'Enter');
  await expect(selection(page)).toHaveText('rain2');
  await row(page, 'rain').dragTo(row(page, 'stats'));
  await expect(dialog(page).locator('ins')).toHaveText('#.stats.rain');
  await press(page, 'Enter');
  await expect(row(page, 'stats.rain')).toBeVisible();
  await row(page, 'stats').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete Name' }).click();
  await expectNames(page, 'report', 'rain2', 'tag');

  await page.getByRole('button', { name: 'Undo' }).click();
  await expectNames(page, 'stats', 'mean', 'median', 'rain', 'report', 'rain2', 'tag');
  await press(page, 'ControlOrMeta+Z', 'ControlOrMeta+Z', 'ControlOrMeta+Z');
  await expectNames(page, 'stats', 'mean', 'report', 'rain', 'tag');
  await press(page, 'ControlOrMeta+Shift+Z');
  await expect(row(page, 'stats.median')).toBeVisible();
  await enter(page, 'report 0');
  await expectLastRows(page, '5');
});

test('F2 in the editor renames everywhere, after a preview, and the editors follow', async ({ page }) => {
  await enter(page, "late←{⍎'stats.mean ⍵'}");
  await edit(page, 'report');
  await edit(page, 'stats.mean');
  await moveTo(page, 0, 1);
  await press(page, 'F2');
  await answer(page, 'Rename stats.mean', 'average');
  await expect(page.getByRole('group', { name: '2 lines in 2 definitions will change.' })).toContainText('report');
  await expect(page.getByRole('group', { name: 'These stay as they are' })).toContainText('late');
  await press(page, 'Enter');
  await expect(editorInput(page, 'stats.average')).toBeFocused();
  await expect(page.getByRole('tab', { name: 'stats.mean' })).toHaveCount(0);
  await row(page, 'report').dblclick();
  await expectText(page, ['report←{stats.average rain}']);
});

test('search finds and replaces across the workspace', async ({ page }) => {
  await enter(page, 'wet←{rain>3}');
  await press(page, 'ControlOrMeta+Shift+F');
  await page.keyboard.type('rain');
  await expect(page.locator('.search-summary')).toHaveText('2 matches in 2 names');
  await press(page, 'ArrowDown', 'ArrowDown', 'Enter');
  await expect(editorInput(page, 'wet')).toBeFocused();
  await page.getByLabel('Replace in the workspace').fill('(2×rain)');
  await page.getByRole('button', { name: 'Replace all' }).click();
  await dialog(page).getByRole('button', { name: 'Replace' }).click();
  await expectText(page, ['wet←{(2×rain)>3}']);
  await enter(page, 'report 0');
  await expectLastRows(page, '10');
});

test('an earlier version is compared and restored, even after the function is erased', async ({ page }) => {
  await edit(page, 'report');
  await setText(page, 'report←{0}');
  await press(page, 'ControlOrMeta+S');
  await expect(row(page, 'report')).toContainText('{0}');
  await runCommand(page, 'Earlier Versions');
  await expect(page.getByRole('option')).toContainText(['report←{stats.mean rain}']);
  await press(page, 'Enter');
  await expect(page.locator('[data-panel=diff]')).toContainText('report←{0}');
  await page.getByRole('button', { name: 'Restore' }).click();
  await expectText(page, ['report←{stats.mean rain}']);

  await enter(page, ')ERASE stats');
  await expect(row(page, 'stats')).toHaveCount(0);
  await runCommand(page, 'Restore an Erased Function');
  await answer(page, 'Restore an erased function', 'mean');
  await answer(page, 'Earlier versions of stats.mean', '');
  await page.getByRole('button', { name: 'Restore' }).click();
  await expect(row(page, 'stats')).toBeVisible();
  await enter(page, 'report 0');
  await expectLastRows(page, '5');
});

test('of 10,000 functions, only those in sight are in the page', async ({ page }) => {
  await enter(page, "_←{⎕FX ⊂'f',(⍕⍵),'←{⍵+',(⍕⍵),'}'}¨⍳10000");
  await expect(row(page, 'f1')).toHaveAttribute('aria-setsize', '10005');
  await press(page, 'ControlOrMeta+3', 'End');
  await expect(row(page, 'f10000')).toContainText('{⍵+10000}');
  expect(await tree(page).getByRole('treeitem').count()).toBeLessThan(100);
});

test('the tree, the preview and the search results have names and AA contrast', async ({ page }) => {
  await press(page, 'ControlOrMeta+3', 'ArrowRight', 'ArrowRight');
  await expectAccessible(page);
  await press(page, 'Shift+F2');
  await answer(page, 'Move stats.mean to', '#');
  await expect(dialog(page).locator('ins')).toHaveText('mean');
  await expectAccessible(page);
  await press(page, 'Escape', 'ControlOrMeta+Shift+F');
  await page.keyboard.type('rain');
  await page.getByLabel('Replace in the workspace').fill('snow');
  await expect(page.locator('.search-results ins')).toHaveText('snow');
  await expectAccessible(page);
});
