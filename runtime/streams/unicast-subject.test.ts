import { map, take } from 'rxjs';
import { expect, test } from 'vitest';
import { collect, failure } from './fixtures/streams.ts';
import { UnicastSubject } from './index.ts';

function holding(...values) {
  const subject = new UnicastSubject();
  for (const value of values) subject.next(value);
  return subject;
}

test('gives its backlog, then live values', () => {
  const subject = holding(1, undefined);
  const seen = collect(subject);
  expect(subject.observed).toBe(true);
  subject.next(3);
  subject.complete();
  expect(seen).toEqual([1, undefined, 3, '|']);
});

test.each([
  ['complete', '|'],
  ['error', { error: 'x' }],
])('keeps %s until after the backlog, and nothing sent later', (call, end) => {
  const subject = holding(1);
  subject[call]('x');
  subject.next(2);
  expect(collect(subject)).toEqual([1, end]);
});

test('errors a second subscriber, even once the first has left, and leaves the first alone', () => {
  const subject = holding(1);
  const first = collect(subject.pipe(take(2)));
  const refusal = [failure('Error', /only one subscriber/)];
  expect(collect(subject.pipe(map(String)))).toEqual(refusal);
  subject.next(2);
  expect([first, collect(subject)]).toEqual([[1, 2, '|'], refusal]);
});

test('stops in mid-backlog when its subscriber leaves', () => {
  const subject = holding(1, 2, 3);
  expect(collect(subject.pipe(take(1)))).toEqual([1, '|']);
  expect(subject.observed).toBe(false);
});

test('keeps order when the subscriber sends during the backlog', () => {
  const subject = holding(1, 2);
  const seen = [];
  subject.subscribe({
    next(value) {
      if (value === 1) subject.next(3);
      if (value === 2) subject.complete();
      seen.push(value);
    },
    complete: () => seen.push('|'),
  });
  expect(seen).toEqual([1, 2, 3, '|']);
});
