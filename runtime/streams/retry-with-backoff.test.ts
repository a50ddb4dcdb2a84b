import { take, throwError } from 'rxjs';
import { afterEach, expect, test, vi } from 'vitest';
import { collect, failure, firehose, marbles } from './fixtures/streams.ts';
import { retryWithBackoff } from './index.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** Runs a source whose nth attempt fails with n. Gives the waits between attempts, then how it ended. */
function attempts(options) {
  vi.useFakeTimers();
  const times = [];
  const seen = collect(throwError(() => times.push(Date.now())).pipe(retryWithBackoff(options)));
  vi.runAllTimers();
  return [...times.slice(1).map((time, i) => time - times[i]), ...seen];
}

test.each([
  ['doubles by default', {}, [500, 1000, 2000, { error: 4 }]],
  [
    'grows up to a cap',
    { count: 4, delayMs: 10, factor: 3, maxDelayMs: 100 },
    [10, 30, 90, 100, { error: 5 }],
  ],
  ['may not retry at all', { count: 0 }, [{ error: 1 }]],
  ['gives up on an error not worth a retry', { when: (error) => error < 2 }, [500, { error: 2 }]],
  ['asks functions anew', { delayMs: (error) => error * 7, factor: 1 }, [7, 14, 21, { error: 4 }]],
  ['lets the count change', { count: (_error, attempt) => (attempt < 2 ? 9 : 1) }, [500, { error: 2 }]],
  ['refuses a bad result', { delayMs: () => NaN }, [failure('RangeError', /delayMs .* not NaN/)]],
  [
    'never overflows the timer',
    { count: 1, delayMs: 1e12, maxDelayMs: Infinity },
    [2 ** 31 - 1, { error: 2 }],
  ],
])('%s', (_name, options, expected) => {
  expect(attempts({ jitter: 0, ...options })).toEqual(expected);
});

test('jitter cuts each wait by up to its share, after the cap', () => {
  vi.spyOn(Math, 'random').mockReturnValueOnce(0).mockReturnValueOnce(0.5).mockReturnValueOnce(0.99999);
  expect(attempts({ delayMs: 1000, maxDelayMs: 2000 })).toEqual([1000, 1500, 1000, { error: 4 }]);
});

test(
  'passes on values and completion, and resets on success if asked',
  marbles(({ cold, expectObservable }) => {
    const options = { count: 2, delayMs: 2, jitter: 0 };
    expectObservable(cold('-a|').pipe(retryWithBackoff(options))).toBe('-a|');
    expectObservable(cold('|').pipe(retryWithBackoff(options))).toBe('|');
    expectObservable(cold('a#').pipe(retryWithBackoff(options))).toBe('a--a----a#');
    const resetting = cold('a#').pipe(retryWithBackoff({ ...options, resetOnSuccess: true }));
    expectObservable(resetting, '^----------!').toBe('a--a--a--a');
  }),
);

test(
  'an unsubscribe during the wait ends the retries',
  marbles(({ cold, expectObservable, expectSubscriptions }) => {
    const source = cold('-#');
    expectObservable(source.pipe(retryWithBackoff()), '^--!').toBe('-');
    expectSubscriptions(source.subscriptions).toBe('^!');
  }),
);

test('stops a synchronous source', () => {
  const source = firehose();
  collect(source.pipe(retryWithBackoff(), take(2)));
  expect(source.sent).toBe(2);
});

test('refuses a bad setting at once', () => {
  expect(() => retryWithBackoff({ jitter: 2 })).toThrow(
    'retryWithBackoff: jitter must be a number, from 0 to 1, not 2',
  );
  expect(() => retryWithBackoff({ count: '3' })).toThrow("count must be a whole number, 0 or more, not '3'");
});
