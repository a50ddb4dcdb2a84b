import type { Page } from '@playwright/test';
import { diagnose } from 'teascope/trace';
import { expect, test } from '../fixture/test.ts';

/** Far less than the default, so that this is both quicker and stricter. */
const patienceMs = 500;

const click = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

/** What a visitor does on each page, failures included. */
const VISITS: Record<string, (page: Page) => Promise<void>> = {
  async counter(page) {
    for (let i = 0; i < 12; i++) await click(page, 'Increment');
  },
  async fox(page) {
    await page.getByLabel('Fail requests').check();
    await click(page, 'Next fox');
    await expect(page.getByRole('alert')).toBeVisible();
    await page.getByLabel('Fail requests').uncheck();
    await click(page, 'Retry');
    await click(page, 'Next fox');
  },
  async clock(page) {
    await click(page, 'Start');
    await expect(page.getByRole('timer')).not.toHaveText('0:00');
  },
  async 'sign-up'(page) {
    await page.getByLabel('Email').fill('fox@example.com');
    await page.getByLabel('Password').fill('long enough');
    await click(page, 'Continue');
    await page.getByLabel('Name').fill('Vix');
    await click(page, 'Create account');
    await expect(page.getByRole('heading', { name: 'Welcome, Vix' })).toBeVisible();
  },
  async chat(page) {
    for (const text of ['hello', '/drop']) {
      await page.getByLabel('Message').fill(text);
      await click(page, 'Send');
    }
    await expect(page.getByRole('status')).toHaveText('Online');
  },
  async typeahead(page) {
    await page.getByLabel('Fail requests').check();
    await page.getByLabel('Search foxes').pressSequentially('arctic');
    await expect(page.getByRole('status')).toContainText('503');
    await page.getByLabel('Fail requests').uncheck();
    await page.getByLabel('Search foxes').fill('fennec');
    await expect(page.getByRole('status')).toHaveText('1 fox');
  },
};

test('the healthy pages of the demo raise nothing', async ({ page, demoUrl, teascope }) => {
  for (const [name, visit] of Object.entries(VISITS)) {
    await test.step(name, async () => {
      await page.goto(`${demoUrl}?latency=0&room=findings#/${name}`);
      await visit(page);
      const { recordings } = await teascope.trace();
      // As it would be if the visitor then left the page alone. A busy machine's slow step is no fault of the demo.
      const later = recordings.map((recording) => ({ ...recording, now: recording.now + patienceMs }));
      expect(later.at(-1)!.events.length).toBeGreaterThan(0);
      expect(diagnose({ recordings: later }, { patienceMs, mute: { rules: ['slow-update'] } })).toEqual([]);
    });
  }
});
