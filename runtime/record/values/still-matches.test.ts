import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sameValue } from '../../trace/value.ts';
import { EMITTED } from './limits.ts';
import { Redaction } from './redaction.ts';
import { Snapshot } from './snapshot.ts';
import { stillMatches } from './still-matches.ts';

class Cup {
  size = 1;
  self = this;
}

const copyOf = (value, redaction) => new Snapshot(EMITTED, redaction).take(value);
const state = () => ({
  user: { name: 'Ann', token: 'first-token', since: new Date(0), bio: 'a'.repeat(2000) },
  rows: Array.from({ length: 100 }, (_, id) => ({ id })),
  tags: new Set(['green']),
  byId: new Map([[1, { n: 1 }]]),
  cup: new Cup(),
  odd: [undefined, NaN, -0, 1n, Math.max, null, true],
  get total() {
    throw new Error('A getter ran.');
  },
});

test('a value of every kind matches its own copy', () => {
  const [value, redaction] = [state(), new Redaction()];
  expect(stillMatches(value, copyOf(value, redaction), redaction)).toBe(true);
});

test.each([
  ({ user }) => (user.name = 'Bo'),
  ({ user }) => (user.token = null),
  ({ user }) => user.since.setTime(1),
  ({ user }) => (user.bio += 'a'),
  ({ user }) => (user.bio = `b${user.bio.slice(1)}`),
  ({ rows }) => rows.push({ id: 100 }),
  ({ rows }) => rows.reverse(),
  ({ tags }) => tags.add('black'),
  ({ byId }) => byId.get(1).n++,
  ({ cup }) => Object.setPrototypeOf(cup, Object.prototype),
  ({ cup }) => (cup.self = new Cup()),
  ({ cup }) => Object.defineProperty(cup, 'size', { get: () => 1 }),
  ({ cup }) => delete Object.assign(cup, { depth: 1 }).size,
  ({ odd }) => (odd[0] = null),
  ({ odd }) => (odd[1] = 1),
  ({ odd }) => (odd[2] = 0),
  ({ odd }) => (odd[4] = Math.min),
])('it no longer does after %s', (change) => {
  const [value, redaction] = [state(), new Redaction()];
  const copy = copyOf(value, redaction);
  change(value);
  expect(stillMatches(value, copy, redaction)).toBe(false);
});

test("a secret that takes another's place becomes known", () => {
  const [value, redaction] = [state(), new Redaction()];
  const copy = copyOf(value, redaction);
  value.user.token = 'second-token';
  expect(stillMatches(value, copy, redaction)).toBe(true);
  expect(redaction.text('sent second-token')).toBe('sent (redacted)');
});

test("a value matches another's copy only if its own would be the same", () => {
  const leaves = [fc.constantFrom(0, -0, NaN, '', 'NaN', null, undefined, false)];
  const value = fc.anything({ values: leaves, key: fc.constantFrom('a', 'token'), maxKeys: 2, maxDepth: 2 });
  const redaction = new Redaction();
  fc.assert(
    fc.property(value, value, (first, second) => {
      const copy = copyOf(first, redaction);
      expect(stillMatches(second, copy, redaction)).toBe(sameValue(copyOf(second, redaction), copy));
    }),
    { seed: 1, numRuns: 3000 },
  );
});
