import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, isElectron, test } from '../support/ide';
import { activity, enter, expectLastRows, expectLog, ready, runCommand, screenRows } from '../support/session';

const rows = (page: Page) => page.locator('[data-panel=session] .xterm-rows > div');
const cursor = (page: Page) => page.locator('[data-panel=session] .xterm-cursor');

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The middle of a cell in the first row that holds some text. */
async function pointAt(page: Page, text: string, column: number) {
  await expectLog(page, text);
  const row = (await rows(page)
    .nth((await screenRows(page)).findIndex((line) => line.includes(text)))
    .boundingBox())!;
  const cellWidth = await page.locator('[data-panel=session] .xterm-rows').evaluate((screen) => {
    const context = document.createElement('canvas').getContext('2d')!;
    context.font = `${getComputedStyle(screen).fontSize} ${getComputedStyle(screen).fontFamily}`;
    return context.measureText('0').width;
  });
  return [row.x + (column + 0.4) * cellWidth, row.y + row.height / 2] as const;
}

test.beforeEach(({ page }) => ready(page));

test('input is highlighted as it is typed', async ({ page }) => {
  await page.keyboard.insertText("⍴ 12 'ab' ⍝ why");
  await expectLastRows(page, "      ⍴ 12 'ab' ⍝ why");
  const colourOf = (text: string) =>
    rows(page)
      .locator('span', { hasText: text })
      .evaluate((span) => getComputedStyle(span).color);
  expect(new Set(await Promise.all(['⍴', '12', 'ab', 'why'].map(colourOf))).size).toBe(4);
});

test('Tab completes names, members and system names', async ({ page }) => {
  await enter(page, 'total←6 ⋄ totem←7 ⋄ box←⎕NS⍬ ⋄ box.width←8', '0');
  await expectLastRows(page, '0');
  await page.keyboard.type('to\t');
  await expectLog(page, 'totem');
  await expectLastRows(page, '      tot', '      total  variable', '      totem  variable');
  await page.keyboard.type('a\t+box.w\t');
  await expectLastRows(page, '      total+box.width');
  await page.keyboard.type('+`lpp\t');
  await expectLastRows(page, '      total+box.width+⎕PP');
});

test('Tab completes commands, and the names after them', async ({ page }) => {
  await enter(page, 'total←6');
  await page.keyboard.type(')era\t');
  await expectLastRows(page, '      )ERASE');
  await page.keyboard.type(' to\t');
  await expectLastRows(page, '      )ERASE total');
  await page.keyboard.press('Escape');
  await page.keyboard.type(']LINK.ex\t');
  await expectLog(page, '      ]link.exp\n      ]link.export   Write a namespace');
});

test('the usual keys select, cut, paste and undo', async ({ page }) => {
  await page.keyboard.type('one two three');
  await press(page, 'Control+Backspace', 'Backspace', 'Control+Shift+ArrowLeft', 'ControlOrMeta+X', 'Home', 'ControlOrMeta+V');
  await expectLastRows(page, '      twoone');
  await press(page, 'ControlOrMeta+Z', 'ControlOrMeta+Z');
  await expectLastRows(page, '      one two');
});

test('the history outlasts a restart, and can be searched', async ({ page, ide }) => {
  await enter(page, "'needle'", '2×3');
  await expectLastRows(page, '6');
  const restarted = await ide.start();
  await ready(restarted);
  await restarted.keyboard.press('ArrowUp');
  await expectLastRows(restarted, '      2×3');
  await restarted.keyboard.press('Control+R');
  await restarted.keyboard.type('eed\n');
  await expectLastRows(restarted, "      'needle'", 'needle');
});

test('an open block continues, and is recalled and edited as one', async ({ page }) => {
  await page.keyboard.type('f`[{\n`w+1\n}\n');
  await press(page, 'ArrowUp', 'ArrowUp', 'End', '0', 'Enter');
  await enter(page, 'f 5');
  await expectLastRows(page, '      f←{', '          ⍵+10', '      }', '      f 5', '15');
  await page.keyboard.type(':For i :In 1 2\ni\n:EndFor\n');
  await expectLastRows(page, '      :EndFor', '1', '2');
});

