import { expect, test } from '../support/index.ts';
import { button, inspector, openTab } from './locators.ts';

test('shows findings as they arise, with their evidence, and mutes them', async ({
  page,
  appUrl,
  openPanel,
}) => {
  await page.goto(appUrl('fixtures/buggy.ts'));
  const panel = await openPanel();
  const findings = panel.getByRole('list', { name: 'Findings' }).getByRole('listitem');
  const tab = panel.getByRole('tab', { name: 'Findings', exact: true });
  await expect(panel.getByRole('heading', { name: 'No program has started' })).toBeVisible();
  await openTab(panel, 'Findings');
  await expect(panel.getByRole('heading', { name: 'No findings' })).toBeVisible();

  await page.evaluate(() => [save(), save(), notify()]);
  await expect(findings).toHaveText([/dead-subject.*2 times.*saved\$.*Fix:/, /dead-subject.*closed\$/]);
  await expect(tab).toHaveAccessibleDescription('2 findings');

  await findings.first().getByRole('button', { name: 'Show evidence' }).click();
  await expect(panel.getByRole('tab', { selected: true })).toHaveText('Marbles');
  await expect(inspector(panel).getByRole('heading', { level: 2 })).toHaveText('saved$ was sent');

  await openTab(panel, 'Findings');
  await findings.first().getByRole('button', { name: 'Mute site' }).click();
  await expect(findings).toHaveText([/closed\$/]);
  await expect(tab).toHaveAccessibleDescription('1 finding');
  await button(panel, 'Mute rule').click();
  await expect(panel.getByText('2 muted or filtered out')).toBeVisible();
  await expect(tab).toHaveText('Findings');
  await button(panel, 'Unmute dead-subject').click();
  await expect(findings).toHaveText([/closed\$/]);
});
