import { of, Subject, take } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { aggregateOf, collect, firehose, marbles } from './fixtures/streams.ts';
import { concatDelayError, mergeDelayError } from './index.ts';

test(
  'mergeDelayError lets the others finish',
  marbles(({ cold, expectObservable }) => {
    const sources = [cold('-a--#', undefined, 'late'), cold('--#', {}, 'early'), cold('---b-c|')];
    expectObservable(mergeDelayError(sources)).toBe('-a-b-c#', undefined, aggregateOf('early', 'late'));
  }),
);

test(
  'mergeDelayError keeps to its concurrency',
  marbles(({ cold, expectObservable, expectSubscriptions }) => {
    const third = cold('-c|');
    const merged = mergeDelayError([cold('-a#'), cold('-----b|'), third], { concurrency: 2 });
    expectObservable(merged).toBe('-a-c-b#', undefined, aggregateOf('error'));
    expectSubscriptions(third.subscriptions).toBe('--^-!');
  }),
);

test(
  'concatDelayError goes on to the next',
  marbles(({ cold, expectObservable }) => {
    const joined = concatDelayError([cold('-a#'), cold('|'), cold('-b|')]);
    expectObservable(joined).toBe('-a-b#', undefined, aggregateOf('error'));
  }),
);

describe.each([mergeDelayError, concatDelayError])('%o', (join) => {
  test('completes when nothing failed, or there is nothing', () => {
    expect([collect(join([of(1), [2]])), collect(join([]))]).toEqual([[1, 2, '|'], ['|']]);
  });

  test(
    'waits on a silent source, and unsubscribes from it',
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const silent = cold('-');
      expectObservable(join([cold('#'), silent]), '^--!').toBe('-');
      expectSubscriptions(silent.subscriptions).toBe('^--!');
    }),
  );

  test('stops a synchronous source, and starts no more', () => {
    const sources = [firehose(), firehose()];
    expect(collect(join(sources).pipe(take(2)))).toEqual([0, 1, '|']);
    expect(sources.map(({ sent }) => sent)).toEqual([2, 0]);
  });

  test('keeps the stack flat over many synchronous sources', () => {
    const first = new Subject();
    const seen = collect(join([first, ...Array(20_000).fill(of(0))]));
    first.complete();
    expect([seen.length, seen.at(-1)]).toEqual([20_001, '|']);
  });

  test('says so when the brackets are left out', () => {
    expect(() => join(of(1), of(2))).toThrow(`${join.name} takes one array`);
  });
});

test('a source may be ended from inside another one', () => {
  const first = new Subject();
  const seen = [];
  mergeDelayError([first, of(1, 2)]).subscribe({
    next: (value) => (seen.push(value), first.error('nested')),
    error: ({ errors }) => seen.push(errors),
  });
  expect(seen).toEqual([1, 2, ['nested']]);
});
