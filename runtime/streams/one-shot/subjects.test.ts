import { AsyncSubject, of } from 'rxjs';
import { expect, test } from 'vitest';
import { collect, failure } from '../fixtures/streams.ts';
import { CompletableSubject, MaybeSubject, SingleSubject } from '../index.ts';

test.each([
  [SingleSubject, 'next', ['x', '|']],
  [SingleSubject, 'error', [{ error: 'x' }]],
  [SingleSubject, 'complete', [failure('CardinalityError', /no value/)]],
  [MaybeSubject, 'next', ['x', '|']],
  [MaybeSubject, 'complete', ['|']],
  [CompletableSubject, 'complete', ['|']],
  [CompletableSubject, 'error', [{ error: 'x' }]],
  [CompletableSubject, 'next', [failure('CardinalityError', /given a value/)]],
])('%o gives the outcome of %s to early and late subscribers', (Kind, call, expected) => {
  const subject = new Kind();
  const early = collect(subject);
  expect(early).toEqual([]);
  subject[call]('x');
  subject.next('late');
  subject.error('late');
  subject.complete();
  expect([early, collect(subject)]).toEqual([expected, expected]);
  expect(subject).toBeInstanceOf(AsyncSubject);
});

test('a subscriber cannot change the outcome while it is being delivered', () => {
  const subject = new SingleSubject();
  let during;
  subject.subscribe(() => {
    subject.next('second');
    subject.error('failed');
    during = collect(subject);
  });
  const other = collect(subject);
  subject.next('first');
  for (const seen of [other, during, collect(subject)]) expect(seen).toEqual(['first', '|']);
});

test('serves as an observer', () => {
  const subject = new SingleSubject();
  of(1).subscribe(subject);
  expect(collect(subject)).toEqual([1, '|']);
});
