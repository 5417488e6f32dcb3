// One round of work in the IDE. Its text differs each time, so that a cache that is keyed by text shows up as growth.
import type { Page } from '@playwright/test';
import { edit, editorPanels, setText } from '../../test/support/editor';
import { expect } from '../../test/support/ide';
import { enter, expectLastRows, runCommand } from '../../test/support/session';

const FUNCTIONS = 5;

async function expectResult(page: Page, line: string, result: string | number) {
  await enter(page, line);
  await expectLastRows(page, String(result));
}

async function editAndRun(page: Page, round: number) {
  const name = `work${round % FUNCTIONS}`;
  await edit(page, name);
  await setText(
    page,
    `r←${name} n;i`,
    `⍝ Adds ${round} to each of the first n numbers.`,
    'r←0',
    ':For i :In ⍳n',
    `r+←i+${round}`,
    ':EndFor',
  );
  await page.keyboard.type('\nr`[r+0 ');
  await page.keyboard.press('Escape');
  await expect(editorPanels(page)).toHaveCount(0);
  await expectResult(page, `${name} 1000`, 500_500 + 1000 * round);
  await expectResult(page, `data←?1E5⍴0 ⋄ words←⍕¨${round}+⍳1000 ⋄ +/{⍵+${round}}¨⍳1000 ⋄ ≢words`, 1000);
  await expectResult(page, `(⌶'nabla.stdlib.str.upper') 'round ${round}'`, `ROUND ${round}`);
}

async function save(page: Page, round: number) {
  await enter(page, `saves←${round}`, ')SAVE soak');
  if (round % 10 === 0) await enter(page, ')LOAD soak');
  await expectResult(page, 'saves', round);
}

async function closePanel(page: Page, panel: string) {
  await page.locator(`[data-panel=${panel}]:visible`).click({ position: { x: 2, y: 2 } });
  await runCommand(page, 'view.closePanel');
  await expect(page.locator(`[data-panel=${panel}]:visible`)).toHaveCount(0);
}

/** Each round opens one of these, and closes it. */
const TOOLS: ((page: Page, round: number) => Promise<void>)[] = [
  async (page, round) => {
    await enter(page, `work${round % FUNCTIONS} 'text'`);
    await expect(page.locator('[data-panel=debugger]').getByRole('status')).toContainText('DOMAIN ERROR');
    await enter(page, ')RESET');
    await expect(page.locator('.debug-line')).toHaveCount(0);
    if (await editorPanels(page).count()) await closePanel(page, 'editor');
  },
  async (page, round) => {
    await page.keyboard.insertText(`work${round % FUNCTIONS}`);
    await page.keyboard.press('F1');
    await expect(page.locator('.docs-body')).toContainText(`Adds ${round} `);
    await page.keyboard.press('Escape');
    await closePanel(page, 'docs');
  },
  async (page, round) => {
    await enter(page, ']view words');
    await expect(page.getByRole('gridcell').first()).toHaveText(String(round + 1));
    await closePanel(page, 'grid');
  },
  async (page) => {
    await enter(page, ']plot data');
    await expect(page.locator('.plot-surface:visible')).toHaveAccessibleName(/data/);
    await closePanel(page, 'plot');
  },
  async (page, round) => {
    await page.keyboard.insertText(`(+/÷≢)${round}×⍳3`);
    await page.keyboard.press('ControlOrMeta+Shift+X');
    await expect(page.locator('.explain-source')).toContainText(`${round}×`);
    await closePanel(page, 'explain');
    await enter(page, '');
  },
  async (page, round) => {
    await enter(page, `]profile work${round % FUNCTIONS} 10000`);
    await expect(page.locator('.flame-bar').first()).toBeVisible();
    await closePanel(page, 'profiler');
  },
];

export const ROUNDS_IN_A_CYCLE = 30;

export async function playRound(page: Page, round: number) {
  await editAndRun(page, round);
  await TOOLS[round % TOOLS.length](page, round);
  await save(page, round);
}
