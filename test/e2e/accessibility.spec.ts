// Everything has an accessible name and AA contrast, in both themes.
import { expectAccessible } from '../support/accessibility';
import { edit, setText } from '../support/editor';
import { expect, isElectron, test } from '../support/ide';
import { enter, expectLog, ready, runCommand } from '../support/session';

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.beforeEach(async ({ page }) => {
      test.slow();
      await page.emulateMedia({ colorScheme });
      await ready(page);
    });

    test('the session, its pop-ups and the settings', async ({ page }) => {
      await enter(page, "{⍵+/∘⎕UCS 'a'}1÷0 ⍝ fails");
      await expectLog(page, 'DOMAIN ERROR');
      await expectAccessible(page);
      for (const [keys, role, name] of [
        [['`'], 'group', 'APL keyboard'],
        [['`', '`', 'r'], 'listbox', 'Glyphs'],
        [['ControlOrMeta+F'], 'textbox', 'Find'],
        [['ControlOrMeta+Shift+P'], 'dialog', 'Run a command'],
        ...(isElectron ? [] : [[['Alt+F10'], 'menu', 'File'] as const]),
        [['ControlOrMeta+,'], 'region', 'Settings'],
      ] as const) {
        for (const key of keys) await page.keyboard.press(key);
        await expect(page.getByRole(role, { name, exact: true })).toBeVisible();
        await expectAccessible(page);
        await page.keyboard.press('Escape');
      }
    });

    test('each panel', async ({ page }) => {
      const check = async (type: string, text: string) => {
        await expect(page.locator(`[data-panel=${type}]:visible`)).toContainText(text);
        await expectAccessible(page);
      };
      await enter(page, ')LOAD tour');
      await check('tour', 'See each step');
      for (const [line, type, text] of [
        [']explain (+/÷≢)mass', 'explain', '333.3265'],
        [']view planets', 'grid', 'Mercury'],
        [']plot planet diameter', 'plot', '8 values'],
        ["]profile 'Mars' Distances ⍳20", 'profiler', 'Anomaly'],
      ]) {
        await enter(page, line);
        await check(type, text);
      }
      await runCommand(page, 'modules.show');
      await check('modules', 'nabla.stdlib.str');
      await edit(page, 'Year');
      await page.keyboard.press('F1');
      await check('docs', 'third law');
      await setText(page, 'r←Year y;spare', "top:r←⎕IO+/mass 'a' unknown ⍝ why");
      await check('editor', 'unknown');
      await runCommand(page, 'Compare with the Fixed Version');
      await check('diff', 'spare');
    });
  });
}
