import assert from 'node:assert/strict';
import { bundleContender } from '../support/bundle.mjs';
import { atLeast, atMost, interleaved, rounded } from '../support/figures.mjs';
import { onBothHosts } from '../support/hosts.mjs';

/** Nanoseconds a step for each contender, once it is sure that all did the same work. */
async function race(host, contenders) {
  const running = [];
  for (const contender of contenders)
    running.push(await host.open(await bundleContender(contender, host.platform)));
  for (const { call } of running) await call('time', 500);
  const times = await interleaved(
    running.map(
      ({ call }) =>
        () =>
          call('time', 150),
    ),
    11,
  );

  const reports = [];
  for (const { call, close } of running) {
    reports.push(await call('report'));
    await close();
  }
  reports.forEach(({ checksum, steps, recorded }, i) => {
    const name = JSON.stringify(contenders[i]);
    assert.equal(checksum, reports[0].checksum, `${name} computed another result`);
    if (contenders[i].tool)
      assert.ok(recorded >= 2 * steps, `${name} recorded ${recorded} events in ${steps} steps`);
  });
  return times;
}

const against = (ours, theirs) => `${rounded(ours)} ns against ${rounded(theirs)}`;

async function streams(host, workload, timesBare, timesFaster) {
  const [bare, ours, spy] = await race(
    host,
    [undefined, 'teascope', 'rxjs-spy'].map((tool) => ({ workload, tool })),
  );
  return [
    atMost(`${workload}, recording / bare (${host.name})`, ours / bare, timesBare, 'x', against(ours, bare)),
    atLeast(
      `${workload}, rxjs-spy / recording (${host.name})`,
      spy / ours,
      timesFaster,
      'x',
      against(spy, ours),
    ),
  ];
}

export const chain = () => onBothHosts((host) => streams(host, 'chain', 5, 4));

export const churn = () => onBothHosts((host) => streams(host, 'churn', 4, 50));

export const loop = () =>
  onBothHosts(async (host) => {
    const [ours, recording, redux, epics, devtools] = await race(host, [
      { workload: 'loop' },
      { workload: 'loop', tool: 'teascope' },
      ...['redux', 'redux-observable', 'redux-devtools'].map((workload) => ({ workload })),
    ]);
    return [
      atMost(`loop / Redux (${host.name})`, ours / redux, 2, 'x', against(ours, redux)),
      atLeast(`redux-observable / loop (${host.name})`, epics / ours, 1, 'x', against(epics, ours)),
      atLeast(
        `Redux DevTools / loop, recording (${host.name})`,
        devtools / recording,
        3,
        'x',
        against(devtools, recording),
      ),
    ];
  });
