import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compress } from './compress.ts';
import { withAbsoluteIds, withRelativeIds } from './relative-ids.ts';

test('any words come back as they were, whatever the ids', () => {
  const firstIds = fc.tuple(fc.constantFrom(0, 2 ** 31 - 100, 2 ** 32 - 100, 2 ** 40), fc.nat(30_000));
  const offsets = fc.array(fc.oneof(fc.integer({ min: -21_000, max: 9000 }), fc.integer()));
  fc.assert(
    fc.property(firstIds, fc.nat(8000), offsets, ([base, more], events, given) => {
      const ids = { firstId: base + more, nextId: base + more + events };
      const words = Uint32Array.from(given, (offset) => ids.firstId + offset);
      const before = words.slice();
      expect(withAbsoluteIds(withRelativeIds(words, ids), ids)).toEqual(before);
      expect(words).toEqual(before);
    }),
    { seed: 1 },
  );
});

test('rows that differ only in their ids compress to less than a tenth', () => {
  const ids = { firstId: 1_000_000, nextId: 1_003_000 };
  const row = (id) => [35, 9, id, 7, id - 1, 36, id, 5, 36, id - 1, 5];
  const words = Uint32Array.from(Array.from({ length: 900 }, (_, i) => row(ids.firstId + 3 * i + 2)).flat());
  expect(compress(withRelativeIds(words, ids)).length).toBeLessThan(compress(words).length / 10);
});
