import { Subject } from 'rxjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sandbox, start } from '../../program/index.ts';
import { recorded } from '../fixtures/recorded.ts';
import { guessSize } from './guess-size.ts';
import { Redaction } from './redaction.ts';

const guess = (value, before?) => guessSize(value, new Redaction(), before);
/** Nearly all its size is the 1,000 characters two levels down. */
const row = (id) => ({ id, details: { text: String(id).padEnd(1000) } });
const rows = (count = 1000, first = 0) => Array.from({ length: count }, (_, i) => row(first + i));
const byId = (list) => list.map((item) => [item.id, item]);

describe.each([
  ['an array', (list) => list],
  ['an object by id', (list) => Object.fromEntries(byId(list))],
  ['a Map', (list) => new Map(byId(list))],
  ['a Set', (list) => new Set(list)],
])('rows in %s', (_, collect) => {
  const model = (list) => ({ orders: { all: collect(list) } });

  test('count with all that is in them', () => {
    expect(guess(model(rows()))).toBeGreaterThan(1_000_000);
    expect(guess(model(rows()))).toBeLessThan(1_200_000);
  });

  test.each([
    ['replaced', (list) => list.with(0, row(0))],
    ['put in front', (list) => [row(-1), ...list]],
    ['removed', (list) => list.toSpliced(3, 1)],
    ['moved', (list) => list.toReversed()],
  ])('do not count again when one is %s', (_, change) => {
    const list = rows();
    expect(guess(model(change(list)), model(list))).toBeLessThan(60_000);
  });
});

test('what rows share counts once', () => {
  const shared = rows(50);
  const list = Array.from({ length: 1000 }, (_, id) => ({ id, shared }));
  expect(guess(list)).toBeLessThan(120_000);
});

test('bytes count as they are', () => {
  expect([new Float64Array(1000), new ArrayBuffer(8000)].map((bytes) => guess(bytes))).toEqual([8000, 8000]);
});

test('an instance counts with its data, and not with the services that it points at', () => {
  class Holder {
    constructor(readonly held) {}
  }
  expect(guess(new Holder(rows()))).toBeGreaterThan(1_000_000);
  expect(guess(new Holder(new Holder(rows())))).toBeLessThan(100);
});

test('no getter runs, and neither a circle nor a Proxy that throws stops a guess', () => {
  let reads = 0;
  const circle = Object.defineProperty({ all: [] }, 'next', { get: () => reads++, enumerable: true });
  circle.all.push(circle);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect([guess(circle) > 0, guess(circle, { all: [] }) > 0, guess(proxy), reads]).toEqual([
    true,
    true,
    0,
    0,
  ]);
});

describe('of 60 lists of 1 MB, the page keeps the latest and no more than its budgets hold, when each is', () => {
  function program(update) {
    const started = start(sandbox({ name: 'orders', update }), { model: {} });
    onTestFinished(() => started.stop());
    return started;
  }

  test.each([
    [
      'deeper in a value than is copied',
      () => new Subject(),
      (subject, list) => subject.next([[[[[[[list]]]]]]]),
    ],
    ['sent by a stream', () => new Subject(), (subject, list) => subject.next({ list })],
    ['in a message', () => program(() => null), (orders, list) => orders.dispatch({ list })],
    [
      'in a model',
      () => program((_, load) => ({ page: load() })),
      (orders, list) => {
        const once = [list];
        orders.dispatch(() => ({ list: once.pop() }));
      },
    ],
  ])('%s', async (_, create, send) => {
    recorded();
    const target = create();
    target.subscribe?.();
    const lists = Array.from({ length: 60 }, (_, page) => {
      const list = rows(1000, page * 1000);
      send(target, list);
      return new WeakRef(list);
    });
    await expect.poll(() => (globalThis.gc(), lists.filter((list) => list.deref()).length)).toBeLessThan(18);
    expect(lists.slice(-5).filter((list) => list.deref())).toHaveLength(5);
  });
});

test('a step that is larger than the whole budget does not drive out the events before it', () => {
  const index = recorded({ bufferMegabytes: 1 });
  const orders = start(sandbox({ name: 'orders', update: (_, msg) => msg }), { model: {} });
  for (const msg of [{ list: rows(3000) }, { list: [] }, { list: [1] }]) orders.dispatch(msg);
  orders.stop();
  expect(index().gaps).toEqual([]);
});

test.each([
  [4, 0],
  [8, 1],
])('past models have a budget of their own: %i lists of a fifth of it leave %i gaps', (count, gaps) => {
  const index = recorded({ bufferMegabytes: 5 });
  const texts = new Subject();
  texts.subscribe();
  // Over half of the events' budget.
  for (let i = 0; i < 1200; i++) texts.next(String(i).padEnd(1000));
  const orders = start(sandbox({ name: 'orders', update: (_, msg) => msg }), { model: {} });
  for (let page = 0; page < count; page++) orders.dispatch({ list: rows(1000, page * 1000) });
  orders.stop();
  expect(index().gaps).toHaveLength(gaps);
});
