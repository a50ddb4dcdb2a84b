import assert from 'node:assert/strict';
import { bundleContender } from '../support/bundle.mjs';
import { against, atLeast, atMost, interleaved, ratio } from '../support/figures.mjs';
import { onBothHosts } from '../support/hosts.mjs';

/** Each contender's samples, in nanoseconds a step. It takes several heats, since one process can be slow all its life. */
async function race(host, contenders) {
  const scripts = await Promise.all(contenders.map((contender) => bundleContender(contender, host.platform)));
  const heats = [];
  for (let i = 0; i < 7; i++) heats.push(await heat(host, contenders, scripts));
  return contenders.map((_, i) => heats.flatMap((samples) => samples[i]));
}

/** Times the contenders in fresh processes or pages, and makes sure that all did the same work. */
async function heat(host, contenders, scripts) {
  const running = [];
  for (const script of scripts) running.push(await host.open(script));
  for (const { call } of running) await call('time', 500);
  const times = await interleaved(
    running.map(
      ({ call }) =>
        () =>
          call('time', 100),
    ),
    5,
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

async function streams(host, workload, timesBare, timesFaster) {
  const [bare, ours, spy] = await race(
    host,
    [undefined, 'teascope', 'rxjs-spy'].map((tool) => ({ workload, tool })),
  );
  return [
    atMost(
      `${workload}, recording / bare (${host.name})`,
      ratio(ours, bare),
      timesBare,
      'x',
      against(ours, bare),
    ),
    atLeast(
      `${workload}, rxjs-spy / recording (${host.name})`,
      ratio(spy, ours),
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
    const [redux, ours, epics, recording, devtools] = await race(host, [
      { workload: 'redux' },
      { workload: 'loop' },
      { workload: 'redux-observable' },
      { workload: 'loop', tool: 'teascope' },
      { workload: 'redux-devtools' },
    ]);
    return [
      atMost(`loop / Redux (${host.name})`, ratio(ours, redux), 2, 'x', against(ours, redux)),
      atLeast(`redux-observable / loop (${host.name})`, ratio(epics, ours), 1, 'x', against(epics, ours)),
      atLeast(
        `Redux DevTools / loop, recording (${host.name})`,
        ratio(devtools, recording),
        3,
        'x',
        against(devtools, recording),
      ),
    ];
  });

/** A workload may take twice as long with the second of two settings. It is recorded, unless a setting unsets `tool`. */
async function atMostTwice(host, measure, workload, settings) {
  const contenders = settings.map((setting) => ({ workload, tool: 'teascope', ...setting }));
  const [first, second] = await race(host, contenders);
  return atMost(`${measure} (${host.name})`, ratio(second, first), 2, 'x', against(second, first));
}

export const tables = () =>
  onBothHosts(async (host) => {
    const sizes = [{ size: 100 }, { size: 20_000 }];
    return [
      await atMostTwice(host, 'selectors, 20,000 entities / 100', 'selectors', sizes),
      await atMostTwice(host, 'a message, 20,000 entities / 100', 'table-program', sizes),
    ];
  });

export const target = () =>
  onBothHosts(async (host) => [
    await atMostTwice(host, 'chain, built for ES2020 / ES2022', 'chain', [
      { target: 'es2022' },
      { target: 'es2020' },
    ]),
  ]);

export const calls = () =>
  onBothHosts(async (host) => [
    await atMostTwice(host, 'plain calls, under the plugin / bare', 'vectors', [{ tool: undefined }, {}]),
  ]);
