import assert from 'node:assert/strict';
import { bundleContender } from '../support/bundle.mjs';
import { atMost, rounded } from '../support/figures.mjs';
import { onBothHosts } from '../support/hosts.mjs';

/** For each workload, the fewest events that a step makes, and those between its warm-up and the first measurement. */
const WORKLOADS = {
  chain: { eventsAStep: 6, events: 1e6 },
  churn: { eventsAStep: 9, events: 1e6 },
  loop: { eventsAStep: 2, events: 1e6 },
  poll: { eventsAStep: 2, events: 200 },
  'polling-program': { eventsAStep: 2, events: 200 },
};

/** Megabytes held after the workload's events, and after ten times as many. */
async function held(host, workload, tool) {
  const { eventsAStep, events } = WORKLOADS[workload];
  const { call, close } = await host.open(await bundleContender({ workload, tool }, host.platform));
  const megabytes = [];
  for (const more of [events, 9 * events]) {
    await call('run', Math.ceil(more / eventsAStep));
    megabytes.push((await call('memory')) / 1e6);
  }
  if (tool) assert.ok((await call('report')).recorded >= 10 * events);
  await close();
  return megabytes;
}

export const memory = () =>
  onBothHosts(async (host) => {
    const rows = [];
    for (const [workload, { events }] of Object.entries(WORKLOADS)) {
      const [bare, recording] = [await held(host, workload), await held(host, workload, 'teascope')];
      const [early, late] = recording.map((megabytes, i) => megabytes - bare[i]);
      const detail = `${rounded(early)} MB after ${events.toLocaleString('en')} events, ${rounded(late)} after ten times that`;
      const row = atMost(
        `memory over bare, ${workload} (${host.name})`,
        Math.max(early, late),
        32,
        ' MB',
        detail,
      );
      rows.push({ ...row, target: `${row.target}, flat within 2`, met: row.met && late - early < 2 });
    }
    return rows;
  });
