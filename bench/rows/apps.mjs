import assert from 'node:assert/strict';
import { RecordingIndex } from '../../runtime/trace/recording-index.ts';
import { launchWithExtension } from '../../scripts/chromium.ts';
import { openDashboard } from '../support/dashboard.mjs';
import { against, atLeast, atMost, interleaved, ratio, rounded } from '../support/figures.mjs';
import { launchOptions, threadTime, watchThread } from '../support/hosts.mjs';
import { followPage } from '../support/page-trace.mjs';
import { openServedShop, openShop } from '../support/shop.mjs';

const PEERS = { spy: 'rxjs-spy', 'store-devtools': "NgRx's store devtools" };
const QUOTES_A_SECOND = 100;
/** Enough to fill the default buffer. From then on the recorder also packs its history, and that is to be measured. */
const TO_FILL = { visits: 45, quotes: 60_000 };

async function withBrowser(use) {
  const browser = await launchWithExtension(launchOptions(), 'undocked');
  return use(browser).finally(browser.close);
}

async function openAll(open, context, tools) {
  const hosts = [];
  for (const tool of tools) hosts.push(await open(context, tool));
  return hosts;
}

/** Samples of each host's thread during `work`, after some rounds to warm up. */
async function sample(hosts, work, warmUps, rounds) {
  const measurements = hosts.map((host) => async () => {
    await host.page.bringToFront();
    return threadTime(host, () => work(host));
  });
  await interleaved(measurements, warmUps);
  return interleaved(measurements, rounds);
}

/** Each turn ends with a wait of `sendingMs`, so that sending to a panel or a dev server falls within it. */
async function sampleNavigations(shops, sendingMs) {
  const visits = async ({ visit, page }) => {
    for (let i = 0; i < 3; i++) await visit();
    await page.waitForTimeout(sendingMs);
  };
  const samples = await sample(shops, visits, TO_FILL.visits / 3, 21);
  return samples.map((times) => times.map((time) => time / 6));
}

/** A reload finds its code compiled. A load `fromBlank` does not, as after an edit or in a Playwright test. */
async function sampleLoads(shops, { fromBlank = false } = {}) {
  // The count starts again with each document.
  const loads = shops.map(({ page, load, spent }) => async () => {
    await page.bringToFront();
    if (fromBlank) await page.goto('about:blank');
    await load();
    return (await spent()).TaskDuration;
  });
  await interleaved(loads, 2);
  return interleaved(loads, 41);
}

function beside(peers, samples, plain) {
  return peers.map((peer, i) => `; ${PEERS[peer]} ${rounded(ratio(samples[i], plain))}x`).join('');
}

async function assertRecorded(page, ...kinds) {
  const { events } = await (await followPage(page))();
  for (const kind of kinds)
    assert.ok(
      events.some((event) => event.kind === kind),
      `no ${kind} was recorded`,
    );
}

export const navigation = () =>
  withBrowser(async ({ context, openDevTools }) => {
    const peers = Object.keys(PEERS);
    const shops = await openAll(openShop, context, ['plain', 'teascope', 'teascope', 'plain', ...peers]);
    const { frame: panel } = await openDevTools(shops[2].page);
    // DevTools slows a page by itself, so that is measured too.
    await openDevTools(shops[3].page);
    const [plain, recorded, attached, inspected, ...others] = await sampleNavigations(shops, 200);
    await assertRecorded(shops[1].page, 'request', 'component', 'destroyed', 'update', 'interaction');
    assert.equal(await panel.getByText(/events? dropped/).count(), 0, 'the panel shows a gap');
    return [
      atMost(
        'a navigation / plain',
        ratio(recorded, plain),
        1.25,
        'x',
        against(recorded, plain, 'ms') + beside(peers, others, plain),
      ),
      atMost(
        'a navigation, panel attached / plain',
        ratio(attached, plain),
        1.4,
        'x',
        `${against(attached, plain, 'ms')}; no gap; DevTools on the plain build ${rounded(ratio(inspected, plain))}x`,
      ),
    ];
  });

export const startup = () =>
  withBrowser(async ({ context }) => {
    const peers = Object.keys(PEERS);
    const shops = await openAll(openShop, context, ['plain', 'teascope', ...peers]);
    const row = (name, [plain, recorded, ...others]) =>
      atMost(
        name,
        ratio(recorded, plain),
        1.15,
        'x',
        against(recorded, plain, 'ms') + beside(peers, others, plain),
      );
    return [
      row('start-up / plain', await sampleLoads(shops)),
      row('a first load / plain', await sampleLoads(shops, { fromBlank: true })),
    ];
  });

