import { expect, test } from 'vitest';
import { Store } from './store.ts';

const opening = {
  id: 1,
  time: 0,
  cause: 0,
  kind: 'subscribe',
  stream: 1,
  label: {},
  parent: 0,
  role: 'root',
};

/** Opens a recording, and returns the way to add values to its one subscription. */
function feed(store, key) {
  let id = 1;
  store.open(key);
  store.add(key, [opening], 0);
  return (count, value = (n) => n) => {
    const next = () => ({ id: ++id, time: id, cause: 1, kind: 'next', subscription: 1, value: value(id) });
    store.add(key, Array.from({ length: count }, next), id);
  };
}

const accountedFor = ({ events, gaps }) => gaps.reduce((sum, gap) => sum + gap.dropped - 1, events.length);

test('a flood stays near the limit, with every event kept or counted', () => {
  const store = new Store({ events: 90_000, bytes: Infinity });
  const emit = feed(store, 'page');
  for (let batch = 1; batch <= 300; batch++) {
    emit(1000);
    expect(store.indexOf('page').events.length).toBeLessThan(95_000);
    expect(accountedFor(store.indexOf('page'))).toBe(1 + batch * 1000);
  }
  const index = store.indexOf('page');
  expect(index.events.length).toBeGreaterThanOrEqual(60_000);
  expect(index.gaps).toHaveLength(1);
  expect([...index.open][0].values.at(-1).value).toBe(300_001);
});

test('large values count by their size, and a value that is passed on counts once', () => {
  const store = new Store({ events: Infinity, bytes: 100_000 });
  const emit = feed(store, 'page');
  const shared = { kind: 'array', items: ['x'.repeat(1000)] };
  emit(200, () => shared);
  expect(store.indexOf('page').gaps).toEqual([]);
  emit(200, (n) => String(n).repeat(400));
  expect(store.indexOf('page').events.length).toBeLessThan(60);
});

test('values that take turns count once each, also inside another', () => {
  const store = new Store({ events: Infinity, bytes: 100_000 });
  const list = (...items) => ({ kind: 'array', items });
  const [state, slice] = ['x', 'y'].map((letter) => list(letter.repeat(5000)));
  feed(store, 'page')(300, (n) => [state, slice, list(n, slice)][n % 3]);
  expect(store.indexOf('page').gaps).toEqual([]);
});

test('a recording that is out of sight gives way first', () => {
  const store = new Store({ events: 1000, bytes: Infinity });
  feed(store, 'old')(300);
  const emit = feed(store, 'new');
  store.retain(['old', 'new'], ['old']);
  emit(800);
  expect(store.indexOf('old').gaps[0].dropped).toBe(300);
  expect(store.indexOf('new').gaps).toEqual([]);
});

test('clearing in the middle of a trim drops everything, and the recording goes on', () => {
  const store = new Store({ events: 90_000, bytes: Infinity });
  const emit = feed(store, 'page');
  emit(89_999);
  emit(1);
  store.clear();
  emit(5);
  expect(store.indexOf('page').events.map(({ kind }) => kind)).toEqual([
    'subscribe',
    'gap',
    ...Array(5).fill('next'),
  ]);
  expect(store.clearedFrom('page')).toBe(90_000);
});
