import fc from 'fast-check';
import { expect, test } from 'vitest';
import { positionOf, RecordingIndex } from './recording-index.ts';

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

test('an event is found by its id, whatever holes the ids have and in whatever order they are asked for', () => {
  const asked = fc.array(fc.oneof(fc.integer({ min: -2, max: 45 }), fc.constantFrom(2.5, Infinity)));
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(40), { maxLength: 35 }), asked, (ids, wanted) => {
      const index = new RecordingIndex();
      const ask = () => {
        for (const id of wanted) expect(index.event(id)).toBe(index.events.find((event) => event.id === id));
      };
      ask();
      for (const id of ids.toSorted((a, b) => a - b)) {
        index.add([{ id, time: 0, cause: 0, kind: 'notice', text: '' }], 0);
        ask();
      }
    }),
    { seed: 11, numRuns: 300 },
  );
});
