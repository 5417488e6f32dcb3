import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { edit, editorInput, editorText, expectText, moveTo, setText, suggestionList } from '../support/editor';
import { expect, test } from '../support/ide';
import { activity, enter, expectLastRows, expectLog, ready, sessionInput } from '../support/session';

const docs = (page: Page) => page.locator('.docs-body');
const title = (page: Page) => docs(page).getByRole('heading', { level: 2 });

const TWICE = ['r←twice y;unused', '⍝ Double a number. It works on arrays too.', '⍝', '⍝       twice 1 2', '⍝ 2 4', 'r←2×y'];

async function defineTwice(page: Page) {
  await ready(page);
  await enter(page, `∇${TWICE[0]}`, ...TWICE.slice(1), '∇', "'defined'");
  await expectLastRows(page, 'defined');
}

async function lookUp(page: Page, name: string) {
  await sessionInput(page).focus();
  await page.keyboard.insertText(name);
  await page.keyboard.press('F1');
  await page.keyboard.press('Escape');
}

test('F1 shows the header and the whole header comment, and leaves the focus and the input line', async ({ page }) => {
  await defineTwice(page);
  await page.keyboard.insertText('1+twice 3');
  for (let step = 0; step < 4; step++) await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('F1');
  await expect(docs(page).locator('.signature')).toHaveText('r←twice y');
  await expect(docs(page)).toContainText('Double a number. It works on arrays too.');
  await expect(docs(page).locator('.example pre')).toHaveText(['twice 1 2', '2 4']);
  await expect(sessionInput(page)).toBeFocused();
  await expect(page.locator('.dv-active-group .dv-active-tab')).toHaveText('Session');
  await page.keyboard.press('Enter');
  await expectLastRows(page, '      1+twice 3', '7');
});

test('Ctrl+C Ctrl+H reads a name with every kind of letter, and gives the dropped line back', async ({ page }) => {
  await ready(page);
  await enter(page, 'a_∆⍙¯b←{"Oddly named." ⊢ ⍵}');
  await page.keyboard.insertText('a_∆⍙¯b¯1');
  for (let step = 0; step < 2; step++) await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Control+C');
  await page.keyboard.press('Control+H');
  await expect(docs(page)).toContainText('Oddly named.');
  await expectLastRows(page, '      a_∆⍙¯b¯1');
});

test('links, callers, history and search lead from page to page', async ({ ide, sandbox }) => {
  const quad = 'quad←{"Applies `twice` again. Unlike `⌸`." ⊢ twice twice ⍵}';
  const page = await ide.start(sandbox.write('lib.apl', [`∇${TWICE[0]}`, ...TWICE.slice(1), '∇', quad].join('\n')));
  await expectLog(page, 'saved');
  await lookUp(page, 'quad');
  await docs(page).locator('.text').getByRole('link', { name: 'twice' }).click();
  await expect(title(page)).toHaveText('twice');
  await expect(docs(page).locator('.entries .label')).toHaveText(['quad']);
  await page.getByRole('button', { name: 'Back', exact: true }).click();
  await docs(page).getByRole('link', { name: '⌸', exact: true }).click();
  await expect(title(page)).toContainText('⌸');
  await expect(docs(page).locator('.keys kbd')).toHaveText(['`', 'K']);
  await page.keyboard.press('Alt+ArrowLeft');
  await expect(title(page)).toHaveText('quad');
  await page.getByRole('button', { name: 'Forward' }).click();
  await expect(title(page)).toContainText('⌸');

  await page.getByRole('searchbox', { name: 'Search the documentation' }).fill('how do I remove duplicates');
  await docs(page)
    .getByRole('link', { name: /^Remove duplicates/ })
    .first()
    .click();
  await docs(page).getByRole('button', { name: /^Run/ }).first().click();
  await expect(docs(page).getByRole('status')).toHaveText('Passed');
});

test('a name without docs offers to add them, and the panel follows the typing', async ({ page }) => {
  await ready(page);
  await enter(page, 'half←{⍵÷2}');
  await lookUp(page, 'half');
  await expect(docs(page)).toContainText('half has no documentation.');
  await docs(page).getByRole('button', { name: 'Add Documentation' }).click();
  await expectText(page, ['half←{', '    ⍝ Say what it does.', '    ⍵÷2', '}']);
  await page.keyboard.type('Halves **all** of it');
  await expect(docs(page).locator('.text strong')).toHaveText('all');
  await expect(editorInput(page, 'half')).toBeFocused();
  await page.keyboard.press('Shift+Escape');
  await page.getByRole('button', { name: 'Discard', exact: true }).click();
  await expect(docs(page)).toContainText('half has no documentation.');
  await docs(page).getByRole('button', { name: 'Source' }).click();
  await expectText(page, ['half←{⍵÷2}']);
});

