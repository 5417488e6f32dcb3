// Markup in a value, an error, a docstring, a line of code or a file's name stays text, whichever panel shows it.
import { expect, test } from '../support/ide';
import { enter } from '../support/session';

const MARKUP = '<u>x</u>';

test('markup stays text in every panel', async ({ page }) => {
  async function expectAsText(panel: string) {
    await expect(page.locator(`[data-panel=${panel}]:visible`)).toContainText(MARKUP);
    await expect(page.locator('u')).toHaveCount(0);
  }

  await enter(page, `text←'${MARKUP}'`, `⎕FX 'r←f y' '⍝ ${MARKUP}' 'r←≢y,''${MARKUP}''' '{⍵ ⎕SIGNAL (×≢⍵)/11}y'`, 'text');
  await expectAsText('session');
  await enter(page, 'list←,⊂text', ']view list');
  await expectAsText('grid');
  await enter(page, ']explain ⌽⌽text');
  await expectAsText('explain');
  await enter(page, `]profile f¨1000⍴⊂0↑'${MARKUP}'`);
  await expectAsText('profiler');
  await enter(page, 'f text');
  await expectAsText('debugger');
  await expectAsText('editor');
  await enter(page, ')RESET', "⎕WSID←'<u>name'");
  await expect(page.getByText('<u>name').last()).toBeVisible();
  await expect(page).toHaveTitle(/<u>name/);
  await page.keyboard.insertText('f');
  await page.keyboard.press('F1');
  await expectAsText('docs');
});
