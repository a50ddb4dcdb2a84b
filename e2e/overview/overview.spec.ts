import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { parseTrace, serializeTrace } from 'teascope/trace';
import { exported } from '../connection/story.ts';
import { seriousViolations } from '../panel/axe.ts';
import { button, chooseFile, inspector, openTab, section, status } from '../panel/locators.ts';
import { expect, test } from '../support/index.ts';
import { interactions, line, openShop, stream, streamNames, streams } from './locators.ts';

test('shows what is going on, what a click did, and why it did no more', async ({
  page,
  appUrl,
  openPanel,
}) => {
  await openShop(page, appUrl('fixtures/tea-shop.ts', { asJs: true }));
  await page.getByRole('button', { name: 'Add to cart' }).click();
  const panel = await openPanel();
  const filter = panel.getByRole('textbox', { name: 'Filter' });

  await test.step('the first screen has the streams, by class, with their values', async () => {
    await expect(panel.getByRole('tab', { selected: true })).toHaveText('Overview');
    await expect(stream(panel, 'Cart')).toHaveAttribute('aria-level', '1');
    await expect(stream(panel, 'items$').locator('.latest')).toHaveText('["Oolong"]');
    await expect(stream(panel, 'items$').locator('.open')).toHaveText('2');
    await expect(stream(panel, 'currency$').locator('.latest')).toHaveText('"EUR"');
    await expect(stream(panel, 'order$').locator('.latest')).toHaveText('no value');
    await expect(stream(panel, 'price$').locator('.rate')).toHaveText(/^\d\.\d\/s$/);
  });

  await test.step('a factory’s streams fold, and so do timers', async () => {
    await stream(panel, 'price$').locator('.twisty').click();
    await expect(stream(panel, "price$('Sencha')").locator('.latest')).toHaveText(/^6/);
    await line(panel, 'Timers and feeds').click();
    await expect(line(panel, /timer\(0.*prices\.ts:6/)).toHaveCount(1);
    await line(panel, 'Timers and feeds').click();
  });

  await test.step('one click leads from typing to its request, and narrows every view', async () => {
    await page.getByLabel('Search').pressSequentially('ool');
    await line(panel, 'edit in input "Search"').first().click();
    await expect(line(panel, 'GET /api/teas?q=ool')).toContainText('200 in');
    await expect(line(panel, 'TeaSearch.results$')).toContainText('Milk Oolong');
    await expect(stream(panel, 'results$').locator('.requests')).toHaveText('1');
    await expect(stream(panel, 'items$')).toHaveCount(0);

    await line(panel, 'GET /api/teas').click();
    await expect(section(panel, 'Response')).toContainText('Da Hong Pao');
    await expect(section(panel, 'Why did this fire?').getByRole('listitem').last()).toContainText(
      'edit in input "Search"',
    );

    await openTab(panel, 'Subscriptions');
    await expect(panel.getByRole('tabpanel')).toContainText('results$');
    await expect(panel.getByRole('tabpanel')).not.toContainText('total$');
    await button(panel, 'Show all').click();
    await expect(panel.getByRole('tabpanel')).toContainText('total$');
    await openTab(panel, 'Overview');
  });

  await test.step('two clicks lead from a click to the operator that swallowed it, and to why', async () => {
    await page.getByRole('button', { name: 'Check out' }).click();
    await line(panel, 'click on button "Check out"').click();
    await expect(streamNames(panel)).toHaveText(['checkout$', 'order$']);
    await expect(stream(panel, 'order$').locator('.latest')).toHaveText('no value');
    await line(panel, /filter.*did not pass on/).click();
    await expect(section(panel, "Why didn't it?").getByRole('listitem').first()).toContainText(
      /^filter at cart\.ts:18 dropped .*address: null/,
    );
  });

  const step = (code: string) =>
    section(panel, 'Source').locator('.source-lines > div').filter({ hasText: code }).getByRole('button');

  await test.step('the source has each operator’s count and value, at the time cursor', async () => {
    await expect(step('filter((')).toHaveText(/0×\s*$/);
    await expect(step('({ items, address })')).toContainText('1× {items: ["Oolong"], address: null}');
    await expect(section(panel, 'Why did this fire?').getByRole('listitem').last()).toContainText(
      'Check out',
    );

    await page.evaluate(() => [cart.address$.next('Kew'), cart.checkout$.next()]);
    await expect(stream(panel, 'checkout$').locator('.recent')).toHaveText('2 values');
    await expect(step('({ items, address })')).toContainText('1× {items: ["Oolong"], address: null}');
    await step('withLatestFrom(').first().click();
    await expect(inspector(panel).getByRole('heading', { level: 2 })).toHaveText(
      /^withLatestFrom.* emitted$/,
    );

    await button(panel, 'Show all').click();
    await stream(panel, 'order$').locator('.latest').click();
    await expect(step('({ items, address })')).toContainText('2× {items: ["Oolong"], address: "Kew"}');
    await line(panel, 'start-up').click();
    await expect(stream(panel, 'order$').locator('.latest')).toHaveText('no new value');
    await line(panel, 'click on button "Check out"').click();
  });

  await test.step('has no serious axe violations in either theme', async () => {
    for (const look of [
      { theme: 'dark', width: 555 },
      { theme: 'light', width: 1200 },
    ] as const) {
      await panel.setLook(look);
      expect.soft(await seriousViolations(panel), look.theme).toEqual([]);
    }
  });

  await test.step('works by keyboard', async () => {
    const press = async (...keys: string[]) => {
      for (const key of keys) await panel.page().keyboard.press(key);
    };
    await interactions(panel).focus();
    await press('Escape', 'Escape');
    await expect(button(panel, 'Show all')).toHaveCount(0);
    await press('Home', 'ArrowDown', 'ArrowRight', 'ArrowDown');
    await expect(inspector(panel).getByRole('heading', { level: 2 })).toHaveText('Cart.checkout$ was sent');
    await streams(panel).focus();
    await press('Home', 'ArrowLeft');
    await expect(stream(panel, 'Cart')).toHaveAttribute('aria-expanded', 'false');
    await press('ArrowRight', 'Escape', 'Escape');
  });

  await test.step('the filter finds a field by its class, or by a URL that it asked for', async () => {
    await filter.fill('Cart.curr');
    await expect(stream(panel, 'currency$')).toBeVisible();
    await expect(stream(panel, 'items$')).toHaveCount(0);
    await filter.fill('/api/orders');
    await expect(stream(panel, 'order$')).toBeVisible();
    await expect(stream(panel, 'currency$')).toHaveCount(0);
    await filter.clear();
  });

  await test.step('an export holds the lines around its sites, unless told not to', async () => {
    const [withLines] = await exported(panel);
    const text = withLines.sources.flatMap(({ lines }) => lines).join('\n');
    expect(text).toContain('filter(({ address })');
    expect(text).not.toContain("from './cart.ts'");
    await button(panel, 'Export without source lines').click();
    expect((await exported(panel))[0].sources ?? []).toEqual([]);

    await chooseFile(panel, 'shop.jsonl', serializeTrace({ recordings: [withLines] }));
    await expect(status(panel)).toContainText('shop.jsonl');
    await stream(panel, 'order$').click();
    await expect(step('filter((')).toContainText('1×');
  });
});

test('says why it is empty, sorts, and keeps still', async ({ page, appUrl, openPanel }) => {
  await page.goto(appUrl('fixtures/idle.ts'));
  const panel = await openPanel({ height: 400 });

  await test.step('a page with no subscription says what may be wrong', async () => {
    await expect(status(panel)).toHaveText('Connected');
    await expect(panel.getByRole('region', { name: 'Nothing has subscribed yet' })).toContainText(
      'npx teascope init',
    );
    await page.evaluate('wake()');
    await expect(streamNames(panel)).toHaveText(['later$']);
  });

  await test.step('a stream that emits comes first, but not from under the pointer', async () => {
    await page.goto(appUrl('fixtures/many.ts'));
    await stream(panel, 'stream 2').hover();
    const before = await streamNames(panel).allTextContents();
    // Until it is the only recent one, and the list has had several chances to sort.
    let value = 0;
    await expect(async () => {
      await page.evaluate((next) => send(5, next), ++value);
      expect(
        (await stream(panel, 'stream 5').locator('.strip .values').getAttribute('d')).split('M').length,
      ).toBeGreaterThan(6);
    }).toPass({ intervals: [500], timeout: 45_000 });
    expect(await streamNames(panel).allTextContents()).toEqual(before);
    await status(panel).hover();
    await expect(streamNames(panel).first()).toHaveText('stream 5');
  });

  await test.step('sorts by the time that handlers took, and goes on while the pointer is on the heading', async () => {
    await button(panel, 'Time').click();
    await expect(panel.getByRole('columnheader', { name: 'Time' })).toHaveAttribute(
      'aria-sort',
      'descending',
    );
    await page.evaluate('work(200)');
    await expect(streamNames(panel).first()).toHaveText('slow$');
  });

  await test.step('and while the keyboard is on a heading', async () => {
    await button(panel, 'Open').press('Enter');
    await expect(panel.getByRole('columnheader', { name: 'Open' })).toHaveAttribute(
      'aria-sort',
      'descending',
    );
    await page.evaluate('subscribeAgain(7)');
    await expect(streamNames(panel).first()).toHaveText('stream 7');
  });

  await test.step('keeps its place and its values when the history is dropped', async () => {
    await button(panel, 'Stream').click();
    await streams(panel).evaluate((list) => (list.scrollTop = 510));
    await expect(stream(panel, 'stream 35')).toBeInViewport();
    const { y } = await stream(panel, 'stream 35').boundingBox();
    await page.evaluate('send(35, 7)');
    await expect(stream(panel, 'stream 35').locator('.latest')).toHaveText('7');
    await button(panel, 'Clear').click();
    await expect(stream(panel, 'stream 35').locator('.strip .values')).toHaveCount(0);
    await expect(stream(panel, 'stream 35').locator('.latest')).toHaveText('7');
    expect((await stream(panel, 'stream 35').boundingBox()).y).toBe(y);
  });

  await test.step('a large export is gzipped', async () => {
    for (const last of ['first', 'second', 'last']) {
      await page.evaluate((text) => {
        for (let i = 0; i < 3000; i++) send(35, `${text} ${i} `.repeat(80));
        send(35, text);
      }, last);
      await expect(stream(panel, 'stream 35').locator('.latest')).toHaveText(`"${last}"`);
    }
    const [download] = await Promise.all([
      panel.page().waitForEvent('download'),
      button(panel, 'Export trace').click(),
    ]);
    expect(download.suggestedFilename()).toMatch(/\.teascope\.jsonl\.gz$/);
    const [{ events }] = parseTrace(gunzipSync(await readFile(await download.path()))).recordings;
    expect(events.findLast(({ kind }) => kind === 'next').value).toBe('last');
  });
});

test('does not say that a stream had no value where a gap may have taken it', async ({
  page,
  appUrl,
  openPanel,
}) => {
  await page.goto(appUrl('../subscriptions/fixtures/overflow.ts'));
  const panel = await openPanel();
  await expect(stream(panel, 'doomed$').locator('.latest')).toHaveText('no value');
  await page.getByRole('button', { name: 'Flood' }).click();
  await expect(stream(panel, 'doomed$').locator('.latest')).toHaveText('no recent value');
});
