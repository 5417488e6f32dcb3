import type { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessibility';
import { edit, editorInput, editorPanels, editorText, expectMarked, expectText, moveTo } from '../support/editor';
import { expect, test } from '../support/ide';
import { activity, enter, expectLastRows, expectLog, ready, runCommand, sessionInput } from '../support/session';

const panel = (page: Page) => page.locator('[data-panel=debugger]');
const status = (page: Page) => panel(page).getByRole('status');
const rows = (page: Page, list: string) => panel(page).getByRole('list', { name: list }).getByRole('listitem');

async function expectRows(page: Page, list: string, expected: string[]) {
  const read = (items: Element[]) =>
    items.map((item) => [...item.querySelectorAll(':scope > span')].flatMap((cell) => cell.textContent || []).join(' | '));
  await expect.poll(() => rows(page, list).evaluateAll(read)).toEqual(expected);
}

async function pressAndPause(page: Page, key: string, place: string) {
  await page.keyboard.press(key);
  await expect(status(page)).toHaveText(`Paused at ${place}`);
  await expect(editorInput(page, place.split('[')[0])).toBeFocused();
}

async function trace(page: Page, line: string, place: string) {
  await sessionInput(page).focus();
  await page.keyboard.insertText(line);
  await pressAndPause(page, 'Control+Enter', place);
}

async function watch(page: Page, ...expressions: string[]) {
  for (const expression of expressions) {
    await page.getByRole('textbox', { name: 'Add a watch' }).fill(expression);
    await page.keyboard.press('Enter');
  }
}

/** The middle of a character in the editor's line that holds `text`. */
async function pointAt(page: Page, text: string, column: number) {
  const line = editorText(page).locator('.view-line', { hasText: text }).locator('> span');
  let point = { x: 0, y: 0 };
  // Monaco replaces a row whenever it colours it.
  await expect(async () => {
    const { x, y, width, height } = (await line.boundingBox())!;
    point = { x: x + (width * (column + 0.5)) / (await line.textContent())!.length, y: y + height / 2 };
  }).toPass();
  return point;
}

async function clickGutter(page: Page, text: string) {
  await page.mouse.click((await editorText(page).boundingBox())!.x + 9, (await pointAt(page, text, 0)).y);
}

const MEAN = `⎕FX'mean←{' 'n←≢⍵' 'sum←+/⍵' 'sum÷n-2' '}'`;
const REPORT = `⎕FX'r←report data;n;m' 'n←''rows''' 'm←mean data' 'r←m×2'`;
const TOTAL = `⎕FX'r←total n;i' 'r←0' ':For i :In ⍳n' 'r+←i' ':EndFor' 'r←-r'`;

test.beforeEach(async ({ page }) => {
  await ready(page);
  await enter(page, MEAN, REPORT, TOTAL);
});

test('an error shows its line and token, the stack, and the locals of any frame', async ({ page, ide }) => {
  await enter(page, 'report 4 6');
  await expect(status(page)).toContainText('DOMAIN ERROR');
  await expectMarked(page, '.debug-token.failed', ['÷']);
  await expect(sessionInput(page)).toBeFocused();
  await expectRows(page, 'Stack', ['mean[3]* | sum÷n-2', 'report[2] | m←mean data']);
  await expectRows(page, 'Locals', ['⍵ | ⍴ 2 | 4 6', 'n | scalar | 2', 'sum | scalar | 10']);
  await enter(page, 'sum←⍳2 2');
  await rows(page, 'Locals').last().click();
  await expect(rows(page, 'Locals').last()).toContainText('│2 1│2 2│');

  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expectMarked(page, '.debug-token.caller', ['mean']);
  await expectRows(page, 'Locals', ['r | no value', 'data | ⍴ 2 | 4 6', "n | ⍴ 4 | 'rows'", 'm | no value']);

  await ide.page.reload();
  await expectRows(page, 'Stack', ['mean[3]* | sum÷n-2', 'report[2] | m←mean data']);
  await enter(page, ')RESET');
  await expect(status(page)).toContainText('Nothing is suspended');
  await expect(page.locator('.debug-line')).toHaveCount(0);
});

test('the window follows →n, → and ⎕TRACE in the session', async ({ page }) => {
  await enter(page, 'report 4 6', 'report 1 1', ')SI');
  await expect(rows(page, 'Stack')).toHaveCount(4);
  await enter(page, '→');
  await expectRows(page, 'Locals', ['⍵ | ⍴ 2 | 4 6', 'n | scalar | 2', 'sum | scalar | 10']);
  await enter(page, '→', `2 ⎕STOP'report' ⋄ 3 ⎕TRACE'report'`, 'report 0');
  await expect(status(page)).toHaveText('Breakpoint at report[2]');
  await enter(page, 'm←21', '→3');
  await expectLastRows(page, ' report[3]  42', '42');
  await expect(panel(page)).toHaveCount(0);
});

test('the function keys step, and the end closes what the trace opened', async ({ page }) => {
  await trace(page, 'report 1 2 3', 'report[1]');
  await pressAndPause(page, 'F10', 'report[2]');
  await expect(panel(page).locator('.changed .name')).toHaveText(['n']);
  await pressAndPause(page, 'F11', 'mean[1]');
  await pressAndPause(page, 'Shift+F11', 'report[3]');
  await page.keyboard.press('F5');
  await expectLastRows(page, '      report 1 2 3', '12');
  await expect(sessionInput(page)).toBeFocused();
  await expect(editorPanels(page)).toHaveCount(0);
  await expect(panel(page)).toHaveCount(0);
});

test("RIDE's keys step, skip and cut back, until Shift+Enter starts editing", async ({ page }) => {
  await trace(page, 'report 1 2 3', 'report[1]');
  await pressAndPause(page, 'Control+Shift+Enter', 'report[2]');
  await expect(rows(page, 'Locals').nth(2)).toContainText('no value');
  await pressAndPause(page, 'Control+Shift+Backspace', 'report[1]');
  await pressAndPause(page, 'Enter', 'report[2]');
  await pressAndPause(page, 'Control+Enter', 'mean[1]');
  await pressAndPause(page, 'Escape', 'report[2]');
  await pressAndPause(page, 'Enter', 'report[3]');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.press('Enter');
  await expectText(page, ['r←report data;n;m', "n←'rows'", 'm←mean data', '', 'r←m×2']);
  await page.keyboard.press('Shift+F5');
  await expect(activity(page)).toHaveText('Ready');
});

test('run to the cursor, and skip to it', async ({ page }) => {
  await trace(page, 'total 4', 'total[1]');
  await moveTo(page, 5);
  await pressAndPause(page, 'ControlOrMeta+F10', 'total[5]');
  await moveTo(page, 3);
  await pressAndPause(page, 'ControlOrMeta+Shift+F10', 'total[3]');
  await page.keyboard.press('F5');
  await expectLastRows(page, '¯14');
});

test('stepping keeps tail calls, and a trap for every event does not take it', async ({ page }) => {
  await enter(page, 'loop←{⍵=0:0 ⋄ ∇⍵-1}', `⎕FX'r←f' ':Trap 0 1000' 'r←loop 2E6' 'r+←1' ':Else' 'r←⎕EN' ':EndTrap'`);
  await trace(page, 'f', 'f[1]');
  await pressAndPause(page, 'Enter', 'f[2]');
  await pressAndPause(page, 'Enter', 'f[3]');
  await page.keyboard.press('Enter');
  await expectLastRows(page, '      f', '1');
});

test('a breakpoint has a condition, and moves with its line', async ({ page }) => {
  await edit(page, 'total');
  await clickGutter(page, 'r←-r');
  await moveTo(page, 3);
  await page.keyboard.press('Shift+F9');
  await page.getByRole('textbox', { name: 'Breakpoint condition' }).fill('i=3');
  await page.keyboard.press('Enter');
  await expect(page.locator('.debug-breakpoint.conditional')).toHaveCount(1);
  await moveTo(page, 1);
  await page.keyboard.insertText('⍝ sum');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ControlOrMeta+S');
  await enter(page, `⎕STOP'total'`, 'total 5');
  await expectLog(page, '\n4 6\n');
  await expect(status(page)).toHaveText('Breakpoint at total[4]');
  await expectRows(page, 'Locals', ['r | scalar | 3', 'n | scalar | 5', 'i | scalar | 3']);
  await expectRows(page, 'Breakpoints', ['total[4] | if | i=3', 'total[6]']);
  await page.keyboard.press('F5');
  await expect(status(page)).toHaveText('Breakpoint at total[6]');

  await page.getByRole('button', { name: 'Remove the breakpoint at total[4]' }).click();
  await expect(page.locator('.debug-breakpoint')).toHaveCount(1);
  await enter(page, `1 2 3 ⎕STOP'total'`);
  await expect(page.locator('.debug-breakpoint')).toHaveCount(3);
  await editorInput(page, 'total').focus();
  await moveTo(page, 1);
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Delete');
  await page.keyboard.press('ControlOrMeta+S');
  await expectRows(page, 'Breakpoints', ['total[1]', 'total[2]']);
  await runCommand(page, 'Remove All Breakpoints');
  await expect(page.locator('.debug-breakpoint')).toHaveCount(0);
});

test('a condition that fails says so, and stops', async ({ page }) => {
  await edit(page, 'mean');
  await moveTo(page, 2);
  await page.keyboard.press('Shift+F9');
  await page.getByRole('textbox', { name: 'Breakpoint condition' }).fill('nn>1');
  await page.keyboard.press('Enter');
  await expect(page.locator('.debug-breakpoint')).toHaveCount(1);
  await enter(page, 'mean 1');
  await expect(status(page)).toHaveText('Breakpoint at mean[2]');
  await expectLog(page, 'condition nn>1');
});

test('a watch follows the frame, and cannot hang, suspend, print or assign', async ({ page }) => {
  await enter(page, 'spin←{1000::∇⍵ ⋄ {∇⍵}⍵}', 'report 4 6');
  await watch(page, 'n', '{∇⍵}0', 'spin 0', '⎕DL 99', 'mean 1 2', 'n←0', '⍞', '{⎕←⍵}12345', '→0');
  const values = rows(page, 'Watches').locator('.value');
  const stopped = 'Stopped after 1 s';
  const expected = ['2', stopped, stopped, stopped, /DOMAIN ERROR/, /cannot assign/, /cannot ask/, '12345', /cannot branch/];
  await expect(values).toHaveText(expected, { timeout: 20_000 });
  await page.keyboard.press('Alt+PageDown');
  await expect(values.first()).toHaveText("'rows'");
  await rows(page, 'Watches').first().press('Delete');
  await expect(values).toHaveCount(expected.length - 1);
  await enter(page, '⎕EN,⎕LC,n');
  await expectLastRows(page, '      ⎕EN,⎕LC,n', '11 3 2 2');
  await expect(page.locator('[data-panel=session]')).not.toContainText('12345');
});

test('the pointer shows the value that a name has in its own function', async ({ page }) => {
  const hover = page.locator('.monaco-hover:visible');
  await enter(page, `⎕FX'r←mean x;n' 'n←2 3⍴⍳6' 'r←{' '÷⍵' '}0'`, 'report 4 6');
  await expectRows(page, 'Stack', ['mean[3]* | {…} | ÷⍵', 'mean[2] | r←{', 'report[2] | m←mean data']);
  const pointTo = async (text: string, column: number) => {
    const { x, y } = await pointAt(page, text, column);
    await page.mouse.move(0, 0);
    await expect(hover).toHaveCount(0);
    await page.mouse.move(x - 1, y, { steps: 2 });
  };
  await pointTo('n←2', 0);
  await expect(hover).toContainText(/⍴\s2\s3\s*1\s2\s3\s*4\s5\s6/);
  await pointTo('÷⍵', 1);
  await expect(hover).toContainText(/⍵\s+⍝\sscalar\s*0/);
  await edit(page, 'report');
  await pointTo('rows', 0);
  await expect(hover).toContainText("'rows'");
});

test('a suspended function is edited, and continues in the new text', async ({ page }) => {
  await enter(page, 'report 4 6');
  await expectMarked(page, '.debug-token', ['÷']);
  const { x, y } = await pointAt(page, 'sum÷', 12);
  await page.mouse.click(x, y);
  await page.keyboard.press('Backspace');
  await page.keyboard.insertText('1');
  await moveTo(page, 1);
  await page.keyboard.insertText('⍝ the mean');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(status(page)).toHaveText('Paused at mean[4]');
  await moveTo(page, 4);
  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('F5');
  await expectLastRows(page, '10');
  await expect(page.getByRole('button', { name: 'Explain This Error' })).toHaveCount(0);
  await expectText(page, ['mean←{', '⍝ the mean', 'n←≢⍵', 'sum←+/⍵', 'sum÷n', '}']);
});

test(')ED on the suspended function edits it, and Escape goes back to tracing', async ({ page }) => {
  await enter(page, 'report 4 6');
  await expectMarked(page, '.debug-token', ['÷']);
  await edit(page, 'mean');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.insertText('n←3');
  await pressAndPause(page, 'Escape', 'mean[3]');
  await page.keyboard.press('ControlOrMeta+F');
  await editorInput(page, 'mean').press('Escape');
  await expect(page.locator('.find-widget.visible')).toHaveCount(0);
  await pressAndPause(page, 'Enter', 'mean[4]');
  await pressAndPause(page, 'Enter', 'report[3]');
  await page.keyboard.press('Enter');
  await expectLastRows(page, '20');
});

test('an interrupt suspends a loop, which can then be stepped and left', async ({ page }) => {
  await enter(page, `⎕FX'r←spin' 'r←0' '⎕←⌽''gninnips''' ':While r=0' ':EndWhile'`, 'spin');
  await expectLog(page, 'spinning');
  await page.keyboard.press('Control+C');
  await expect(status(page)).toContainText('INTERRUPT at spin[');
  await page.keyboard.press('F5');
  await expect(status(page)).toHaveText('Running…');
  await panel(page).getByRole('button', { name: 'Interrupt' }).click();
  await expect(status(page)).toContainText('INTERRUPT at spin[');
  await enter(page, 'r←7 ⋄ →⎕LC');
  await expectLastRows(page, '7');
});

test('a function in a script, or in an unnamed namespace, is shown where it is written', async ({ page }) => {
  await enter(page, `_←⎕FIX':Namespace lib' '  k←1' '  f←{' '    k÷⍵' '  }' ':EndNamespace'`, 'lib.f 0');
  await expect(editorInput(page, 'lib')).toBeAttached();
  await expectMarked(page, '.debug-token', ['÷']);
  await clickGutter(page, 'k÷⍵');
  await expectRows(page, 'Breakpoints', ['lib.f[1]']);
  await enter(page, ')RESET', `box←⎕NS'' ⋄ box.g←{1 2+⍵}`, 'box.g 1 2 3');
  await expectRows(page, 'Stack', ['box.g[0]* | g←{1 2+⍵}']);
  await expectMarked(page, '.debug-token', ['+']);
});

test('the panel has names and contrast in both themes', async ({ page }) => {
  await enter(page, `3 ⎕STOP'report'`, 'report 4 6');
  await watch(page, 'n', 'nothing');
  await expect(rows(page, 'Watches').last()).toContainText('VALUE ERROR');
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expectAccessible(page);
  }
});
