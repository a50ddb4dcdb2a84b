import { EMPTY, firstValueFrom, of } from 'rxjs';
import { expect, test } from 'vitest';
import { aggregateOf, collect, failure, firehose, marbles } from './fixtures/streams.ts';
import { zipSafe } from './index.ts';

test(
  'gives values in source order',
  marbles(({ cold, expectObservable }) => {
    expectObservable(zipSafe([cold('---a|'), cold('-b|')])).toBe('----(x|)', { x: ['a', 'b'] });
  }),
);

test(
  'waits for all, then gives every failure in source order',
  marbles(({ cold, expectObservable }) => {
    const sources = [cold('--#', {}, 'first'), cold('----(a|)'), cold('-#', {}, 'last')];
    expectObservable(zipSafe(sources)).toBe('----#', {}, aggregateOf('first', 'last'));
  }),
);

test(
  'waits on a silent source, and unsubscribes from it',
  marbles(({ cold, expectObservable, expectSubscriptions }) => {
    const silent = cold('-');
    expectObservable(zipSafe([cold('#'), silent]), '^--!').toBe('-');
    expectSubscriptions(silent.subscriptions).toBe('^--!');
  }),
);

test('gives each subscriber its own [] for no sources', () => {
  const none = zipSafe([]);
  collect(none)[0].push('changed');
  expect(collect(none)).toEqual([[], '|']);
});

test('a source with no value or two has failed, and is named', () => {
  const endless = firehose();
  const [{ error }] = collect(zipSafe([of(1), EMPTY, endless]));
  expect(error.errors.map((error) => ({ error }))).toEqual([
    failure('CardinalityError', /index 1 gave no value/),
    failure('CardinalityError', /index 2 gave a second value/),
  ]);
  expect(error.message).toMatch(/^zipSafe had 2 failures, the first: .*index 1/);
  expect(endless.sent).toBe(2);
});

test('takes promises, and counts undefined as a value or a failure', async () => {
  expect(await firstValueFrom(zipSafe([Promise.resolve(undefined), of([1])]))).toEqual([undefined, [1]]);
  await expect(firstValueFrom(zipSafe([of(1), Promise.reject(undefined)]))).rejects.toEqual(
    aggregateOf(undefined),
  );
});

test('says so when the brackets are left out', () => {
  expect(() => zipSafe(of(1), of(2))).toThrow('zipSafe takes one array of sources');
});
