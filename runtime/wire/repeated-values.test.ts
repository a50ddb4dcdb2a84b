import { expect, test } from 'vitest';
import { withHead } from './protocol.ts';
import { RepeatReader, RepeatWriter } from './repeated-values.ts';
import { batchDecoder } from './unpack.ts';

const row = (name) => ({ kind: 'object', keys: ['name', 'sold'], items: [name, null] });
const list = (...items) => ({ kind: 'array', items });
const batchOf = (...values) => withHead({ values, models: [], labels: [], now: 0 }, '');

/** Sends each list of values as a batch, and gives the texts. */
function sent(...batches) {
  const [writer, reader] = [new RepeatWriter(), new RepeatReader()];
  return batches.map((values) => {
    const before = JSON.stringify(values);
    const text = JSON.stringify(writer.shorten(values));
    expect(JSON.stringify(reader.restore(JSON.parse(text)))).toBe(before);
    expect(JSON.stringify(values)).toBe(before);
    return text;
  });
}

test('a value is written once, in however many batches it comes', () => {
  const [oolong, sencha] = [row('Oolong'), row('Sencha')];
  const both = list(oolong, sencha);
  const texts = sent(
    ['text', list(1, 2), list(oolong), both],
    [list(list(sencha, { kind: 'undefined', text: 'undefined' }), row('Assam')), list()],
    [both],
  );
  expect(texts.join().match(/Oolong|Sencha/g)).toEqual(['Oolong', 'Sencha']);
  expect(texts[2]).toMatch(/^\[\[\d+]]$/);
});

test.each([
  [16_383, false],
  [16_384, true],
])('after %i others, whether it is written again is %s', (count, isWritten) => {
  const oolong = row('Oolong');
  const others = Array.from({ length: count }, (_, i) => list(i));
  expect(sent([oolong], others, [oolong])[2].includes('Oolong')).toBe(isWritten);
});

test.each([[[1]], [[-1]], [[0.5]], [['length']], [[]]])('a batch with the repeat %j is refused', (repeat) => {
  expect(() => batchDecoder()(batchOf(row('Oolong'), list(repeat)))).toThrow('bad values');
});

test('a short batch cannot stand for a huge value', () => {
  const doublings = Array.from({ length: 60 }, () => list([0], [0]));
  expect(() => batchDecoder()(batchOf(list(1), ...doublings))).toThrow('bad values');
});
