import { expect, test } from 'vitest';
import { ModelChanges } from './model-changes.ts';

test('a change that would copy too much is refused before it copies', () => {
  const row = { kind: 'array', items: Array(100_000).fill(0) };
  const table = { kind: 'array', items: Array(3000).fill(row) };
  const editing = (rows) => ({
    edit: Array.from({ length: rows }, (_, i) => [i, { edit: [[0, { set: 1 }]] }]),
  });
  expect(new ModelChanges().apply(table, editing(2)).items[1].items[0]).toBe(1);
  expect(() => new ModelChanges().apply(table, editing(3000))).toThrow('limit of 200,000,000 items');
});
