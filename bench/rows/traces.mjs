import assert from 'node:assert/strict';
import { bundle } from '../support/bundle.mjs';
import { atMost, median, rounded } from '../support/figures.mjs';
import { node } from '../support/hosts.mjs';
import { traceFile } from '../support/trace-file.mjs';

const OPENER = `
  import { diagnose, parseTrace } from 'teascope/trace';
  const heap = () => (gc(), process.memoryUsage().heapUsed);
  globalThis.contender = {
    open(text) {
      const bytes = Buffer.from(text);
      const [before, began] = [heap(), performance.now()];
      const trace = parseTrace(bytes);
      diagnose(trace);
      const ms = performance.now() - began;
      return { ms, megabytes: (heap() - before) / 1e6, events: trace.recordings[0].events.length };
    },
  };`;

export async function traces() {
  const script = await bundle(OPENER, { platform: 'node' });
  const files = [await traceFile(100_000), await traceFile(1_000_000)];
  const samples = [[], []];
  for (let round = 0; round < 3; round++) {
    for (const [i, file] of files.entries()) {
      const { call, close } = await node.open(script);
      await call('open', files[0]);
      samples[i].push(await call('open', file).finally(close));
    }
  }
  assert.equal(Math.round(samples[1][0].events / samples[0][0].events), 10);
  return [
    ['time', 'ms', 'ms'],
    ['memory', 'megabytes', 'MB'],
  ].map(([name, key, unit]) => {
    const [small, large] = samples.map((runs) => median(runs.map((run) => run[key])));
    const detail = `${rounded(large)} ${unit} against ${rounded(small)}`;
    return atMost(`open and diagnose, 1,000,000 / 100,000 events: ${name}`, large / small, 12, 'x', detail);
  });
}
