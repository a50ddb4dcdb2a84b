import { openTab } from '../panel/locators.ts';
import { expectFinished, expectSource } from '../subscriptions/views.ts';
import { expect, test, type Panel } from '../support/index.ts';

const canvas = (panel: Panel) => panel.getByRole('listbox', { name: 'Data flow' });
const nodes = (panel: Panel) => canvas(panel).getByRole('option');
const node = (panel: Panel, name: string) =>
  nodes(panel).filter({ has: panel.locator(`.name:has(> :last-child:text-is("${name}"))`) });
const names = async (panel: Panel) => (await nodes(panel).locator('.name').allTextContents()).sort();
const selected = (panel: Panel) => canvas(panel).getByRole('option', { selected: true });
const button = (panel: Panel, name: string) =>
  panel.locator('.streams').getByRole('button', { name, exact: true });
const scrolled = (panel: Panel) =>
  canvas(panel).evaluate(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]);

test('draws the live data flow, and follows it by pointer and keyboard', async ({
  page,
  openPanel,
  appUrl,
}) => {
  await page.goto(appUrl('fixtures/market.ts'));
  const panel = await openPanel({ width: 2400, height: 800 });
  const { keyboard } = panel.page();
  const click = (name: string) => page.getByRole('button', { name }).click();
  await openTab(panel, 'Streams');

  await test.step('a Subject has its kind, value and observers; a shared stream is drawn once', async () => {
    await expect(node(panel, 'currency$')).toHaveText(/"EUR".*BehaviorSubject.*1 observer.*market\.ts:\d+$/);
    await expect(node(panel, 'ticks$')).toContainText('1 observer');
    await expect(node(panel, 'prices$')).toContainText('2 subscribers');
    await expect(node(panel, 'prices$')).toHaveAccessibleDescription(
      /^shared; from filter.*; to combineLatest.*, sum\$$/,
    );
  });

  await test.step('repeats from one site are one node with a count', async () => {
    await expect(node(panel, 'cell$')).toHaveText(/×25.*25 open/);
    await expect(node(panel, 'total$')).toContainText('25 observers');
  });

  await test.step('values arrive live, and move nothing once the shape is known', async () => {
    await click('Tick');
    await expect(node(panel, 'label$')).toContainText('"10 EUR"');
    await expect(
      panel.locator('.canvas .edge-inner, .canvas .edge-notifier, .canvas .edge-call'),
    ).toHaveCount(3);
    const lines = () => panel.locator('.canvas .edges').first().innerHTML();
    const before = await lines();
    await click('Tick');
    await expect(node(panel, 'total$').locator('.value')).toHaveText('30');
    expect(await lines()).toBe(before);
  });

  await test.step('a queue shows its depth and its drops', async () => {
    await click('Order');
    await expect(panel.locator('.gauge')).toHaveText('depth 3 · dropped 2');
  });

  await test.step('focus shows what is upstream or downstream', async () => {
    await node(panel, 'sum$').locator('.name').click();
    await button(panel, 'Upstream').click();
    await expect
      .poll(() => names(panel))
      .toEqual([expect.stringMatching(/^filter/), 'prices$', 'sum$', 'ticks$']);
    await canvas(panel).press('d');
    await expect.poll(() => names(panel)).toEqual(['cell$', 'subscribe', 'subscribe', 'sum$', 'total$']);
    await keyboard.press('Escape');
    await expect(node(panel, 'ticks$')).toBeVisible();
    await expect(selected(panel)).toContainText('sum$');
  });

  await test.step('the arrow keys follow the flow', async () => {
    for (const [key, name] of [
      ['ArrowLeft', /^prices\$/],
      ['ArrowUp', /^filter/],
      ['ArrowLeft', /^ticks\$/],
      ['ArrowRight', /^filter/],
    ] as const) {
      await keyboard.press(key);
      await expect(selected(panel)).toHaveText(name);
    }
  });

  await test.step('the shared filter keeps a match and its pipeline', async () => {
    await panel.getByRole('textbox', { name: 'Filter' }).fill('cell$');
    await expect.poll(() => names(panel)).toEqual(['cell$', 'subscribe', 'total$']);
    await expect(panel.getByText('The selected stream is hidden by the filter')).toBeVisible();
    await panel.getByRole('textbox', { name: 'Filter' }).fill('');
  });

  await test.step('a subscription that is selected elsewhere is shown, and the graph as it was then', async () => {
    await openTab(panel, 'Subscriptions');
    await panel.getByRole('checkbox', { name: 'Group by site' }).uncheck();
    await panel.getByRole('row').filter({ hasText: 'inner' }).last().locator('.column-name').click();
    await openTab(panel, 'Streams');
    await expect(selected(panel)).toHaveText(/^of.*×2/);
    await panel.getByRole('checkbox', { name: 'At cursor' }).check();
    await expect(node(panel, 'ticks$').locator('.value')).toHaveText('20');
    await expect(node(panel, 'total$').locator('.value')).toHaveText('10');
    await panel.getByRole('checkbox', { name: 'At cursor' }).uncheck();
  });

  await test.step('what has ended says so, and can be left out', async () => {
    await click('Close');
    await expect(node(panel, 'label$')).toContainText('completed');
    await expect(node(panel, 'currency$')).toContainText('0 observers');
    await panel.getByRole('checkbox', { name: 'Open only' }).check();
    await expect(node(panel, 'label$')).toBeHidden();
    await expect(node(panel, 'prices$')).toContainText('1 subscriber');
    await button(panel, 'Show all').click();
    await expect(node(panel, 'label$')).toBeVisible();
  });

  await expectFinished(panel, '.streams');

  await test.step('Enter opens the site', async () => {
    await canvas(panel).press('Enter');
    await expectSource(panel, 'market.ts');
  });
});

