import fc from 'fast-check';
import { expect, test } from 'vitest';
import { positionOf } from './recording-index.ts';

test('positionOf agrees with a plain search', () => {
  const id = fc.oneof(fc.integer({ min: -5, max: 50 }), fc.constantFrom(2.5, Infinity, -Infinity));
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(40), { maxLength: 30 }), id, (ids, wanted) => {
      const items = ids.toSorted((a, b) => a - b).map((id) => ({ id }));
      expect(positionOf(items, wanted)).toBe(ids.filter((id) => id < wanted).length);
    }),
    { seed: 11, numRuns: 2000 },
  );
});