test('many pasted lines run in order', async ({ page }) => {
  const lines = ['n←0', ...Array.from({ length: 300 }, () => 'n+←1'), '∇r←twice y', 'r←2×y', '∇', 'twice n'];
  await page.evaluate((text) => navigator.clipboard.writeText(text), `${lines.join('\r\n')}\r\n`);
  await press(page, 'ControlOrMeta+V', 'Enter');
  await expectLastRows(page, '      twice n', '600');
});

test('an earlier line is picked from the log by key or by mouse, edited and run', async ({ page }) => {
  await enter(page, '10+1', '2 3 4');
  await expectLastRows(page, '      2 3 4', '2 3 4');
  await press(page, 'ControlOrMeta+ArrowUp', 'Home');
  await page.keyboard.type('+/\n');
  await expectLastRows(page, '      +/2 3 4', '9');
  await page.mouse.click(...(await pointAt(page, '10+1', 8)));
  await page.keyboard.type('0\n');
  await expectLastRows(page, '      100+1', '101');
});

test("an error's location is a link to its line", async ({ page }) => {
  await enter(page, "⎕FX 'broken' 'a←1' 'b←a÷0'", 'broken', ')RESET');
  await expectLastRows(page, '      )RESET');
  await page.mouse.move(...(await pointAt(page, 'broken[2]', 1)));
  await page.mouse.click(...(await pointAt(page, 'broken[2]', 2)));
  await expect(page.locator('.monaco-editor textarea:focus')).toHaveCount(1);
  await page.keyboard.press('End');
  await page.keyboard.type('.5');
  await expect(page.locator('.monaco-editor .view-lines')).toContainText('b←a÷0.5');
});

test('Shift+Enter or a double click on a name opens its editor', async ({ page }) => {
  await enter(page, 'first←{⍵} ⋄ second←{⍺}');
  await page.keyboard.type('1+first');
  await page.keyboard.press('Shift+Enter');
  await expect(page.getByRole('tab', { name: 'first' })).toBeVisible();
  await expect(page.locator('.monaco-editor textarea:focus')).toHaveCount(1);
  await page.keyboard.press('ControlOrMeta+1');
  await page.mouse.dblclick(...(await pointAt(page, 'second', 20)));
  await expect(page.getByRole('tab', { name: 'second' })).toBeVisible();
  await expectLastRows(page, '      1+first');
});

test('the log can be searched', async ({ page }) => {
  await enter(page, "⌽'⍴kcatsyah'", '⎕←⍪⍳200');
  await expectLastRows(page, '200');
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('haystack`r');
  await expect(page.getByRole('search')).toContainText('1 of 1');
  await expectLog(page, 'haystack⍴');
  await page.keyboard.press('Escape');
  await ready(page);
});

test('the log can be saved and cleared', async ({ page, sandbox }) => {
  test.skip(isElectron, 'A native file dialog cannot be driven.');
  const long = `'${'漢x'.repeat(60)}'`;
  await enter(page, `≢${long}`);
  await expectLastRows(page, '120');
  await runCommand(page, 'Save Log');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('The log was saved')).toBeVisible();
  expect(readFileSync(join(sandbox.folder, 'session.txt'), 'utf8')).toBe(`      ≢${long}\n120\n`);
  await page.keyboard.press('ControlOrMeta+L');
  await expect.poll(() => screenRows(page)).toEqual(['']);
});

test('wide characters keep the cursor right', async ({ page }) => {
  await page.keyboard.insertText(`'${'漢😀'.repeat(40)}x字'`);
  await press(page, 'ArrowLeft', 'ArrowLeft');
  await expect(cursor(page)).toHaveText('字');
  await page.keyboard.press('ArrowLeft');
  await expect(cursor(page)).toHaveText('x');
});

