import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SortedList } from './sorted-list.ts';

test('agrees with a fresh sort, whether few items move or many', () => {
  const items = Array.from({ length: 400 }, (_, id) => ({ id }));
  const change = fc.tuple(fc.constantFrom(...items), fc.option(fc.nat(20), { nil: undefined }));
  const batches = fc.array(
    fc.oneof(fc.array(change, { maxLength: 2 }), fc.array(change, { minLength: 30, maxLength: 60 })),
  );
  fc.assert(
    fc.property(batches, (updates) => {
      const list = new SortedList<{ id: number }>();
      const keys = new Map<{ id: number }, number | undefined>();
      for (const batch of [items.map((item) => [item, item.id % 7] as const), ...updates]) {
        list.update(new Map(batch));
        for (const [item, key] of batch) keys.set(item, key);
      }
      const sorted = items
        .filter((item) => keys.get(item) !== undefined)
        .sort((a, b) => keys.get(a) - keys.get(b));
      expect(Array.from({ length: list.length }, (_, i) => list.at(i))).toEqual(sorted);
      expect(items.map((item) => list.positionOf(item) ?? -1)).toEqual(
        items.map((item) => sorted.indexOf(item)),
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});
