import assert from 'node:assert/strict';
import { launchWithExtension } from '../../scripts/chromium.ts';
import { bundle } from '../support/bundle.mjs';
import { atMost, rounded } from '../support/figures.mjs';
import { launchOptions, openPage } from '../support/hosts.mjs';

/** Each turn of the page's event loop emits 5,000 numbers, which makes 10,000 events. */
const APP = `
  import { Subject } from 'rxjs';
  import { sandbox, start } from 'teascope';
  const numbers$ = new Subject();
  numbers$.subscribe(() => {});
  const turn = () => new Promise((done) => setTimeout(done));
  let longestWait = 0;
  globalThis.contender = {
    async flood(events) {
      for (let sent = 0; sent < events; sent += 10_000) {
        for (let i = 0; i < 5000; i++) numbers$.next(i);
        await turn();
      }
    },
    async watchTurns() {
      for (let last = performance.now(); ; last = performance.now()) {
        await turn();
        longestWait = Math.max(longestWait, performance.now() - last);
      }
    },
    longestWait: () => longestWait,
    mark: (name) => void start(sandbox({ name, update: () => null }), { model: 0 }),
  };`;

/** In the page, this counts the content script too: they share a heap. */
function megabytesHeld() {
  for (let i = 0; i < 3; i++) globalThis.gc();
  return performance.memory.usedJSHeapSize / 1e6;
}

/** The panel is stopped in the debugger while the page floods, and then catches up. */
export async function flood() {
  const browser = await launchWithExtension(launchOptions(), 'undocked');
  try {
    const { page, call } = await openPage(browser.context, await bundle(APP, { plugin: true }));
    const { frame: panel } = await browser.openDevTools(page);
    const catchUp = async (name) => {
      await call('mark', name);
      await panel.locator('option', { hasText: name }).waitFor({ state: 'attached', timeout: 300_000 });
    };
    await call('mark', 'first');
    await catchUp('ready');

    const session = await browser.context.newCDPSession(panel);
    await session.send('Debugger.enable');
    const stalled = new Promise((done) => session.once('Debugger.paused', done));
    await Promise.all([stalled, session.send('Debugger.pause')]);
    const held = [];
    for (const events of [2e6, 8e6]) {
      await call('flood', events);
      held.push(await page.evaluate(megabytesHeld));
    }

    call('watchTurns').catch(() => {});
    await session.detach();
    await catchUp('done');
    assert.ok(await panel.getByText(/events dropped/).count(), 'the panel shows no gap');
    const [early, late] = held;
    return [
      atMost(
        'stalled panel: page heap at 10 / 2 million events',
        late / early,
        1.1,
        'x',
        `${rounded(late)} MB`,
      ),
      atMost(
        'stalled panel: longest wait of the page as it catches up',
        await call('longestWait'),
        50,
        ' ms',
      ),
    ];
  } finally {
    await browser.close();
  }
}