/** Under the dev server, the page also sends its events there, for the findings in the terminal. */
export const served = () =>
  withBrowser(async ({ context }) => {
    const shops = [];
    try {
      for (const tool of ['plain', 'teascope']) shops.push(await openServedShop(context, tool));
      const sockets = new Set();
      shops[1].page.on('websocket', (socket) => sockets.add(new URL(socket.url()).port));
      const [plainLoads, loads] = await sampleLoads(shops);
      const [plain, recorded] = await sampleNavigations(shops, 1100);
      assert.equal(sockets.size, 2, "the page has no socket besides the dev server's own");
      return [
        atMost(
          'a navigation under ng serve / plain',
          ratio(recorded, plain),
          1.25,
          'x',
          against(recorded, plain, 'ms'),
        ),
        atMost(
          'start-up under ng serve / plain',
          ratio(loads, plainLoads),
          1.15,
          'x',
          against(loads, plainLoads, 'ms'),
        ),
      ];
    } finally {
      for (const { stop } of shops) stop();
    }
  });

export const dashboard = () =>
  withBrowser(async ({ context }) => {
    const pages = await openAll(openDashboard, context, ['plain', 'teascope', 'spy']);
    await sample(pages, ({ call }) => call('flood', TO_FILL.quotes), 0, 1);
    const [plain, recorded, spied] = await sample(pages, ({ call }) => call('run', QUOTES_A_SECOND), 7, 21);
    assert.equal(await pages[1].call('result'), await pages[0].call('result'));
    await assertRecorded(pages[1].page, 'next', 'component', 'gap');
    const detail = against(recorded, plain, 'ms a second') + beside(['spy'], [spied], plain);
    return [atMost('the dashboard / plain', ratio(recorded, plain), 1.1, 'x', detail)];
  });

/** Runs in the page. The result gives the longest time for which the page has since had no turn. */
function watchTurns() {
  let [last, longest] = [performance.now(), 0];
  setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  });
  return () => longest;
}

export const history = () =>
  withBrowser(async ({ context, openDevTools }) => {
    const { page, visit } = await openShop(context, 'teascope');
    const navigations = 360;
    for (let i = 0; i < navigations / 2; i++) await visit();
    const longestWait = await page.evaluateHandle(watchTurns);
    const { frame: panel } = await openDevTools(page);
    const lastVisited = panel.getByText(`Tea number ${navigations / 2 - 1}`).first();
    await lastVisited.waitFor({ timeout: 120_000 });
    const waited = await longestWait.evaluate((longest) => longest());
    const index = RecordingIndex.of(await (await followPage(page))());
    const held = index.interactions.filter(({ trigger }) => trigger === 'click').length;
    const detail = `${held} of the last ${navigations} navigations; the page's longest wait while a panel opens on them is ${rounded(waited)} ms`;
    return [
      atLeast('history in the default buffer, at one navigation a second', held / 60, 5, ' minutes', detail),
    ];
  });

export const endurance = () =>
  withBrowser(async ({ context, openDevTools }) => {
    const { page, call } = await openDashboard(context, 'teascope');
    const { frame } = await openDevTools(page);
    const panel = { spent: await watchThread(frame) };
    const minutes = [];
    // The page's own time shows how far the machine's speed has drifted.
    const app = { spent: await watchThread(page) };
    for (let minute = 0; minute < 11; minute++) {
      let inPanel;
      const inPage = await threadTime(
        app,
        async () => (inPanel = await threadTime(panel, () => call('run', 60 * QUOTES_A_SECOND))),
      );
      minutes.push({ inPanel, inPage });
    }
    const [early, late] = [minutes[1], minutes[10]];
    // Whether the panel drops events in the last minute is chance, so each minute is shown.
    const each = minutes.slice(1).map(({ inPanel }) => rounded(inPanel / 60));
    const detail = `${each.join(', ')} ms a second; the page's own time changed ${rounded(late.inPage / early.inPage)}x`;
    return [
      atMost("the panel's thread after 10 minutes / after 1", late.inPanel / early.inPanel, 1.5, 'x', detail),
    ];
  });
