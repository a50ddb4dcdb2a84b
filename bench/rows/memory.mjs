import assert from 'node:assert/strict';
import { bundleContender } from '../support/bundle.mjs';
import { atMost, rounded } from '../support/figures.mjs';
import { onBothHosts } from '../support/hosts.mjs';

/** The fewest events that a step of each workload makes. */
const EVENTS_A_STEP = { chain: 6, churn: 9, loop: 2 };

/** Megabytes held after 1 and after 10 million events. */
async function held(host, workload, tool) {
  const { call, close } = await host.open(await bundleContender({ workload, tool }, host.platform));
  const megabytes = [];
  for (const events of [1e6, 9e6]) {
    await call('run', Math.ceil(events / EVENTS_A_STEP[workload]));
    megabytes.push((await call('memory')) / 1e6);
  }
  if (tool) assert.ok((await call('report')).recorded >= 1e7);
  await close();
  return megabytes;
}

export const memory = () =>
  onBothHosts(async (host) => {
    const rows = [];
    for (const workload of Object.keys(EVENTS_A_STEP)) {
      const [bare, recording] = [await held(host, workload), await held(host, workload, 'teascope')];
      const [early, late] = recording.map((megabytes, i) => megabytes - bare[i]);
      const detail = `${rounded(early)} MB at 1 million events, ${rounded(late)} at 10`;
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
