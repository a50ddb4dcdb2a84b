import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { bundle } from '../support/bundle.mjs';
import { atMost, interleaved, percentile, rounded } from '../support/figures.mjs';
import { withChromium } from '../support/hosts.mjs';
import { traceFile } from '../support/trace-file.mjs';

const FRAMES = 100;
const WARM_UP_FRAMES = 20;

const VIEWER = `
  import { mountPanel } from 'teascope/panel';
  mountPanel(document.body);
  globalThis.contender = {
    frame: () => new Promise((done) => requestAnimationFrame(() => setTimeout(done))),
    memory: () => (gc(), gc(), performance.memory.usedJSHeapSize / 1e6),
  };`;

/** Each turns the mouse wheel one way for half the frames, then back. */
const GESTURES = [
  { tab: 'Overview', name: 'scroll', by: [0, 40] },
  {
    tab: 'Marbles',
    name: 'zoom',
    key: 'Control',
    by: [0, -12],
    unfold: (page) => page.getByRole('button', { name: 'Expand all' }).click(),
  },
  { tab: 'Marbles', name: 'pan', by: [40, 0], zoomedIn: true },
  { tab: 'Marbles', name: 'scroll', by: [0, 40] },
  {
    tab: 'Subscriptions',
    name: 'scroll',
    by: [0, 40],
    unfold: (page) => page.getByLabel('Group by site').uncheck(),
  },
  { tab: 'Messages', name: 'scroll', by: [0, -40] },
  { tab: 'Streams', name: 'zoom', key: 'Control', by: [0, -4] },
];

async function turnWheel({ page, call }, key, [x, y]) {
  if (key) await page.keyboard.down(key);
  await page.mouse.wheel(x, y);
  if (key) await page.keyboard.up(key);
  await call('frame');
}

async function prepare(host, { tab, zoomedIn, unfold }) {
  const { page } = host;
  await page.getByRole('tab', { name: tab }).click();
  await unfold?.(page);
  await page.mouse.move(700, 300);
  if (zoomedIn) for (let i = 0; i < 5; i++) await turnWheel(host, 'Control', [0, -100]);
}

/** A frame's time on the panel's thread, less style and layout. */
async function frameTime(host, key, by) {
  const before = await host.spent();
  await turnWheel(host, key, by);
  const after = await host.spent();
  const took = (name) => after[name] - before[name];
  return (
    took('TaskDuration') -
    took('LayoutDuration') -
    took('RecalcStyleDuration') -
    took('DevToolsCommandDuration')
  );
}

/** For each host, the 95th percentile of a frame's time. The hosts take turns, frame by frame. */
async function frameTimes(hosts, gesture) {
  const { tab, key, by } = gesture;
  const back = by.map((delta) => -delta);
  for (const host of hosts) await prepare(host, gesture);
  const looks = hosts.map(() => new Set());
  const frames = hosts.map((host, i) => {
    let frame = -WARM_UP_FRAMES;
    return async () => {
      if (frame % 20 === 0) looks[i].add(await host.page.getByRole('tabpanel').innerHTML());
      return frameTime(host, key, frame++ < FRAMES / 2 ? by : back);
    };
  });
  await interleaved(frames, WARM_UP_FRAMES);
  const samples = await interleaved(frames, FRAMES);
  assert.ok(
    looks.every(({ size }) => size > 1),
    `${tab} did not move`,
  );
  return samples.map((times) => percentile(times, 0.95));
}

export const panel = () =>
  withChromium(async (chromium) => {
    const script = await bundle(VIEWER);
    const hosts = [];
    for (const events of [10_000, 1_000_000]) {
      const host = await chromium.open(script);
      const buffer = gzipSync(await traceFile(events), { level: 1 });
      await host.page
        .locator('input[type=file]')
        .setInputFiles({ name: 'bench.jsonl.gz', mimeType: 'application/gzip', buffer });
      await host.page.getByText('Viewing a file').waitFor();
      hosts.push(host);
    }
    const rows = [];
    for (const gesture of GESTURES) {
      const [small, large] = await frameTimes(hosts, gesture);
      const detail = `${rounded(large / small)}x the ${rounded(small)} ms with 10,000 events`;
      const row = atMost(
        `panel frame, 1,000,000 events: ${gesture.tab}, ${gesture.name}`,
        large,
        16,
        ' ms',
        detail,
      );
      rows.push({
        ...row,
        target: `${row.target} and 2x`,
        met: row.met && small <= 16 && large <= 2 * small,
      });
    }
    return [...rows, atMost('panel memory, 1,000,000 events', await hosts[1].call('memory'), 300, ' MB')];
  });
