import { expect, test } from 'vitest';
import { keepingOf, LiveValues } from './live-values.ts';

const keepIn = (live, id, value, bytes, nodes) => live.keep(id, value, keepingOf(value, bytes, nodes));
const keptOf = (live, count) => Array.from({ length: count }, (_, i) => i + 1).filter((id) => live.find(id));

test('the latest 4,096 values are kept', () => {
  const live = new LiveValues();
  for (let id = 1; id <= 5000; id++) keepIn(live, id, { id }, 1000);
  expect([904, 905, 5000].map((id) => live.find(id))).toEqual([undefined, { id: 905 }, { id: 5000 }]);
});

test('the oldest go when the budget is spent, or their chunk is dropped', () => {
  const live = new LiveValues();
  for (let id = 1; id <= 6; id++) keepIn(live, id, 'a long text', 2_000_000);
  expect(keptOf(live, 6)).toEqual([3, 4, 5, 6]);
  live.dropBefore(5);
  keepIn(live, 7, 'a longer text', 4_000_000);
  expect(keptOf(live, 7)).toEqual([5, 6, 7]);
});

test('large objects displace only each other, and one that is sent again takes no more room', async () => {
  const live = new LiveValues();
  keepIn(live, 1, {}, 100);
  for (let id = 2; id <= 6; id++) keepIn(live, id, {}, 2_000_000);
  for (let id = 7; id <= 9; id++) keepIn(live, id, live.find(6), 2_000_000);
  // A WeakRef holds its object until the task ends, also after each `find`.
  await expect.poll(() => (globalThis.gc(), keptOf(live, 9))).toEqual([1, 3, 4, 5, 6, 7, 8, 9]);
});

test('a value is passed on only from the last event that carried it', () => {
  const live = new LiveValues();
  const value = {};
  keepIn(live, 1, value, 0);
  expect([live.passOn({}, 1, 2), live.passOn(value, 1, 2), live.passOn(value, 1, 3)]).toEqual([
    false,
    true,
    false,
  ]);
  expect(keptOf(live, 3)).toEqual([1, 2]);
});

test('what is larger than the budget displaces nothing, and undefined is not taken for it', () => {
  const live = new LiveValues();
  const large = {};
  keepIn(live, 1, {}, 100);
  keepIn(live, 2, large, 9_000_000);
  expect(live.passOn(large, 2, 3)).toBe(true);
  keepIn(live, 4, 'a long text', 9_000_000);
  expect(live.passOn(undefined, 4, 5)).toBe(false);
  expect(keptOf(live, 5)).toEqual([1, 2, 3]);
});

test('a value with nodes is kept while they all live, and until it is displaced', async () => {
  const live = new LiveValues();
  const body = {};
  const keep = (id, nodes) => keepIn(live, id, { nodes }, 100, nodes);
  [[body], [{}], [body, {}], [{}, body], [body, body]].forEach((nodes, i) => keep(i + 1, nodes));
  await expect.poll(() => (globalThis.gc(), keptOf(live, 5))).toEqual([1, 5]);
  expect(live.find(1).nodes[0]).toBe(body);

  const first = new WeakRef(live.find(1));
  live.dropBefore(2);
  await expect.poll(() => (globalThis.gc(), first.deref() === undefined)).toBe(true);
  expect(live.find(5).nodes[0]).toBe(body);
});
