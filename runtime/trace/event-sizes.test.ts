import { expect, test } from 'vitest';
import { EventSizes } from './event-sizes.ts';

const row = (id) => ({ kind: 'object', keys: ['note'], items: [`Row ${id} `.repeat(50)] });
const rows = Array.from({ length: 5000 }, (_, id) => row(id));

/** The bytes of a step that leads from `rows` to `items`, as a share of those of the first model. */
function shareOf(items) {
  const sizes = new EventSizes();
  sizes.add([
    { kind: 'init', id: 1, model: { kind: 'array', items: rows } },
    { kind: 'update', id: 2, program: 1, value: 'step', model: { kind: 'array', items } },
  ]);
  return sizes.bytesFrom(1) / (sizes.bytesFrom(0) - sizes.bytesFrom(1));
}

test.each([
  ['slides', [...rows.slice(1), row(-1)]],
  ['is sorted', rows.toReversed()],
  ['is filtered', rows.filter((_, i) => i % 10 > 0)],
])('a list that %s is not charged for its rows again', (_, items) => {
  expect(shareOf(items)).toBeLessThan(0.05);
});

test('a list of new rows is', () => {
  expect(shareOf(rows.map((_, id) => row(id + 5000)))).toBeGreaterThan(0.95);
});
