import { chooseFile, openTab } from '../panel/locators.ts';
import { expect, test, type Panel } from '../support/index.ts';
import { expectFinished, expectSource } from './views.ts';

const rows = (panel: Panel) => panel.locator('.subscriptions [role=rowgroup]').getByRole('row');
const row = (panel: Panel, text: string | RegExp) => rows(panel).filter({ hasText: text });
const column = (panel: Panel, name: string) => rows(panel).locator(`.column-${name}`);
const selectedRow = (panel: Panel) => panel.locator('.subscriptions').getByRole('row', { selected: true });
const option = (panel: Panel, name: string) => panel.getByRole('checkbox', { name });
const button = (panel: Panel, name: string) =>
  panel.locator('.subscriptions').getByRole('button', { name, exact: true });

test('lists subscriptions, and sorts, filters and selects them', async ({ page, openPanel, appUrl }) => {
  await page.goto(appUrl('fixtures/shop.ts'));
  const panel = await openPanel();
  const { keyboard } = panel.page();
  await openTab(panel, 'Subscriptions');
  await option(panel, 'Group by site').uncheck();

  await test.step('a row has its site, ending, count, latest value, start and duration', async () => {
    await expect(row(panel, 'primes$').getByRole('gridcell')).toHaveText([
      /^primes\$/,
      /^shop\.ts:\d+$/,
      'completed',
      '3',
      '5',
      /^\d+\.\d{3} s$/,
      /^[\d.]+ ms$/,
      '',
    ]);
    await expect(column(panel, 'status')).toHaveText([
      'open',
      'completed',
      'errored: Error: card declined',
      'unsubscribed by the app',
      'open',
    ]);
    await expect(row(panel, 'banner$').locator('.column-latest')).toHaveText('"<b>light</b>"');
    await expect(rows(panel).last()).toContainText('sub tick of clock');
  });

  await test.step('inner subscriptions arrive live, and say what ended them', async () => {
    await page.getByRole('button', { name: 'Search' }).click({ clickCount: 2 });
    await expect(row(panel, 'inner').locator('.column-status')).toHaveText([
      /^unsubscribed by switchMap/,
      'open',
    ]);
    await expect(panel.getByRole('img', { name: /Open subscriptions over time: 3 now/ })).toBeVisible();
    const [first, later] = [rows(panel).first(), rows(panel).last()].map((each) =>
      each.locator('.life').boundingBox(),
    );
    expect((await first)!.x).toBeLessThan((await later)!.x);
    expect((await first)!.width).toBeGreaterThan((await later)!.width);
  });

  await test.step('a column sorts both ways', async () => {
    await button(panel, 'Values').click();
    await expect(column(panel, 'values')).toHaveText(['0', '0', '0', '0', '0', '1', '3']);
    await button(panel, 'Values').press('Enter');
    await expect(column(panel, 'values')).toHaveText(['3', '1', '0', '0', '0', '0', '0']);
    await expect(panel.getByRole('columnheader', { name: 'Values' })).toHaveAttribute(
      'aria-sort',
      'descending',
    );
    await button(panel, 'Start').click();
  });

  await test.step('open only, operators, and the shared filter narrow it', async () => {
    await option(panel, 'Open only').check();
    await expect(column(panel, 'status')).toHaveText(['open', 'open', 'open']);
    await option(panel, 'Open only').uncheck();
    const filter = panel.getByRole('textbox', { name: 'Filter' });
    await filter.fill('theme$');
    await expect(column(panel, 'name')).toHaveText([/^banner\$/]);
    await option(panel, 'Operators').check();
    await expect(column(panel, 'name')).toHaveText([/^sourcetheme\$/]);
    await option(panel, 'Operators').uncheck();
    await filter.fill('no such stream');
    await expect(panel.getByRole('heading', { name: 'Nothing matches the filter' })).toBeVisible();
    await filter.fill('');
    await panel.getByRole('combobox', { name: 'Program' }).selectOption({ label: 'clock' });
    await expect(rows(panel)).toHaveText([/sub tick of clock/]);
    await panel.getByRole('combobox', { name: 'Program' }).selectOption({ index: 0 });
  });

  await test.step('the keyboard selects, and the selection and the cursor are shared', async () => {
    await panel.getByRole('grid', { name: 'Subscriptions' }).focus();
    await keyboard.press('Home');
    await keyboard.press('ArrowDown');
    await expect(selectedRow(panel)).toContainText('primes$');
    await expect(panel.locator('.open-chart .cursor')).toBeVisible();
    await openTab(panel, 'Streams');
    await panel.getByRole('option', { name: /^banner\$/ }).click();
    await openTab(panel, 'Subscriptions');
    await expect(selectedRow(panel)).toContainText('banner$');
    await option(panel, 'Open only').check();
    await expect(panel.getByText('The selected subscription is not listed')).toBeVisible();
    await button(panel, 'List all').click();
    await expect(selectedRow(panel)).toContainText('banner$');
  });

  await test.step('a click on the chart goes to what was opened then', async () => {
    const chart = panel.locator('.open-chart');
    await chart.click({ position: { x: (await chart.boundingBox())!.width - 10, y: 20 } });
    await expect(selectedRow(panel)).toHaveText(/inner.*open/);
  });

  await expectFinished(panel, '.subscriptions');

  await test.step('thousands of rows scroll, and a group stands for them', async () => {
    await page.getByRole('button', { name: 'Many' }).click();
    await expect(panel.getByText('3,007 in all')).toBeVisible();
    await panel.getByRole('grid', { name: 'Subscriptions' }).press('End');
    await expect(selectedRow(panel)).toContainText('2999');
    expect(await rows(panel).count()).toBeLessThan(50);

    await option(panel, 'Group by site').check();
    await expect(selectedRow(panel)).toContainText('2999');
    const groups = panel.getByRole('treegrid');
    await groups.press('ArrowLeft');
    await expect(selectedRow(panel)).toContainText('3,000×');
    await groups.press('ArrowLeft');
    await expect(selectedRow(panel)).toHaveAttribute('aria-expanded', 'false');
    await expect(rows(panel)).toHaveCount(7);
    await groups.press('ArrowRight');
    await expect(selectedRow(panel)).toHaveAttribute('aria-expanded', 'true');
  });

  await test.step('Enter opens the site', async () => {
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    await expectSource(panel, 'shop.ts');
  });
});