test('stays readable with thousands of subscriptions, and pans and zooms', async ({
  page,
  openPanel,
  appUrl,
}) => {
  await page.goto(appUrl('fixtures/many-selectors.ts', { bare: true }));
  const panel = await openPanel();
  const { keyboard, mouse } = panel.page();
  await openTab(panel, 'Streams');

  await expect(node(panel, 'store$')).toHaveText(/2,250 observers.*to 225 nodes/);
  await expect(node(panel, 'select_aa')).toContainText('×10');
  await expect(nodes(panel).filter({ hasText: 'from store$' }).first()).toBeVisible();
  expect(await nodes(panel).count()).toBeLessThan(150);

  await test.step('dragging pans, and selects nothing', async () => {
    const { x, y } = (await canvas(panel).boundingBox())!;
    await mouse.move(x + 400, y + 300);
    await mouse.down();
    await mouse.move(x + 400, y + 100, { steps: 4 });
    await mouse.up();
    await expect.poll(() => scrolled(panel)).toEqual([0, 200]);
    await expect(selected(panel)).toHaveCount(0);
  });

  await test.step('the wheel zooms with Ctrl, and from afar a card is one large name', async () => {
    await keyboard.down('Control');
    await mouse.wheel(0, 250);
    await keyboard.up('Control');
    await expect(panel.locator('.graph')).toHaveCSS('scale', '0.5');
    await expect(panel.locator('.summary').filter({ hasText: 'select_ab ×10' })).toBeVisible();
    await button(panel, 'Fit to view').click();
    await expect(button(panel, 'Zoom out')).toBeDisabled();
    await canvas(panel).press('0');
    await canvas(panel).press('+');
    await expect(panel.locator('.graph')).toHaveCSS('scale', '1.25');
  });

  await test.step('the keyboard reaches a node that is out of sight', async () => {
    await keyboard.press('End');
    await expect(selected(panel)).toContainText('select_oo');
    await expect(selected(panel)).toBeInViewport();
    await canvas(panel).getByText('store$').last().click();
    await expect(selected(panel)).toContainText('2,250 observers');
    await expect(selected(panel)).toBeInViewport();
  });
});

test('a long site leaves room for the status', async ({ page, openPanel, appUrl }) => {
  await page.goto(appUrl('fixtures/person-detail-page.component.ts'));
  const panel = await openPanel();
  await openTab(panel, 'Streams');
  const line = node(panel, 'person$').locator('.detail');
  await expect(line).toHaveText(/component\.ts:\d+unsubscribed$/);
  expect(await line.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
});

test('folds libraries away, shows gaps, and is usable with no names', async ({ page, openPanel, appUrl }) => {
  await page.goto(appUrl('fixtures/library.ts'));
  const panel = await openPanel();
  await openTab(panel, 'Streams');
  await expect(nodes(panel)).toHaveCount(4);
  await panel.getByRole('checkbox', { name: 'Libraries' }).check();
  await expect(nodes(panel)).toHaveCount(6);

  await page.goto(appUrl('../subscriptions/fixtures/overflow.ts'));
  await expect(node(panel, 'doomed$')).toContainText('1 observer');
  await page.getByRole('button', { name: 'Flood' }).click();
  await expect(node(panel, 'flood$')).toHaveText(/gap.*99999/);
  await expect(nodes(panel).filter({ hasText: 'ended unseen' })).toHaveText([/^subscribe/]);

  await page.goto(appUrl('../subscriptions/fixtures/nameless.ts', { bare: true }));
  await expect(node(panel, 'BehaviorSubject')).toHaveText(/7.*2 observers/);
  await expect(node(panel, 'subscribe').filter({ hasText: '3 open' })).toHaveText(/×3.*nameless\.ts:\d+/);

  await page.goto(appUrl('../subscriptions/fixtures/idle.ts'));
  await expect(panel.getByRole('heading', { name: 'No subscriptions yet' })).toBeVisible();
});
