import { Subject } from 'rxjs';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { sandbox, start } from '../../program/index.ts';
import { recorded } from '../fixtures/recorded.ts';

const SIZE = 5000;
let now = 0;

const aSecondLater = () => (now += 1000);

beforeEach(() => {
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  aSecondLater();
});

/** A table that counts how often its keys are listed. */
function countedTable(prepare = (table) => table) {
  const count = { listings: 0 };
  const rows = Object.fromEntries(Array.from({ length: SIZE }, (_, i) => [`id${i}`, i]));
  const ownKeys = (target) => (count.listings++, Reflect.ownKeys(target));
  return { count, table: new Proxy(prepare(rows), { ownKeys }) };
}

function subjectWith(subscribers) {
  const subject = new Subject();
  for (let i = 0; i < subscribers; i++) subject.subscribe();
  return subject;
}

const sizeOf = ({ items, more }) => items.length + more;

test('a table is listed as often for 300 subscribers as for 30', () => {
  const index = recorded();
  const listings = [30, 300].map((subscribers) => {
    const { count, table } = countedTable();
    aSecondLater();
    subjectWith(subscribers).next(table);
    return count.listings;
  });
  expect(listings[1]).toBe(listings[0]);
  expect(sizeOf(index().events.at(-1).value)).toBe(SIZE);
});

test('a key that is added in place is counted, in the same instant unless listing has cost too much', () => {
  const index = recorded();
  const { table } = countedTable();
  const subject = subjectWith(0);
  const addAndSend = (key) => {
    table[key] = 0;
    subject.next(table);
    return sizeOf(index().events.at(-1).value);
  };
  expect(['a', 'b'].map(addAndSend)).toEqual([SIZE + 1, SIZE + 2]);
  subjectWith(30).next(table);
  expect(addAndSend('c')).toBe(SIZE + 2);
  aSecondLater();
  expect(addAndSend('d')).toBe(SIZE + 4);
});

test('a table is counted anew after a second, however much the listing of another has cost', () => {
  const index = recorded();
  const [busy, quiet] = [countedTable().table, countedTable().table];
  const subject = subjectWith(30);
  subject.next(quiet);
  quiet.added = 0;
  aSecondLater();
  subject.next(busy);
  subject.next(quiet);
  expect(sizeOf(index().events.at(-1).value)).toBe(SIZE + 1);
});

test('a key that has been deleted never shows', () => {
  const index = recorded();
  const { table } = countedTable();
  const subject = subjectWith(30);
  subject.next(table);
  delete table.id49;
  subject.next(table);
  expect(index().events.at(-1).value.keys.slice(-2)).toEqual(['id48', 'id50']);
});

test.each([
  ['frozen', Object.freeze, aSecondLater],
  ['not frozen', undefined, () => {}],
])('a table in a model that is %s is not listed for each message', (_, prepare, wait) => {
  recorded();
  const { count, table } = countedTable(prepare);
  const update = (model, n) => ({ ...model, n });
  const { dispatch } = start(sandbox({ name: 's', update }), { model: { table, n: 0 } });
  for (let n = 0; n < 10; n++) dispatch(n);
  const { listings } = count;
  wait();
  for (let n = 0; n < 10; n++) dispatch(n);
  expect(count.listings).toBe(listings);
});

test('only the message that adds a key to a table is said to change the model in place', () => {
  const index = recorded();
  const { table } = countedTable();
  const update = (model, msg) => void (msg === 'add' && (model.table.added = 0));
  const { dispatch } = start(sandbox({ name: 's', update }), { model: { table } });
  for (let i = 0; i < 10; i++) dispatch('wait');
  table.outside = 0;
  dispatch('wait');
  aSecondLater();
  dispatch('add');
  const changes = index().events.flatMap(({ mutated, value }) => (mutated ? [[value, mutated]] : []));
  expect(changes).toEqual([['add', 'model.table']]);
  expect(index().events.at(-1).model.items[0].items).toHaveLength(SIZE + 2);
});

test('a secret that is added in place to a wide hidden object is learned, however much listing has cost', () => {
  const index = recorded();
  const { table } = countedTable((rows) => Object.setPrototypeOf(rows, null));
  subjectWith(30).next({ credentials: table });
  table.password = 'vulpes-Zerda-1780';
  const subject = subjectWith(0);
  subject.next({ credentials: table });
  subject.next('Signed in with vulpes-Zerda-1780');
  expect(index().events.at(-1).value).toBe('Signed in with (redacted)');
});
