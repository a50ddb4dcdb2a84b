import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EMITTED } from '../values/limits.ts';
import { Redaction } from '../values/redaction.ts';
import { Snapshot } from '../values/snapshot.ts';
import { packValues, unpackValues } from './packed-values.ts';

const copy = (value) => new Snapshot(EMITTED, new Redaction()).take(value);

test('any values come back as they were, however often they are parts of each other', () => {
  const anything = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true });
  fc.assert(
    fc.property(fc.array(anything), (given) => {
      const copies = given.map(copy);
      const values = [...copies, { kind: 'array', items: copies.toReversed(), more: 3 }, ...copies];
      expect(unpackValues(packValues(values))).toEqual(values);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('numbers at the edges of a word come back as they were', () => {
  const numbers = [0, -1, 0.5, 2 ** 28, 2 ** 29 - 1, 2 ** 29, 2 ** 32, Number.MAX_VALUE, Number.MIN_VALUE];
  expect(unpackValues(packValues(numbers))).toEqual(numbers);
});

test('shapes that differ only in the middle of a key are told apart', () => {
  const values = [{ bid: 1 }, { bad: 2 }, { bid: 3 }].map(copy);
  expect(unpackValues(packValues(values))).toEqual(values);
});

test('a row that many lists share is packed once, and is shared again afterwards', () => {
  const rows = Array.from({ length: 300 }, (_, i) => copy({ pair: 'EURUSD', bid: Math.sin(i), time: i }));
  const lists = rows.slice(10).map((_, i) => ({ kind: 'array', items: rows.slice(i, i + 10) }));
  const packed = packValues(lists);
  expect(packed.words.length + packed.table.length).toBeLessThan(JSON.stringify(lists).length / 20);
  const [first, second] = unpackValues(packed);
  expect(second.items[0]).toBe(first.items[1]);
});
