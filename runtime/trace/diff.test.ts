import fc from 'fast-check';
import { expect, test } from 'vitest';
import { preview } from './preview.ts';
import { changesBetween } from './diff.ts';
import { programWith } from './fixtures/values.ts';

function diff(first, second) {
  const [{ before, event }] = programWith(first, second).steps;
  const side = (sign, value) => (value === undefined ? '' : ` ${sign}${preview(value)}`);
  return [...changesBetween(before, event.model, 'm')].map(
    (one) => one.path + side('-', one.before) + side('+', one.after),
  );
}

test.each([
  [{ a: { b: 1, c: 2 } }, { a: { b: 1, c: 3 } }, ['m.a.c -2 +3']],
  [{ a: 1, 'b c': null }, { d: undefined, a: 1 }, ['m.d +undefined', 'm["b c"] -null']],
  [{ a: 1, b: [2] }, { b: [2], a: 1 }, []],
  [[1, 2, 3], [0, 1, 2, 3], ['m[0] +0']],
  [
    [1, 2, 3, 4, 5],
    [1, 3, 5],
    ['m[1] -2', 'm[3] -4'],
  ],
  [[{ n: 1 }, { n: 2 }], [{ n: 2 }], ['m[0] -{n: 1}']],
  [[{ n: 1 }], [{ n: 5 }, { n: 2 }], ['m[0].n -1 +5', 'm[1] +{n: 2}']],
  [
    new Map([
      ['a', 1],
      ['b', 2],
    ]),
    new Map([['b', 3]]),
    ['[...m][0][1] -2 +3', '[...m][0] -["a", 1]'],
  ],
  [{ a: [] }, { a: {} }, ['m.a -[] +{}']],
  [{ a: NaN }, { a: NaN }, []],
])('from %j to %j', (before, after, expected) => {
  expect(diff(before, after)).toEqual(expected);
});

test('in a window that slides, one row goes and one comes', () => {
  const rows = Array.from({ length: 50 }, (_, n) => ({ n }));
  expect(diff(rows, [...rows.slice(1), { n: 50 }])).toEqual(['m[0] -{n: 0}', 'm[49] +{n: 50}']);
  expect(diff(rows, [{ n: -1 }, ...rows.slice(0, -1)])).toEqual(['m[0] +{n: -1}', 'm[49] -{n: 49}']);
});

test.each([
  ['numbers', [0, 1, 2, 3, 4]],
  // Of different classes, so that one in another's place is one change.
  ['objects', Array.from('ABCDEFGH', (name) => ({ kind: 'array', name, items: [] }))],
])('applying the changes to a list of %s gives the next list', (_, items) => {
  const list = fc.array(fc.constantFrom(...items));
  const property = fc.property(list, list, (before, after) => {
    const changes = [
      ...changesBetween({ kind: 'array', items: before }, { kind: 'array', items: after }, ''),
    ];
    const at = ({ path }) => Number(path.slice(1, -1));
    const result = before.filter((_, i) => !changes.some((one) => one.after === undefined && at(one) === i));
    for (const one of changes) {
      if (one.after !== undefined) result.splice(at(one), one.before === undefined ? 0 : 1, one.after);
    }
    expect(result).toEqual(after);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
