import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compress, compressText, decompress, decompressText } from './compress.ts';

const word = fc.oneof(fc.nat(2), fc.integer({ min: 0, max: 2 ** 32 - 1 }));

test('any words come back as they were', () => {
  const runs = fc.array(fc.tuple(fc.array(word, { maxLength: 6 }), fc.nat(4)), { maxLength: 30 });
  fc.assert(
    fc.property(runs, (given) => {
      const words = Uint32Array.from(given.flatMap(([run, times]) => Array(times).fill(run).flat()));
      expect(decompress(compress(words))).toEqual(words);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the largest words, with no repeat among them, fit', () => {
  const words = Uint32Array.from({ length: 20_000 }, (_, i) => 2 ** 32 - 1 - i);
  expect(decompress(compress(words))).toEqual(words);
});

test.each(['', 'a', 'é茶🍵\ud83c\0', 'Oolong '.repeat(5000)])('text comes back as it was: %#', (text) => {
  expect(decompressText(compressText(text))).toBe(text);
});

test('JSON with repeated keys takes a fraction of its length', () => {
  const text = JSON.stringify(Array.from({ length: 500 }, (_, id) => ({ id, name: 'Oolong', sold: false })));
  expect(compressText(text).length).toBeLessThan(text.length / 5);
});
