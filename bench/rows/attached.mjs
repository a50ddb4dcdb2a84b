import assert from 'node:assert/strict';
import { launchWithExtension } from '../../scripts/chromium.ts';
import { bundle } from '../support/bundle.mjs';
import { against, atMost, interleaved, median, ratio, rounded } from '../support/figures.mjs';
import { launchOptions, openPage } from '../support/hosts.mjs';

/** After its steps, a burst starts a program by a new name. Once the panel offers that name, it has everything. */
const app = (workload, argument) => `
  import { sandbox, start } from 'teascope';
  import { create } from './workloads/${workload}.mjs';
  const { step, result } = create(${argument ?? ''});
  globalThis.contender = {
    result,
    burst: ([steps, name]) => new Promise((done) => setTimeout(() => {
      for (let i = 0; i < steps; i++) step(i);
      start(sandbox({ name, update: () => null }), { model: 0 });
      done();
    })),
  };`;

async function withExtension(use) {
  const browser = await launchWithExtension(launchOptions(), 'undocked');
  let bursts = 0;

  async function open(contents, recorded) {
    const host = await openPage(browser.context, await bundle(contents, { plugin: recorded }));
    const panel = recorded ? (await browser.openDevTools(host.page)).frame : undefined;
    /** What a burst cost the page's thread, sending included, and how long until the panel had it all. */
    async function burst(steps) {
      const name = `burst-${++bursts}.`;
      const [before, began] = [await host.spent(), performance.now()];
      await host.call('burst', [steps, name]);
      await panel?.waitForFunction(
        (text) => [...document.querySelectorAll('option')].some((option) => option.text.includes(text)),
        name,
        { polling: 10, timeout: 300_000 },
      );
      const seconds = (performance.now() - began) / 1000;
      assert.equal((await panel?.getByText(/events? dropped/).count()) ?? 0, 0, 'events were dropped');
      return { ns: (((await host.spent()).TaskDuration - before.TaskDuration) * 1e6) / steps, seconds };
    }
    return { burst, result: () => host.call('result') };
  }
  return use(open).finally(browser.close);
}

const cost = (page, steps) => async () => (await page.burst(steps)).ns;

// The panel keeps a million events, so that is all that one page can send with nothing dropped.
const CHAIN_STEPS = 15_000;
const CHAIN_EVENTS_A_STEP = 6.6;

export const attached = () =>
  withExtension(async (open) => {
    const [bare, recorded] = [await open(app('chain'), false), await open(app('chain'), true)];
    const seconds = [];
    const sending = async () => {
      const burst = await recorded.burst(CHAIN_STEPS);
      seconds.push(burst.seconds);
      return burst.ns;
    };
    await interleaved([cost(bare, CHAIN_STEPS), cost(recorded, CHAIN_STEPS)], 2);
    const [alone, watched] = await interleaved([cost(bare, CHAIN_STEPS), sending], 7);
    assert.equal(await recorded.result(), await bare.result());
    const rate = rounded((CHAIN_STEPS * CHAIN_EVENTS_A_STEP) / median(seconds));
    const detail = `${against(watched, alone)}; ${rate} events a second reach the panel`;
    return [atMost('chain, panel attached / bare', ratio(watched, alone), 12, 'x', detail)];
  });

export const model = () =>
  withExtension(async (open) => {
    const pages = [await open(app('big-model', 3), true), await open(app('big-model', 5), true)];
    const microseconds = pages.map((page) => async () => (await page.burst(500)).ns / 1000);
    await interleaved(microseconds, 3);
    const [small, large] = await interleaved(microseconds, 7);
    const detail = against(large, small, 'µs');
    return [
      atMost('one field changed, 10 MB / 100 kB model, panel attached', ratio(large, small), 2, 'x', detail),
    ];
  });
