import { once } from 'node:events';
import { createServer } from 'node:http';
import { WebSocketServer } from 'ws';
import { requestName } from '../../runtime/trace/names.ts';
import { RecordingIndex } from '../../runtime/trace/recording-index.ts';
import { recordingOf } from '../instrumenting/recording.ts';
import { expect, test } from '../support/servers.ts';

test('requests are tied to their streams, and causes begin at what the user did', async ({
  page,
  appUrl,
}) => {
  const server = createServer(({ url, method }, response) => {
    const type = url === '/news' ? 'text/event-stream' : 'text/plain';
    response.writeHead(url === '/missing' && method === 'GET' ? 404 : 200, {
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Allow-Headers': '*',
      'Content-Type': type,
    });
    response.end('data: 1\n\n');
  });
  new WebSocketServer({ server }).on('connection', (socket) => socket.send('4', () => socket.close(1000)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await page.goto(`${appUrl('fixtures/app.ts')}?server=127.0.0.1:${server.address().port}`);

  const requests = async () => {
    const index = RecordingIndex.of(await recordingOf(page));
    return [...index.requests.values()].map((request) => {
      const origin = [...index.causesOf(request.start)].at(-1);
      return `${origin.text}: ${requestName(request)} ${request.end?.outcome} ${request.end?.status}`;
    });
  };
  await page.getByRole('button', { name: 'Load' }).click();
  await page.getByRole('button', { name: 'Listen' }).click();
  await page.getByLabel('Tea').press('x');
  await page.getByText('Save').click();
  await expect
    .poll(requests)
    .toEqual([
      'click on button "Load": GET /slow aborted 0',
      'click on button "Load": GET /missing finished 404',
      'click on button "Listen": WebSocket /prices finished 1000',
      'click on button "Listen": EventSource /news aborted 0',
      'click on button "Save order": POST /orders finished 200',
    ]);

  const { interactions } = RecordingIndex.of(await recordingOf(page));
  expect(interactions.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['key in input "Tea"', expect.stringMatching(/^message from ws:.*\/prices$/)]),
  );
  expect(await page.evaluate(() => WebSocket.prototype.constructor === WebSocket && WebSocket.OPEN)).toBe(1);
  server.close();
});

test('a control with no text is named by its picture', async ({ page, appUrl }) => {
  await page.goto(appUrl('fixtures/pictures.ts'));
  await page.locator('#gallery').waitFor({ state: 'attached' });
  for (const element of await page.locator('body > *').all()) await element.dispatchEvent('click');

  const { interactions } = RecordingIndex.of(await recordingOf(page));
  expect(interactions.map(({ text }) => text)).toEqual([
    'click on link "Home"',
    'click on button "Close"',
    'click on input "Search"',
    'click on img "Sencha"',
    'click on button "Pay"',
    'click on button "Help"',
    'click on div#gallery',
  ]);
});

test("a picture's load is its own, and not that of the button that it is in", async ({ page, appUrl }) => {
  await page.goto(appUrl('fixtures/pictures.ts'));
  await page.getByAltText('Basket').dispatchEvent('load');
  const { interactions } = RecordingIndex.of(await recordingOf(page));
  expect(interactions.map(({ text }) => text)).toEqual(['load on img "Basket"']);
});

test('a change of the fragment is one navigation, though the page gets two events', async ({
  page,
  appUrl,
}) => {
  await page.goto(appUrl('fixtures/hash-router.ts'));
  await expect(page).toHaveTitle('listening');
  for (const hash of ['#teas', '#cart', '#teas']) {
    await page.evaluate((to) => (location.hash = to), hash);
    await expect(page).toHaveTitle(`hashchange ${hash}`);
  }

  const { interactions } = RecordingIndex.of(await recordingOf(page));
  expect(interactions.map(({ text }) => text.replace(/ to .*#/, ' to #'))).toEqual([
    'navigation to #teas',
    'navigation to #cart',
    'navigation to #teas',
  ]);
});

test('a click is the cause where React 18 runs its handler inside another event', async ({
  page,
  appUrl,
}) => {
  await page.goto(appUrl('fixtures/guarded-handler.ts'));
  await page.getByRole('button', { name: 'Send' }).click();

  const index = RecordingIndex.of(await recordingOf(page));
  const sent = index.events.filter(({ kind }) => kind === 'subject-next');
  expect(sent.map(({ value, cause }) => [value, index.event(cause)?.text])).toEqual([
    ['rendered', undefined],
    ['clicked', 'click on button "Send"'],
    ['rendered', 'click on button "Send"'],
  ]);
  expect(index.interactions).toHaveLength(1);
});

test('a click is a cause again as soon as a long loop of values is over', async ({ page, appUrl }) => {
  await page.goto(appUrl('fixtures/busy-loop.ts'));
  const button = page.getByRole('button', { name: 'Send' });
  await button.waitFor();
  await button.click();

  const index = RecordingIndex.of(await recordingOf(page));
  const sent = index.events.filter(({ kind }) => kind === 'subject-next');
  const origins = sent.filter(({ cause }) => cause > 0).map(({ cause }) => index.event(cause).text);
  expect([sent.length, ...origins]).toEqual([5002, 'click on button "Send"', 'click on button "Send"']);
});
