import assert from 'node:assert/strict';
import { chromium } from '@playwright/test';
import { serializeTrace } from 'teascope/trace';
import { bundle } from '../support/bundle.mjs';
import { openDashboard } from '../support/dashboard.mjs';
import { against, atMost, interleaved, median, rounded } from '../support/figures.mjs';
import { launchOptions, node } from '../support/hosts.mjs';
import { followPage } from '../support/page-trace.mjs';
import { openShop } from '../support/shop.mjs';
import { traceFile } from '../support/trace-file.mjs';

const OPENER = `
  import { diagnose, parseTrace } from 'teascope/trace';
  // What the warm-up left would otherwise be freed between the two readings, and be taken off the difference.
  const kept = [];
  async function heap() {
    for (let i = 0; i < 3; i++) await new Promise((resume) => (gc(), setTimeout(resume, 50)));
    return process.memoryUsage().heapUsed;
  }
  globalThis.contender = {
    async open(text) {
      const bytes = Buffer.from(text);
      const [before, began] = [await heap(), performance.now()];
      const trace = parseTrace(bytes);
      diagnose(trace);
      const ms = performance.now() - began;
      kept.push(text, trace);
      return { ms, megabytes: ((await heap()) - before) / 1e6, events: trace.recordings[0].events.length };
    },
  };`;

async function scaling(what, files) {
  const script = await bundle(OPENER, { platform: 'node' });
  const opening = (file) => async () => {
    const { call, close } = await node.open(script);
    await call('open', files[0]);
    return call('open', file).finally(close);
  };
  const samples = await interleaved(files.map(opening), 3);
  assert.equal(Math.round(samples[1][0].events / samples[0][0].events), 10);
  return [
    ['time', 'ms', 'ms'],
    ['memory', 'megabytes', 'MB'],
  ].map(([name, key, unit]) => {
    const [small, large] = samples.map((runs) => runs.map((run) => run[key]));
    const detail = `${against(large, small, unit)}; ${rounded(samples[1][0].events)} events`;
    return atMost(
      `open and diagnose ${what}, ten times the events: ${name}`,
      median(large) / median(small),
      12,
      'x',
      detail,
    );
  });
}

export async function traces() {
  return scaling('a synthetic trace', [await traceFile(100_000), await traceFile(1_000_000)]);
}

/** What format 1 took for the same events: an object for each, with a relayed value written once. Models are left out. */
function sizeInFormat1({ events }) {
  let size = 0;
  let last;
  for (const event of events) {
    const line = { ...event, label: event.label && 1, caller: event.caller && 1, model: undefined };
    if (event.value?.items) {
      if (event.value === last?.value) line.value = { sameAs: last.id };
      else last = event;
    }
    size += JSON.stringify(line).length + 1;
  }
  return size;
}

export async function files() {
  const browser = await chromium.launch(launchOptions());
  const recordings = {};
  try {
    const context = await browser.newContext();
    const shop = await openShop(context, 'teascope');
    const dashboard = await openDashboard(context, 'teascope');
    const uses = [
      ['the Angular app', shop.page, () => shop.visit().then(shop.visit)],
      ['the dashboard', dashboard.page, () => dashboard.call('flood', 500)],
    ];
    for (const [name, page, use] of uses) {
      const read = await followPage(page);
      await page.bringToFront();
      for (let i = 0; i < 20; i++) recordings[name] = await use().then(read);
    }
  } finally {
    await browser.close();
  }

  const rows = [];
  for (const [name, recording] of Object.entries(recordings)) {
    const events = recording.events.slice(0, Math.round(recording.events.length / 10));
    const texts = [{ ...recording, events, now: events.at(-1).time }, recording].map((each) =>
      serializeTrace({ recordings: [each] }),
    );
    const [size, before] = [texts[1].length, sizeInFormat1(recording)];
    rows.push(
      atMost(
        `a file of ${name} / format 1`,
        size / before,
        0.2,
        'x',
        `${rounded(size / 1e6)} MB against ${rounded(before / 1e6)}`,
      ),
      ...(await scaling(name, texts)),
    );
  }
  return rows;
}