test('finds a leak from a mark', async ({ page, openPanel, appUrl }) => {
  await page.goto(appUrl('fixtures/shop.ts'));
  const panel = await openPanel();
  await openTab(panel, 'Subscriptions');
  await option(panel, 'Group by site').uncheck();
  await expect(rows(panel)).toHaveCount(5);
  await button(panel, 'Set mark').click();
  await expect(
    panel.getByRole('heading', { name: 'Nothing opened since the mark is still open' }),
  ).toBeVisible();

  for (const name of ['Open dialog', 'Close dialog', 'Open dialog', 'Close dialog'])
    await page.getByRole('button', { name }).click();
  await expect(column(panel, 'name')).toHaveText([/^leaky\$/, /^leaky\$/]);
  await expect(panel.getByText(/^2 still open since/)).toBeVisible();

  await test.step('the mark outlasts a visit to another view, and finds a source that was left running', async () => {
    await openTab(panel, 'Streams');
    await page.getByRole('button', { name: 'Peek' }).click();
    await openTab(panel, 'Subscriptions');
    await expect(column(panel, 'status')).toHaveText(['open', 'open', 'open, outlived shareReplay(1)']);
  });

  await test.step('grouped, it counts by site', async () => {
    await option(panel, 'Group by site').check();
    await option(panel, 'Open only').uncheck();
    await expect(row(panel, 'leaky$')).toHaveText(/^2×.*2 open/);
    await expect(row(panel, 'tidy$')).toHaveText(/^2×.*2 ended/);
    await row(panel, 'leaky$').locator('.column-name').click();
    await expect(row(panel, 'leaky$')).toHaveCount(3);
    await expectFinished(panel, '.subscriptions');
  });

  await test.step('the mark moves to the cursor, and is cleared', async () => {
    await row(panel, 'leaky$').last().locator('.column-name').click();
    await panel.page().keyboard.press('m');
    await expect(row(panel, 'leaky$')).toHaveText([/^leaky/]);
    await button(panel, 'Clear mark').click();
    await expect(row(panel, 'primes$')).toBeVisible();
  });

  await test.step('the evidence of a finding is stressed, here and in the graph', async () => {
    await page.getByRole('button', { name: 'Fail' }).click();
    await openTab(panel, 'Findings');
    await panel
      .locator('[data-rule]')
      .filter({ hasText: 'nobody listens' })
      .getByRole('button', { name: 'Show evidence' })
      .click();
    await openTab(panel, 'Streams');
    await expect(panel.locator('.streams .evidence').first()).toContainText('careless$');
    await openTab(panel, 'Subscriptions');
    await expect(panel.locator('.subscriptions .evidence')).toContainText('careless$');
  });

  await test.step('a mark does not carry over to the next page', async () => {
    await button(panel, 'Set mark').click();
    await page.reload();
    await expect(rows(panel)).toHaveCount(5);
    await expect(button(panel, 'Clear mark')).toBeHidden();
  });
});

