import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { edit, editorPanels, setText } from '../support/editor';
import { expect, isElectron, test } from '../support/ide';
import { enter, expectLastRows, expectLog, ready, runCommand, screenRows } from '../support/session';

const status = (page: Page) => page.getByRole('contentinfo', { name: 'Status' });
const press = (page: Page, label: string) => page.getByRole('dialog').getByRole('button', { name: label, exact: true }).click();

async function pick(page: Page, name: string) {
  await page.getByRole('dialog').getByRole('textbox').fill(name);
  await page.keyboard.press('Enter');
}

test('save, start afresh, and reopen from the File menu', async ({ page, sandbox }) => {
  test.skip(isElectron, 'The file dialogs are native there');
  await ready(page);
  await enter(page, 'x←42');
  await expect(status(page)).toContainText('Unsaved');
  await page.keyboard.press('ControlOrMeta+S');
  await pick(page, 'my work.nws');
  await expectLog(page, 'my work.nws saved');
  await expect(status(page)).not.toContainText('Unsaved');

  await enter(page, 'x←43');
  await runCommand(page, 'New Workspace');
  await expect(page.getByRole('dialog')).toContainText('Save the changes to');
  await press(page, 'Save');
  await expectLastRows(page, 'clear ws');

  await enter(page, 'y←1');
  await runCommand(page, 'Open Recent');
  await expect(page.getByRole('option').first()).toContainText('my work.nws');
  await page.keyboard.press('Enter');
  await press(page, 'Save As…');
  await pick(page, 'second');
  await expect(status(page)).toContainText('my work');
  await enter(page, 'x');
  await expectLastRows(page, '43');
  expect(existsSync(join(sandbox.folder, 'second.nws'))).toBe(true);
});

test('a typed ⎕CLEAR or ⎕OFF asks about unsaved work, and one in a program does not', async ({ page }) => {
  await ready(page);
  for (const line of ['⎕CLEAR', '⎕OFF', '⎕OFF 3', ')OFF']) {
    await enter(page, 'x←42', line);
    await expect(page.getByRole('dialog')).toContainText('Save the changes to this workspace?');
    await press(page, 'Cancel');
    await enter(page, 'x');
    await expectLastRows(page, `      ${line}`, '      x', '42');
  }
  await enter(page, '⎕CLEAR');
  await press(page, 'Don’t Save');
  await enter(page, "⎕NC 'x'");
  await expectLastRows(page, '0');
  await enter(page, 'x←1', "⎕FX'wipe' '⎕CLEAR'", 'wipe', "7+⎕NC 'x'");
  await expectLastRows(page, '7');
});

test('⎕OFF saves when told to, and then ends', async ({ page, sandbox }) => {
  test.skip(isElectron, 'The window closes there, and the file dialogs are native');
  await ready(page);
  await enter(page, 'x←42', '⎕OFF');
  await press(page, 'Save As…');
  await pick(page, 'last');
  await expect(page.getByText('no longer connected')).toBeVisible();
  expect((await sandbox.run(['eval', '--load', 'last.nws', 'x'])).stdout).toBe('42\n');
});

test('a file named at start runs only once it is trusted, and that is remembered', async ({ ide, sandbox }) => {
  sandbox.write('app.apl', "f←{⍵}\n'it ran' ⍝ <b>\n");
  let page = await ide.start('app.apl');
  await expect(page.getByRole('dialog')).toContainText('Do you trust app.apl?');
  await expect(page.getByRole('dialog')).toContainText('⍝ <b>');
  expect((await screenRows(page)).join()).not.toContain('it ran');
  await press(page, 'Trust and Run');
  await expectLog(page, 'it ran');
  page = await ide.start('app.apl');
  await expectLog(page, 'it ran');
});

test('a dropped file opens', async ({ page, sandbox }) => {
  await sandbox.run(['repl'], 'v←0.5+⍳1e5\n)SAVE dropped\n');
  const base64 = readFileSync(join(sandbox.folder, 'dropped.nws')).toString('base64');
  await ready(page);
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0))], 'gift.nws'));
    return transfer;
  }, base64);
  await page.dispatchEvent('body', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop a workspace')).toBeVisible();
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expectLog(page, 'gift.nws saved');
  await enter(page, '⎕WSID,⊃⌽v');
  await expectLastRows(page, 'gift 100000.5');
});

test('a linked folder follows both ways, and a clash is settled in its panel', async ({ ide, sandbox }) => {
  sandbox.write('src/util/f.aplf', 'f←{1}\n');
  const limits = sandbox.write('src/limits.apla', '[\n 1 2\n 3 4\n]\n');
  const page = await ide.start('src');
  await expectLog(page, '2 files');
  await enter(page, 'util.g←{⍵}');
  await expect.poll(() => existsSync(join(sandbox.folder, 'src/util/g.aplf'))).toBe(true);
  await expect(status(page)).not.toContainText('Unsaved');

  await enter(page, 'limits[1;]←7');
  await expect(status(page)).toContainText('Unsaved');
  sandbox.write('src/util/f.aplf', 'f←{22}\n');
  sandbox.write('src/limits.apla', '[\n 1 2\n 5 6\n]\n');
  const clash = page.getByRole('region', { name: '#.limits' });
  await expect(clash).toContainText('5 6');
  await expect(clash).toContainText('7 7');
  await clash.getByRole('button', { name: 'Use the File’s' }).click();
  await expect(clash).toBeHidden();
  await enter(page, '(util.f 0),,limits');
  await expectLastRows(page, '22 1 2 5 6');
  expect(readFileSync(`${limits}.orig`, 'utf8')).toContain('7 7');
});

test('the editor writes a linked file, and shows what a checkout did under unfixed text', async ({ ide, sandbox }) => {
  const file = sandbox.write('src/f.aplf', 'r←f y\nr←1\n');
  const page = await ide.start('src');
  await expect(status(page)).toContainText('src');
  await edit(page, 'f');
  await setText(page, 'r←f y', 'r←2');
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFileSync(file, 'utf8')).toMatch(/r←2\n$/);

  await setText(page, 'r←f y', 'r←333');
  sandbox.write('src/f.aplf', 'r←f y\nr←444\n');
  await expect(editorPanels(page)).toContainText('444');
  await expect(editorPanels(page)).toContainText('333');
  expect(readFileSync(file, 'utf8')).toContain('444');
});

test('a long save shows its progress', async ({ page }) => {
  await ready(page);
  await enter(page, 'words←⍕¨⍳1.5e6', ')SAVE large');
  await expect(status(page)).toContainText(/Saving large.nws \d+%/, { timeout: 60_000 });
  await expect(status(page)).not.toContainText('Saving', { timeout: 60_000 });
  await expectLog(page, 'large.nws saved');
});
