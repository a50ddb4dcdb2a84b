import fc from 'fast-check';
import { expect, test } from 'vitest';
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

test.each([
  null,
  { set: { kind: 'x' } },
  { edit: [[5, {}]] },
  { edit: 1 },
  { splice: { start: 0, remove: 9, items: [] } },
])('the delta %j is refused', (delta) =>
  expect(() => applyDelta({ kind: 'array', items: [1] }, delta)).toThrow('malformed'),
);
