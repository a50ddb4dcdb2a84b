import type { Page } from '@playwright/test';
import { click, expect, test } from './test.ts';

/** What each pattern prints, line by line. */
const OUTPUTS = {
  'Subject kinds': ['3 completed', '2 3 completed', '1 2 3 completed', '3 completed'],
  'Hot and cold': ['0 1 2 completed', '0 1 2 completed', '0 1 2 completed', '1 2 completed'],
  defer: ['sun completed', 'rain completed'],
  'merge and concat': ['b0 a0 b1 a1 completed', 'a0 a1 b0 b1 completed'],
  'reduce and scan': ['0 1 3 6 unsubscribed', 'unsubscribed'],
  'Errors and retry': ['a cached completed', 'a completed', 'a b completed', 'a a a Error: offline'],
  observeOn: ['now microtask task completed'],
  'Single, Maybe, Completable': [
    'fox completed',
    /^CardinalityError: .* second value/,
    'completed',
    /^CardinalityError: .* a value/,
  ],
  'Emitters and andThen': ['42 completed'],
  'One-shot Subjects': ['first completed', 'completed', 'Error: disk full'],
  UnicastSubject: ['a b c completed', /^Error: .* only one subscriber/],
  zipSafe: ['["user","cart"] completed', /^AggregateError: .* 2 failures/, '[] completed'],
  'Delayed errors': ['Error: offline', /^0 1 AggregateError/, /^0 1 AggregateError/],
  retryWithBackoff: ['eu completed', 'Error: forbidden'],
  autoConnect: ['a b completed', 'a b completed', 'completed'],
  refCounted: ['0 completed', '0 completed', '1 completed'],
  resettable: ['v1 completed', 'v2 completed'],
  Backpressure: ['1 2 completed', '4 5 completed', /^1 2 OverflowError/],
  toReadableStream: ['a b c completed'],
  onDemand: ['1 2 3 5 8 completed'],
  'Parallel rails': ['3 3 17 37 11 11 completed'],
};

const LONGEST_EXAMPLE_MS = 2000;

const links = (page: Page) => page.getByRole('navigation', { name: 'Patterns' }).getByRole('link');

async function show(page: Page, name: string): Promise<void> {
  await page.getByRole('link', { name, exact: true }).click();
  await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
}

async function marblesOf(page: Page): Promise<string> {
  return decodeURIComponent(await page.getByAltText('A marble diagram').getAttribute('src'));
}

test('every pattern prints its values, with its source and marbles', async ({ page, demo }) => {
  await page.clock.install({ time: 0 });
  await demo.open('patterns/observe-on');
  await expect(links(page)).toHaveText(Object.keys(OUTPUTS));
  // On a stopped clock, the order of timers does not depend on how busy the machine is.
  await page.clock.pauseAt(3_600_000);

  for (const [name, lines] of Object.entries(OUTPUTS)) {
    await test.step(name, async () => {
      await show(page, name);
      await page.clock.runFor(LONGEST_EXAMPLE_MS);
      await expect(page.getByRole('cell')).toHaveText(lines);
      await expect(page.getByRole('table')).toHaveAttribute('aria-busy', 'false');
      await expect(page.getByRole('region', { name: 'Source', exact: true })).toContainText('export default');
      expect(await marblesOf(page)).not.toContain('No streams');
    });
  }
  expect((await marblesOf(page)).match(/rail\(\d\)/g)).toEqual(
    expect.arrayContaining(['rail(1)', 'rail(2)']),
  );
  await page.clock.resume();
});

test('a pattern that is left half way is released', async ({ page, demo }) => {
  await demo.open('patterns/observe-on');
  for (const name of [
    'Hot and cold',
    'reduce and scan',
    'refCounted',
    'Backpressure',
    'toReadableStream',
    'onDemand',
  ]) {
    await show(page, name);
    await click(page, 'Run again');
  }
  await expect(page.getByRole('cell')).toHaveText(['1 2 3 5 8 completed']);
});

test('rails run on Web Workers, which end with the stream', async ({ page, demo }) => {
  let started = 0;
  page.on('worker', () => started++);
  await demo.open('patterns/rails');
  await expect(page.getByRole('cell')).toHaveText(OUTPUTS['Parallel rails']);
  await expect.poll(() => [started, page.workers().length]).toEqual([2, 0]);

  await page.route('**/rails.worker.ts*', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("broken")' }),
  );
  await click(page, 'Run again');
  await expect(page.getByRole('cell')).toHaveText(/Rail \d crashed: .*broken/);

  await page.route('**/rails.worker.ts*', (route) => route.fulfill({ status: 404 }));
  await click(page, 'Run again');
  await expect(page.getByRole('cell')).toHaveText(/Rail \d could not load its script/);
});

test('the panel shows a lane for each rail, and the depth and drops of a queue', async ({ page, demo }) => {
  await page.setViewportSize({ width: 1600, height: 1000 });
  await demo.open('patterns/rails', { panel: '' });
  const panel = page.getByRole('complementary', { name: 'Teascope' });
  await panel.getByRole('tab', { name: 'Marbles' }).click();
  for (const lane of ['rail(1)', 'rail(2)']) await expect(panel.getByText(lane).first()).toBeVisible();
  await show(page, 'Backpressure');
  await expect(panel.getByText('peak 2, 3 dropped').first()).toBeVisible();
});
