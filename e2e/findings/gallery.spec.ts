import type { Page } from '@playwright/test';
import { RULE_NAMES } from '../../runtime/trace/findings/finding.ts';
import { openTab } from '../panel/locators.ts';
import { expect, test } from '../support/index.ts';

const click = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function show(page: Page, rule: string, version: 'Broken' | 'Fixed') {
  await page.getByRole('link', { name: rule }).click();
  await expect(page.getByRole('link', { name: rule })).toHaveAttribute('aria-current', 'page');
  return page.getByRole('region', { name: version, exact: true });
}

test('no fixed example raises anything, and each broken one raises its own rule', async ({
  page,
  demoUrl,
  openPanel,
}) => {
  await page.goto(`${demoUrl}#/bugs`);
  await expect(page.getByRole('navigation', { name: 'Bugs' }).getByRole('link')).toHaveText([...RULE_NAMES]);
  const panel = await openPanel();
  await openTab(panel, 'Findings');
  const findings = panel.getByRole('list', { name: 'Findings' }).getByRole('listitem');
  const raised = () =>
    findings.evaluateAll((items) =>
      items.map((item) => `${item.dataset.rule} in ${/([\w-]+)\.ts:\d+/.exec(item.innerText)?.[1]}`).sort(),
    );

  await test.step('fixed', async () => {
    await click(page, 'Run all fixed');
    await expect((await show(page, 'waiting-for-completion', 'Fixed')).getByRole('status')).toContainText(
      'Ada, en',
    );
    // This one starts last and takes all of the panel's patience, so by then the others have had theirs.
    await (await show(page, 'silent-input', 'Broken')).getByRole('button', { name: 'Run' }).click();
    await expect.poll(raised).toEqual(['silent-input in silent-input']);
  });

  await test.step('a finding goes away with its cause', async () => {
    await click(page, 'Stop all');
    await expect(panel.getByRole('heading', { name: 'No findings' })).toBeVisible();
  });

  await test.step('broken', async () => {
    await click(page, 'Run all broken');
    await expect.poll(raised).toEqual(RULE_NAMES.map((rule) => `${rule} in ${rule}`).sort());
  });

  await test.step("a finding has the user's names, its line and its evidence", async () => {
    const finding = panel.locator('[data-rule=takeuntil-leak]');
    await expect(finding).toContainText(
      /destroy\$ fired.*switchMap in clock\$ is still subscribed to interval\(400\)/,
    );
    await expect(finding).toContainText('takeuntil-leak.ts:8');
    await expect(await show(page, 'takeuntil-leak', 'Broken')).toContainText('takeUntil(destroy$)');
    await finding.getByRole('button', { name: 'Show evidence' }).click();
    await expect(panel.getByRole('tab', { selected: true })).toHaveText('Marbles');
  });
});
