import { EMPTY, finalize, interval, NEVER, of, Subject, take, throwError, timer } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { testObserver } from 'teascope/testing';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.useRealTimers());

const failure = new RangeError('far');
const observers = {
  open: () => testObserver(NEVER),
  empty: () => testObserver(EMPTY),
  values: () => testObserver(of({ a: 1 }, 2)),
  failed: () => testObserver(throwError(() => failure)),
  unsubscribed: () => testObserver(NEVER).unsubscribe(),
};

test.each([
  ['assertValues', [{ a: 1 }, 2], ['values']],
  ['assertValues', [2, { a: 1 }], []],
  ['assertValues', [{ a: '1' }, 2], []],
  ['assertValueCount', [2], ['values']],
  ['assertNoValues', [], ['open', 'empty', 'failed', 'unsubscribed']],
  ['assertError', [], ['failed']],
  ['assertError', [Error], ['failed']],
  ['assertError', [TypeError], []],
  ['assertError', [failure], ['failed']],
  ['assertError', [new RangeError('near')], []],
  ['assertNoErrors', [], ['open', 'empty', 'values', 'unsubscribed']],
  ['assertComplete', [], ['empty', 'values']],
  ['assertNotComplete', [], ['open', 'failed', 'unsubscribed']],
  ['assertUnsubscribed', [], ['empty', 'values', 'failed', 'unsubscribed']],
  ['assertSubscribed', [], ['open']],
])('%s(%o) holds for %j alone', (assertion, args, holdsFor) => {
  for (const [name, make] of Object.entries(observers)) {
    const observer = make();
    if (holdsFor.includes(name)) expect(observer[assertion](...args)).toBe(observer);
    else expect(() => observer[assertion](...args), name).toThrow(/^Expected /);
  }
});

test('a failure says what the stream did', () => {
  expect(() => observers.values().assertValues(3)).toThrow(
    'Expected the values [ 3 ], but the stream sent 2 values, [ { a: 1 }, 2 ], and completed.',
  );
  expect(() => observers.failed().assertComplete()).toThrow(
    "Expected completion, but the stream sent no values and failed with RangeError: 'far'.",
  );
  expect(() => testObserver(Promise.resolve())).toThrow('takes a stream');
});

test('unsubscribe tears down, and no more values come', () => {
  const source = new Subject();
  const teardown = vi.fn();
  const observer = testObserver(source.pipe(finalize(teardown))).unsubscribe();
  source.next(1);
  expect(observer.values).toEqual([]);
  expect(teardown).toHaveBeenCalledOnce();
});

test('awaits the end, or a count', async () => {
  const observer = testObserver(interval(1).pipe(take(3)));
  expect((await observer.awaitCount(1, 30_000)).values).toContain(0);
  expect((await observer.awaitEnd(30_000)).values).toEqual([0, 1, 2]);
  expect((await observers.failed().awaitEnd()).error).toBe(failure);
});

test('does not wait for what can no longer come', async () => {
  await expect(observers.values().awaitCount(3, 1e9)).rejects.toThrow('and completed');
  await expect(observers.unsubscribed().awaitEnd(1e9)).rejects.toThrow('was unsubscribed');
  await expect(observers.open().awaitEnd(NaN)).rejects.toThrow('number of milliseconds');
});

test('under fake timers, streams follow the fake clock and time-outs the real one', async () => {
  vi.useFakeTimers();
  const observer = testObserver(timer(60_000));
  await expect(observer.awaitEnd(5)).rejects.toThrow('Expected the end within 5 ms');
  const ended = observer.awaitEnd(30_000);
  vi.advanceTimersByTime(60_000);
  expect((await ended).values).toEqual([0]);
});

test('follows a TestScheduler', () => {
  const observer = new TestScheduler(() => undefined).run(({ cold }) =>
    testObserver(cold('a 5s b|')).assertNoValues(),
  );
  expect(observer.assertComplete().values).toEqual(['a', 'b']);
});
