import assert from 'node:assert/strict';
import { bundle } from '../support/bundle.mjs';
import { against, atMost, interleaved, median } from '../support/figures.mjs';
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
    return atMost(
      `open and diagnose, 1,000,000 / 100,000 events: ${name}`,
      median(large) / median(small),
      12,
      'x',
      against(large, small, unit),
    );
  });
}
