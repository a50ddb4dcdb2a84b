import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deltaBetween } from '../trace/delta.ts';
import { withHead } from './protocol.ts';
import { ValueRestorer, ValueShortener } from './short-values.ts';
import { batchDecoder } from './unpack.ts';

const row = (name) => ({ kind: 'object', keys: ['name', 'sold'], items: [name, null] });
const list = (...items) => ({ kind: 'array', items });
const batchOf = (...values) => withHead({ values, models: [], labels: [], now: 0 }, '');
const LIST = { slot: 0, kind: 'array' };

/** Sends the values one by one, checks that they arrive as they were, and gives their texts. */
function sent(values) {
  const [shortener, restorer] = [new ValueShortener(), new ValueRestorer()];
  const before = structuredClone(values);
  const texts = values.map((value) => JSON.stringify(shortener.value(value)));
  expect(texts.map((text) => restorer.value(JSON.parse(text)))).toEqual(before);
  expect(values).toEqual(before);
  return texts;
}

test('a value is written once, and so is a shape', () => {
  const [oolong, sencha] = [row('Oolong'), row('Sencha')];
  const both = list(oolong, sencha);
  const texts = sent(['text', list(oolong), both, list(list(sencha), row('Assam')), both]);
  expect(texts.join().match(/Oolong|Sencha|sold/g)).toEqual(['sold', 'Oolong', 'Sencha']);
  expect(texts.at(-1)).toMatch(/^\[-\d+]$/);
});

test.each([
  [16_383, false],
  [16_384, true],
])('after %i others, whether it is written again is %s', (count, isWritten) => {
  const oolong = row('Oolong');
  const others = Array.from({ length: count }, (_, i) => list(i));
  const texts = sent([oolong, ...others, oolong]);
  expect(texts.at(-1).includes('Oolong')).toBe(isWritten);
});

test('any values and changes come back as they were, though their shapes share slots', () => {
  // Keys that differ only in the middle get one slot.
  const key = fc.constantFrom('a1z', 'a2z', '');
  const extras = fc.record({ name: key, more: fc.nat(1) }, { requiredKeys: [], noNullPrototype: true });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, -1, 'a', { kind: 'undefined', text: 'undefined' }),
      fc.array(tie('value'), { maxLength: 3 }).map((items) => list(...items)),
      fc.tuple(fc.array(fc.tuple(key, tie('value')), { maxLength: 2 }), extras).map(([pairs, rest]) => ({
        kind: 'object',
        keys: pairs.map(([name]) => name),
        items: pairs.map(([, item]) => item),
        ...rest,
      })),
    ),
  }));
  fc.assert(
    fc.property(value, value, (a, b) => {
      sent([a, b, list(b, a)]);
      const delta = deltaBetween(list(a, list(a)), list(b, list(a, b)));
      const short = JSON.parse(JSON.stringify(new ValueShortener().delta(delta)));
      new ValueRestorer().delta(short);
      expect(short).toEqual(delta);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([[[1]], [[-2]], [[-0.5]], [['length']], [[]], [[null]], [[{ slot: 1e9, kind: 'array' }]]])(
  'a batch with the value %j is refused',
  (value) => {
    expect(() => batchDecoder()(batchOf([LIST, 1], [0, [-1]]))).not.toThrow();
    expect(() => batchDecoder()(batchOf([LIST, 1], [0, value]))).toThrow('bad values');
  },
);

test('a short batch cannot stand for a huge value', () => {
  const doublings = Array.from({ length: 60 }, () => [0, [-1], [-1]]);
  expect(() => batchDecoder()(batchOf([LIST, 1], ...doublings))).toThrow('bad values');
});
