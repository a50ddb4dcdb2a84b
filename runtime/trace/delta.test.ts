import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyDelta } from './apply-delta.ts';
import { deltaBetween } from './delta.ts';

const leaf = fc.constantFrom(1, 2, 'a', null);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('value'), { maxLength: 5 }).map((items) => ({ kind: 'array', items })),
    fc.array(fc.tuple(fc.constantFrom('x', 'y', 'z'), tie('value')), { maxLength: 4 }).map((pairs) => ({
      kind: 'object',
      keys: pairs.map(([key]) => key),
      items: pairs.map(([, item]) => item),
    })),
  ),
}));

test('a delta that has been through JSON leads from any value to any other', () =>
  fc.assert(
    fc.property(value, value, (before, after) => {
      expect(applyDelta(before, JSON.parse(JSON.stringify(deltaBetween(before, after))))).toEqual(after);
    }),
    { seed: 5, numRuns: 2000 },
  ));

test('an item put into a long list is all that the delta holds', () => {
  const items = Array.from({ length: 1000 }, (_, i) => i);
  const delta = deltaBetween({ kind: 'array', items }, { kind: 'array', items: ['new', ...items] });
  expect(delta).toEqual({ splice: { start: 0, remove: 0, items: ['new'] } });
});

describe('items that only move are left out of the delta', () => {
  const rows = Array.from({ length: 1000 }, (_, id) => ({ kind: 'object', keys: ['id'], items: [id] }));
  const [first, added] = [rows[0], { kind: 'object', keys: ['id'], items: ['new'] }];
  const list = (items) => ({ kind: 'array', items });
  const table = (items) => ({ kind: 'object', keys: items.map((row) => `id${row.items[0]}`), items });
  const ids = (items) => list(items.map((row) => row.items[0]));
  const dates = (items) => list(items.map((row) => ({ kind: 'date', text: `day ${row.items[0]}` })));
  const map = (items) => ({ kind: 'map', items: items.map((row) => list([row.items[0], row])) });
  const KINDS = [list, table, ids, dates, map];

  test.each([
    ['a window that slides', [...rows.slice(1), added], 1, [1, 1000]],
    ['a window that slides back', [added, ...rows.slice(0, -1)], 1, [1000, 1, 0, 999]],
    ['a row that goes to the end', [...rows.slice(1), first], 0, [1, 999, 0, 1]],
    ['a filter', rows.filter((_, i) => i % 500 !== 100), 0, [1, 499]],
    ['a sort', rows.toReversed(), 0, rows.flatMap((_, i) => [999 - i, 1])],
  ])('%s', (_, changed, newItems, order) => {
    for (const make of KINDS) {
      const [before, after] = [make(rows), make(changed)];
      const delta = deltaBetween(before, after);
      expect([delta.splice.items.length, delta.splice.order]).toEqual([newItems, order]);
      expect(applyDelta(before, delta)).toEqual(after);
    }
  });

  test('but rows that change where they are, are still edited', () => {
    const changed = rows.map((row, i) => (i % 100 ? row : { ...row, items: [-i - 1] }));
    for (const make of [list, ids, dates, map])
      expect(deltaBetween(make(rows), make(changed)).edit).toHaveLength(10);
  });

  test('whatever moves, repeats, comes or goes', () => {
    const picks = fc.array(fc.nat(11), { maxLength: 30, size: 'max' });
    let moves = 0;
    fc.assert(
      fc.property(picks, picks, fc.constantFrom(...KINDS), (from, to, make) => {
        const [before, after] = [from, to].map((indexes) => make(indexes.map((i) => rows[i])));
        const delta = JSON.parse(JSON.stringify(deltaBetween(before, after)));
        if (delta.splice?.order) moves++;
        expect(applyDelta(before, delta)).toEqual(after);
      }),
      { seed: 5, numRuns: 1000 },
    );
    expect(moves).toBeGreaterThan(100);
  });
});

test.each([
  ...[1, [0], [0, 3], [-1, 1], [0, 1, 0, 1], ['0', 1]].map((order) => ({
    splice: { start: 0, remove: 1, items: [2], order },
  })),
  null,
  { set: { kind: 'x' } },
  { edit: [[5, {}]] },
  { edit: 1 },
  { splice: { start: 0, remove: 9, items: [] } },
])('the delta %j is refused', (delta) =>
  expect(() => applyDelta({ kind: 'array', items: [1] }, delta)).toThrow('malformed'),
);
