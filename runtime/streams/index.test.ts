import { build } from 'esbuild';
import { EMPTY, isObservable, of, Subject } from 'rxjs';
import { expect, test } from 'vitest';
import { record } from '../record/index.ts';
import { preview } from '../trace/preview.ts';
import { RecordingIndex } from '../trace/recording-index.ts';
import * as streams from './index.ts';

function recorded(scenario) {
  const recording = record();
  try {
    scenario();
    return RecordingIndex.of(recording.trace().recordings[0]);
  } finally {
    recording.stop();
  }
}

async function bundleOf(names) {
  const stdin = { contents: `export ${names} from './index.ts'`, resolveDir: import.meta.dirname };
  const options = { bundle: true, minify: true, format: 'esm', platform: 'browser', external: ['rxjs'] };
  return (await build({ stdin, write: false, ...options })).outputFiles[0].text;
}

const SAMPLES = {
  asSingle: () => streams.asSingle(of(1)),
  asMaybe: () => streams.asMaybe(of(1)),
  asCompletable: () => streams.asCompletable(EMPTY),
  andThen: () => EMPTY.pipe(streams.andThen(of(1))),
  createSingle: () => streams.createSingle(({ success }) => success(1)),
  createMaybe: () => streams.createMaybe(({ complete }) => complete()),
  createCompletable: () => streams.createCompletable(({ complete }) => complete()),
  UnicastSubject: () => new streams.UnicastSubject(),
  SingleSubject: () => new streams.SingleSubject(),
  zipSafe: () => streams.zipSafe([of(1)]),
  mergeDelayError: () => streams.mergeDelayError([of(1)]),
  concatDelayError: () => streams.concatDelayError([of(1), of(2)]),
  retryWithBackoff: () => of(1).pipe(streams.retryWithBackoff()),
  autoConnect: () => of(1).pipe(streams.autoConnect()),
  refCounted: () => of(1).pipe(streams.refCounted()),
  resettable: () => streams.resettable(of(1)),
  onDemand: () => streams.onDemand([1], of(1)),
  toAsyncIterable: () => streams.toAsyncIterable(of(1))[Symbol.asyncIterator](),
  toReadableStream: () => streams.toReadableStream(of(1)),
};

test.each(Object.keys(SAMPLES))('%s is recorded by name, as one pipeline', (name) => {
  const index = recorded(() => {
    const made = SAMPLES[name]();
    if (isObservable(made)) made.subscribe();
  });
  const roots = [...index.subscriptions.values()].filter(({ parent }) => !parent);
  expect(roots.map(({ label }) => label.operator ?? label.via)).toEqual([name]);
});

test('queues report their depth and drops', () => {
  const index = recorded(() => {
    const source = new Subject();
    const unicast = new streams.UnicastSubject();
    streams.toReadableStream(source, { capacity: 2, overflow: 'drop' });
    source.subscribe(unicast);
    for (const value of 'abcde') source.next(value);
  });
  const gauges = [...index.streams.values()].filter(({ gauge }) => gauge);
  expect(
    Object.fromEntries(gauges.map(({ label, gauge }) => [label.operator, preview(gauge.value)])),
  ).toEqual({
    toReadableStream: '{depth: 2, dropped: 3}',
    UnicastSubject: '{depth: 5, dropped: 0}',
  });
});

test('a browser bundle takes only what it imports, and nothing of Node', async () => {
  expect(await bundleOf('*')).not.toMatch(/node:|worker_threads|\bprocess\b|\beval\b|\bFunction\(/);
  expect(await bundleOf('{ asSingle }')).not.toMatch(/postMessage|Overflow|Subject|jitter|Aggregate/);
  expect(await bundleOf('{ rail }')).not.toMatch(/rxjs/);
});
