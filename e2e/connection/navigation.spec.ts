import { expect, test } from '../support/index.ts';
import { expectStories, leaveBy, status } from './story.ts';

// A page emits 10 numbers as it loads, one more as it is left, and 9 as it comes back from the cache.

test('reloads and navigations lose nothing, up to the last moment of a page', async ({
  page,
  openPanel,
  appUrl,
}) => {
  const panel = await openPanel();
  await test.step('DevTools is open before there is a page', async () => {
    await expect(status(panel)).toHaveText('No runtime');
    await expect(panel.getByText("import 'teascope/auto';")).toBeVisible();
    await page.goto(appUrl('fixtures/counting.ts'));
    await expectStories(panel, 'page 1-10');
    await panel.getByRole('checkbox', { name: 'Preserve log' }).check();
  });

  const left: string[] = [];
  const leave = async (how: string, next = 'page 1-10'): Promise<void> => {
    const loaded = page.waitForEvent('load');
    // In one task, so that the events are still in the page when it starts to go.
    await leaveBy(page, `counting.emit(20000); ${how}`);
    await loaded;
    left.push('page 1-20011');
    await expectStories(panel, ...left, next);
    await expect(status(panel)).toHaveText('Connected');
  };
  await test.step('reload', () => leave('location.reload()'));
  await test.step('same origin', () => leave(`location.href = '${appUrl('fixtures/counting.ts')}?other'`));
  await test.step('another origin', () =>
    leave(`location.replace('${appUrl('fixtures/counting.ts', { crossOrigin: true })}')`));

  await test.step('within the document', async () => {
    await page.evaluate(`history.pushState(null, '', '/elsewhere'); counting.emit(5)`);
    await expectStories(panel, ...left, 'page 1-15');
  });

  await test.step('to a page with no runtime', async () => {
    await page.goto(appUrl('fixtures/empty.html'));
    await expect(status(panel)).toHaveText('No runtime');
    await expectStories(panel, ...left, 'page 1-16');
  });
});

test('a page from the back/forward cache goes on where it stopped', async ({ page, openPanel, appUrl }) => {
  await page.goto(appUrl('fixtures/counting.ts'));
  const panel = await openPanel();
  await expectStories(panel, 'page 1-10');

  await page.goto(`${appUrl('fixtures/counting.ts', { crossOrigin: true })}#100`);
  await expectStories(panel, 'page 101-110');
  // Only a `pageshow` that was `persisted` leads to these numbers.
  await leaveBy(page, 'history.back()');
  await expectStories(panel, 'page 1-20');
  await expect(status(panel)).toHaveText('Connected');
});
