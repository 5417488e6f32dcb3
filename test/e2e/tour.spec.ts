import { expect, test } from '../support/ide';
import { enter, expectLog, ready } from '../support/session';

test(')LOAD tour opens the guide, and leaves the cursor in the session', async ({ page }) => {
  await ready(page);
  await enter(page, ')LOAD tour');
  await expect(page.getByRole('heading', { name: '1. See each step' })).toBeVisible();
  await ready(page);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`each stop of the tour shows its feature, in the ${colorScheme} theme`, async ({ page }) => {
    const stop = (text: string) => page.locator('.tour').getByRole('button', { name: text }).click();
    const panel = (type: string) => page.locator(`[data-panel=${type}]:visible`);
    await page.emulateMedia({ colorScheme });
    await ready(page);
    await page.getByRole('button', { name: 'Take the tour' }).click();

    await stop(']explain');
    await expect(panel('explain')).toContainText('333.3265');
    await stop(']view');
    await expect(panel('grid')).toContainText('Neptune');
    await expect(panel('explain')).toHaveCount(0);
    await panel('grid').getByRole('button', { name: 'Plot' }).click();
    await expect(page.getByRole('img', { name: 'Bars: planets' })).toBeVisible();
    await stop(']plot planet');
    await expect(page.getByRole('img', { name: 'Bars: planet diameter' })).toBeVisible();
    await stop('the plot follows');
    await stop('Mercury on each day');
    await expect(panel('plot')).toContainText('88 values');
    await stop(']profile');
    await expect(panel('profiler')).toContainText('Anomaly');
    await stop(']runtime');
    await expectLog(page, '1.00×');
    await stop('Its comments');
    await expect(panel('docs')).toContainText('third law');
    await stop('⌶');
    await expectLog(page, 'MERCURY');

    await enter(page, ')CLEAR');
    await page.getByRole('button', { name: /Don.t Save|Discard/i }).click();
    await expect(page.getByText('The tour needs its workspace')).toBeVisible();
  });
}