test('control characters in data cannot drive the terminal', async ({ page }) => {
  await enter(page, "'before'", "(⎕UCS 27),'[2J',(⎕UCS 7 155),'[6n'");
  await expectLastRows(page, '␛[2J␇�[6n');
  await expectLog(page, '\nbefore\n');
});

test('⍞ and ⎕ read from the input line', async ({ page }) => {
  await enter(page, "⍞←'Name: ' ⋄ ≢⍞");
  await expect(activity(page)).toHaveText('Waiting for input');
  await page.keyboard.type('(Al\n');
  await expectLastRows(page, 'Name: (Al', '9');
  await enter(page, '1+⎕', '2×3');
  await expectLastRows(page, '⎕:', '      2×3', '7');
});

test('⎕PW follows the width until it is set', async ({ page }) => {
  const printWidth = async (label: string) => {
    await enter(page, `'${label}',⍕⎕PW`);
    await expect.poll(async () => (await screenRows(page)).at(-1)).toMatch(new RegExp(`^${label}\\d+$`));
    return Number((await screenRows(page)).at(-1)!.slice(label.length));
  };
  const resizeTo = async (width: number) => {
    const before = (await rows(page).first().boundingBox())!.width;
    await page.setViewportSize({ width, height: 800 });
    await expect.poll(async () => (await rows(page).first().boundingBox())?.width).not.toBe(before);
  };
  const narrow = await printWidth('a');
  await resizeTo(1800);
  expect(await printWidth('b')).toBeGreaterThan(narrow + 10);
  await enter(page, '⎕PW←50');
  await resizeTo(1280);
  expect(await printWidth('c')).toBe(50);
});

test('a huge result is abridged, and ⎕← is not', async ({ page }) => {
  await enter(page, '⍪⍳100000');
  await expectLog(page, '\n100000');
  expect((await screenRows(page)).join('\n')).toMatch(/100000 1/);
  await enter(page, '⎕←⍪⍳5000');
  await expectLastRows(page, ...Array.from({ length: 30 }, (_, index) => `${4971 + index}`));
});

test('Ctrl+C stops a flood of output', async ({ page }) => {
  await enter(page, "{⎕←'flood' ⋄ ∇ ⍵}0");
  await expectLog(page, 'flood\nflood');
  await page.keyboard.press('Control+C');
  await expectLog(page, 'INTERRUPT');
});

test('Ctrl+C stops one long primitive, and keeps the workspace', async ({ page }) => {
  await enter(page, "m←?2000 2000⍴0 ⋄ ⎕←⌽'nugeb' ⋄ m←m+.*m");
  await expectLog(page, 'begun');
  await page.keyboard.press('Control+C');
  await expectLog(page, 'INTERRUPT');
  await enter(page, '⍴m');
  await expectLastRows(page, '2000 2000');
});

test('lines entered while the interpreter is busy stay in sight, and run in turn', async ({ page }) => {
  await enter(page, "_←⎕DL 2 ⋄ 'slept'", '1+1');
  await expectLastRows(page, "      _←⎕DL 2 ⋄ 'slept'", '      1+1');
  await expectLastRows(page, "      _←⎕DL 2 ⋄ 'slept'", 'slept', '      1+1', '2');
});

test('restarting the interpreter asks first', async ({ page }) => {
  await enter(page, 'x←1');
  await runCommand(page, 'Restart Interpreter');
  await page.getByRole('button', { name: 'Restart', exact: true }).click();
  await expectLog(page, 'restarted');
  await enter(page, "⎕NC 'x'");
  await expectLastRows(page, '0');
});

test("the interpreter's question is a dialog that outlasts a reload, and Enter gives the safe answer", async ({ page }) => {
  await enter(page, 'x←42', ')CLEAR');
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('dialog').getByRole('button').last()).toBeFocused();
  await page.keyboard.press('Enter');
  await ready(page);
  await enter(page, 'x');
  await expectLastRows(page, '42');
});