test('is honest about gaps, and usable with no names or no subscriptions', async ({
  page,
  openPanel,
  appUrl,
}) => {
  await page.goto(appUrl('fixtures/overflow.ts'));
  const panel = await openPanel();
  await openTab(panel, 'Subscriptions');
  await expect(column(panel, 'status')).toHaveText(['open', 'open']);
  await page.getByRole('button', { name: 'Flood' }).click();
  await expect(column(panel, 'status')).toHaveText(['open', 'ended unseen']);
  await expect(row(panel, 'flood$').locator('.column-values')).toHaveText(/^≥ /);
  await expect(row(panel, 'doomed$').locator('.column-duration')).toHaveText(/^≤ /);

  await page.goto(appUrl('fixtures/nameless.ts', { bare: true }));
  await expect(column(panel, 'name')).toHaveText([/^3×.*operators/, /^BehaviorSubject/]);
  await expect(column(panel, 'site')).toHaveText([/^nameless\.ts:\d+$/, /^nameless\.ts:\d+$/]);

  await page.goto(appUrl('fixtures/idle.ts'));
  await expect(panel.getByRole('heading', { name: 'No subscriptions yet' })).toBeVisible();
});

test("a time with no room in the waterfall's header stays out of the column before", async ({
  page,
  openPanel,
  appUrl,
}) => {
  const lines = [
    { format: 'teascope-trace', version: 1 },
    { kind: 'recording', realm: { kind: 'page', url: 'https://shop.example/', startedAt: 1 }, now: 31_000 },
    { kind: 'label', id: 1, operator: 'NEVER' },
    {
      id: 1,
      time: 14_500,
      cause: 0,
      kind: 'subscribe',
      stream: 1,
      label: 1,
      parent: 0,
      role: 'root',
      internal: false,
      library: false,
      handlesError: false,
    },
    { kind: 'end', events: 1 },
  ];
  await page.goto(appUrl('fixtures/idle.ts'));
  const panel = await openPanel();
  await chooseFile(panel, 'late.jsonl', lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
  await openTab(panel, 'Subscriptions');
  const ticks = panel.locator('.subscriptions .header .ticks > span');
  await expect(ticks).toHaveText(['15 s', '20 s', '25 s', '30 s']);
  const isShown = (tick) => {
    const text = new Range();
    text.selectNodeContents(tick);
    return text.getBoundingClientRect().top < tick.getBoundingClientRect().bottom;
  };
  const shown = await Promise.all((await ticks.all()).map((tick) => tick.evaluate(isShown)));
  expect(shown).toEqual([false, true, true, true]);
});
