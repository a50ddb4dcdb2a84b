import { expect, test } from 'vitest';
import { ModelChanges } from './model-changes.ts';
import { ValueReader } from './value-reader.ts';

test('a change that would copy too much is refused before it copies', () => {
  const row = { kind: 'array', items: Array(100_000).fill(0) };
  const table = { kind: 'array', items: Array(3000).fill(row) };
  const values = new ValueReader();
  const editing = (rows) => ({
    edit: Array.from({ length: rows }, (_, i) => [i, { edit: [[0, { set: 1 }]] }]),
  });
  expect(new ModelChanges().apply(table, editing(2), values).items[1].items[0]).toBe(1);
  expect(() => new ModelChanges().apply(table, editing(3000), values)).toThrow('limit of 200,000,000 items');
});

test('a short change cannot stand for a huge model', () => {
  const values = new ValueReader();
  values.addShape({ id: 1, of: 'array' });
  values.read([1, ...Array(9000).fill(0)]);
  const repeating = (times) => ({ set: [1, ...Array(times).fill([-1])] });
  expect(new ModelChanges().apply(undefined, repeating(2), values).items[1].items).toHaveLength(9000);
  expect(() => new ModelChanges().apply(undefined, repeating(30_000), values)).toThrow('200,000,000 items');
});

test("a splice's order means what the format says", () => {
  const splice = { start: 1, remove: 3, items: ['d'], order: [1, 3] };
  const before = { kind: 'array', items: ['first', 'a', 'b', 'c', 'last'] };
  const { items } = new ModelChanges().apply(before, { splice }, new ValueReader());
  expect(items).toEqual(['first', 'b', 'c', 'd', 'last']);
});