test('the editor marks each example, and hover and completion give the short description', async ({ page }) => {
  await defineTwice(page);
  await edit(page, 'quad');
  await setText(page, 'r←quad y', '⍝       quad 1', '⍝ 4', '⍝       quad 2', '⍝ 9', 'r←twice 2×y');
  await page.keyboard.press('ControlOrMeta+F1');
  await expect(editorText(page).locator('.example-passed')).toHaveText(/✓\spassed/);
  await expect(editorText(page).locator('.example-failed')).toHaveText(/✗\sfailed:\sgot\s8/);
  await page.keyboard.press('F1');
  await expect(docs(page).getByRole('status')).toHaveText(['Passed', 'Failed. It printed:8']);

  await editorText(page).getByText('twice').hover();
  await expect(page.locator('.monaco-hover:visible')).toHaveText(/r←twice\sy\s*Double a number\.\s*$/);
  await moveTo(page, 5, 4);
  await page.keyboard.press('Control+C');
  await page.keyboard.press('Control+H');
  await expect(title(page)).toHaveText('twice');
  await page.keyboard.press('End');
  await page.keyboard.type('+tw');
  await expect(suggestionList(page)).toContainText('Double a number.');
  await expect(editorText(page).locator('.example-passed')).toHaveCount(0);
});

test('F1 on an inner dfn shows its own page, for as long as its editor is open', async ({ page }) => {
  await ready(page);
  await enter(page, 'outer←{', '⍝ The whole job.', 'inner←{', '⍝ One part of it.', '⍵+1', '}', 'bare←{⍵}', 'inner bare ⍵', '}');
  await edit(page, 'outer[7]', 'outer');
  await page.keyboard.press('F1');
  await expect(title(page)).toHaveText('outer.inner');
  await expect(docs(page)).toContainText('One part of it.');
  await docs(page).getByRole('button', { name: 'Source' }).click();
  await expect(page.locator('[data-status="editor.place"]')).toContainText('outer[2]');

  await edit(page, 'outer[6]', 'outer');
  await page.keyboard.press('F1');
  await docs(page).getByRole('button', { name: 'Add Documentation' }).click();
  await page.keyboard.type('Does nothing.');
  await expect(docs(page)).toContainText('Does nothing.');
  await page.keyboard.press('Escape');
  await expect(title(page)).toHaveText('outer');
  await expect(docs(page)).toContainText('The whole job.');
});

test('the reference can be read while the interpreter is busy', async ({ page }) => {
  await ready(page);
  await enter(page, '{∇ ⍵}0');
  await expect(activity(page)).not.toHaveText('Ready');
  await page.keyboard.press('Shift+F1');
  await page.getByRole('searchbox', { name: 'Search the documentation' }).fill('⌸');
  await docs(page).getByRole('link', { name: /^⌸/ }).click();
  await expect(title(page)).toContainText('⌸');
  await sessionInput(page).focus();
  await page.keyboard.press('Control+C');
  await expectLog(page, 'INTERRUPT');
});

const MARKUP = '<img src=x onerror=alert(1)> <b>bold</b> </script> [link](javascript:alert(1)) ![picture](x.png)';

test('markup in a docstring stays text in the panel', async ({ page }) => {
  await ready(page);
  await enter(page, `f←{"${MARKUP}" ⊢ ⍵}`);
  await lookUp(page, 'f');
  await expect(docs(page)).toContainText('<img src=x onerror=alert(1)> <b>bold</b> </script>');
  await expect(docs(page).locator('.text :is(img, b, a)')).toHaveCount(0);
});

test('a published site can be searched, and markup in it stays text', async ({ page, sandbox }) => {
  sandbox.write('lib.apl', [`∇${TWICE[0]}`, ...TWICE.slice(1), '∇', `f←{"${MARKUP} See twice." ⊢ ⍵}`].join('\n'));
  await sandbox.run(['doc', 'lib.apl', '--html', 'site']);
  await page.goto(pathToFileURL(join(sandbox.folder, 'site', 'index.html')).href);
  await expect(page.locator('#f')).toContainText('<img src=x onerror=alert(1)> <b>bold</b> </script>');
  await expect(page.locator('main :is(img, b, script)')).toHaveCount(0);
  await page.getByRole('searchbox').fill('BOLD');
  await expect(page.locator('article:visible h2')).toHaveText(['f']);
  await page.locator('#f').getByRole('link', { name: 'twice' }).click();
  await expect(page.locator('#twice')).toBeInViewport();
});

test("the session's completion list shows short descriptions", async ({ page }) => {
  await defineTwice(page);
  await enter(page, 'twin←1');
  await page.keyboard.type('tw\t');
  await expectLog(page, 'Double a number.');
});
