import { build } from 'esbuild';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { concat, EMPTY, lastValueFrom, materialize, NEVER, of, range, take, throwError, toArray } from 'rxjs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { until } from '../../fixtures/time.ts';
import { record } from '../../record/index.ts';
import { RecordingIndex } from '../../trace/recording-index.ts';
import { aggregateOf, collect, failure } from '../fixtures/streams.ts';
import { parallel, rail } from '../index.ts';

let folder;
const exits = [];

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'teascope-rails-'));
  const entryPoints = [join(import.meta.dirname, '../fixtures/rail-worker.ts')];
  await build({
    entryPoints,
    bundle: true,
    platform: 'node',
    conditions: ['module'],
    outfile: join(folder, 'rail.cjs'),
  });
});

afterAll(() => rm(folder, { recursive: true }));

// However a test's stream ended, a worker left running makes the test time out here.
afterEach(() => Promise.all(exits.splice(0)), 60_000);

function on(kind, options, gate) {
  function worker() {
    const started = new Worker(join(folder, 'rail.cjs'), { workerData: { kind, gate } });
    exits.push(new Promise((resolve) => started.on('exit', resolve)));
    return started;
  }
  return parallel({ worker, rails: 2, ...options });
}

async function outcome(stream) {
  const notifications = await lastValueFrom(stream.pipe(materialize(), toArray()));
  return notifications.map(({ kind, value, error }) => ({ N: value, E: { error }, C: '|' })[kind]);
}

const upTo = (length) => Array.from({ length }, (_, n) => n);

function newGate() {
  const gate = new Int32Array(new SharedArrayBuffer(8));
  return {
    gate,
    handled: () => Atomics.load(gate, 1),
    open: () => (Atomics.store(gate, 0, 1), Atomics.notify(gate, 0)),
  };
}

test('spreads even a short source over every rail', async () => {
  const threads = await outcome(range(3).pipe(on('thread', { rails: 3 })));
  expect(new Set(threads).size).toBe(4);
});

test('keeps source order through async maps and filters', async () => {
  const expected = upTo(300).map((n) => (2 * n) / 10);
  expect(await outcome(range(600).pipe(on('evenTenths', { order: 'source' })))).toEqual([...expected, '|']);
});

test('sorts, and fails with a comparator that throws', async () => {
  expect(await outcome(on('square', { order: (a, b) => b - a })([2, -3, 1]))).toEqual([9, 4, 1, '|']);
  const order = () => JSON.parse('{');
  expect(await outcome(on('square', { order, rails: 1 })([1, 2]))).toEqual([failure('SyntaxError', /JSON/)]);
});

test('gives one total a rail, which for no values is the seed', async () => {
  const [first, second, end] = await outcome(range(100).pipe(on('sum', { order: 'source' })));
  expect([first + second, end]).toEqual([2500, '|']);
  expect(await outcome(EMPTY.pipe(on('sum')))).toEqual([0, 0, '|']);
});

test('as ready, a slow value holds up no other rail', async () => {
  const { gate, open } = newGate();
  const seen = collect(range(20).pipe(on('gated', { prefetch: 1 }, gate)));
  await until(() => expect(seen).toEqual(upTo(20).slice(1)));
  open();
  await until(() => expect(seen.slice(19)).toEqual([0, '|']));
});

test('in source order, a slow value stops the reading at the prefetch', async () => {
  const { gate, open, handled } = newGate();
  let read = 0;
  function* endless() {
    for (;;) yield read++;
  }
  const seen = collect(on('gated', { prefetch: 3, order: 'source' }, gate)(endless()).pipe(take(50)));
  await until(() => expect(handled()).toBe(3));
  await new Promise(setImmediate);
  expect([read, seen]).toEqual([6, []]);
  open();
  await until(() => expect(seen).toEqual([...upTo(50), '|']));
});

test('fails at once, with the error that the rail threw', async () => {
  expect(await outcome(range(1, 9).pipe(on('picky', { rails: 1 })))).toEqual([
    1,
    2,
    failure('RangeError', /no 3/),
  ]);
});

test('with delayErrors, loses no value and gives every failure last', async () => {
  const source = concat(
    range(1, 7),
    throwError(() => 'source'),
  );
  const seen = await outcome(source.pipe(on('picky', { delayErrors: true, order: 'source' })));
  expect(seen.slice(0, -1)).toEqual([1, 2, 4, 5, 7]);
  expect(seen.at(-1).error.errors.map(String).sort()).toEqual([
    'RangeError: no 3',
    'RangeError: no 6',
    'source',
  ]);
});

test("a source's error, or an overflow, does not wait behind the queue", async () => {
  const failing = concat(
    range(9),
    throwError(() => 'source'),
  );
  expect(collect(failing.pipe(on('square')))).toEqual([{ error: 'source' }]);
  expect(collect(range(9).pipe(on('square', { queue: { capacity: 4 } })))).toEqual([
    failure('OverflowError', /4/),
  ]);
});

test('a value that cannot be cloned fails alone, in either direction', async () => {
  const seen = await outcome(
    of(0, 1, () => 2, 3).pipe(on('uncloneable', { delayErrors: true, order: 'source' })),
  );
  const errors = [
    failure('DataCloneError', /cloned/).error,
    failure('Error', /could not send its result/).error,
  ];
  expect(seen).toEqual([0, 3, { error: aggregateOf(...errors) }]);
});

test.each([
  ['missing', /^Rail 1 crashed: TypeError/],
  ['exits', /^Rail 1 exited early, with code 3/],
  ['idle', /Does it call serve/],
])('a worker that is %s ends the stream', async (kind, message) => {
  expect(await outcome(of(1).pipe(on(kind, { rails: 1 })))).toEqual([failure('Error', message)]);
});

test('a worker that cannot start ends the stream, even with delayErrors', () => {
  const worker = () => new Worker('relative.js');
  const [{ error }] = collect(NEVER.pipe(parallel({ worker, delayErrors: true })));
  expect(error.errors).toMatchObject([{ code: 'ERR_WORKER_PATH' }]);
});

test('unsubscribing ends the workers, even one that is busy', async () => {
  const { gate, handled } = newGate();
  const subscription = concat(of(0, 1), NEVER)
    .pipe(on('gated', {}, gate))
    .subscribe();
  await until(() => expect(handled()).toBe(1));
  subscription.unsubscribe();
  expect(await Promise.all(exits)).toHaveLength(2);
});

test('a recording has a lane for each rail, with its results', async () => {
  const recording = record();
  await outcome(range(2).pipe(on('square')));
  const index = RecordingIndex.of(recording.trace().recordings[0]);
  recording.stop();
  const joined = [...index.subscriptions.values()].find(({ label }) => label.operator === 'parallel');
  expect(joined.children.map(({ label, values }) => [label.operator, label.args, values.length])).toEqual([
    ['split', undefined, 2],
    ['rail', '1', 1],
    ['rail', '2', 1],
  ]);
});

test('refuses bad settings, and a rail outside a worker', () => {
  expect(() => parallel({ worker: {} })).toThrow('worker must be a function');
  expect(() => on('square', { rails: Infinity })).toThrow(
    'parallel: rails must be a whole number, from 1 to',
  );
  expect(() => on('square', { order: 'sorted' })).toThrow("order must be one of 'ready', 'source'");
  expect(() => rail().serve(null)).toThrow('must be served in a worker');
});
