import { mergeTests, type Page } from '@playwright/test';
import { expect, test as withTeascope } from 'teascope/playwright';
import { test as withServers } from '../support/servers.ts';

interface Demo {
  /** Opens a page of the demo. Unless `query` says otherwise, its API answers at once. */
  open(path: string, query?: Record<string, string>): Promise<void>;
}

/** Every test also checks that what it did raised no finding and no error, and that leaving releases it all. */
export const test = mergeTests(withServers, withTeascope).extend<{ demo: Demo }>({
  async demo({ page, demoUrl, teascope }, use, { testId, repeatEachIndex }) {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use({
      async open(path, query) {
        const search = new URLSearchParams({ latency: '0', room: `${testId}-${repeatEachIndex}`, ...query });
        await page.goto(`${demoUrl}?${search}#/${path}`);
      },
    });

    // On a busy machine any update can take longer than a frame.
    await expect(teascope).toHaveNoFindings({ mute: { rules: ['slow-update'] } });
    await page.evaluate(() => (location.hash = '#/nowhere'));
    await expect(page.getByRole('heading', { name: 'No such page' })).toBeVisible();
    await expect(teascope).toHaveNoOpenSubscriptions({ includeLibrary: true });
    expect(errors).toEqual([]);
  },
});

export { expect };

export const click = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();

/** A latency that no test outlasts. */
export const NEVER = '3600000';
