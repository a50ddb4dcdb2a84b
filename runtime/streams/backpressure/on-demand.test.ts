import { BehaviorSubject, count, lastValueFrom, NEVER, of, Subject, take, tap, toArray } from 'rxjs';
import { expect, test, vi } from 'vitest';
import { collect, failure, marbles } from '../fixtures/streams.ts';
import { onDemand } from '../index.ts';

function counter() {
  const state = { made: 0, closed: false };
  function* numbers() {
    try {
      for (;;) yield state.made++;
    } finally {
      state.closed = true;
    }
  }
  return { state, numbers };
}

test.each([
  ['gives what is asked for', 'abcd', '-1-0-2-----', '-a---(bc)'],
  ['completes when a pull finds the end', 'a', '-1-1', '-a-|'],
  ['completes on an empty source', '', '-1', '-|'],
  ['completes with its requests', 'abc', '-1-|', '-a-|'],
  ['fails with its requests', 'abc', '-1-#', '-a-#'],
])('%s', (_name, letters, requests, expected) =>
  marbles(({ cold, expectObservable }) => {
    expectObservable(onDemand(letters, cold(requests, [0, 1, 2]))).toBe(expected);
  })(),
);

test('never reads ahead, and closes the iterator on unsubscribe', () => {
  const { state, numbers } = counter();
  const requests = new Subject();
  const subscription = onDemand(numbers, requests).subscribe();
  expect(state.made).toBe(0);
  requests.next(3);
  subscription.unsubscribe();
  expect([state, requests.observed]).toEqual([{ made: 3, closed: true }, false]);
});

test('stops in the middle of an unbounded request', () => {
  const { state, numbers } = counter();
  expect(collect(onDemand(numbers, of(Infinity)).pipe(take(2)))).toEqual([0, 1, '|']);
  expect(state).toEqual({ made: 2, closed: true });
});

test('keeps the stack flat when each value asks for the next', () => {
  const requests = new BehaviorSubject(1);
  const each = onDemand(counter().numbers, requests).pipe(tap(() => requests.next(1)));
  expect(collect(each.pipe(take(50_000), count()))).toEqual([50_000, '|']);
});

test('pulls an async source one value at a time, and meets requests that have completed', async () => {
  let [busy, most, made] = [0, 0, 0];
  const iterator = {
    async next() {
      most = Math.max(most, ++busy);
      await new Promise(setImmediate);
      busy--;
      return { value: made++ };
    },
    return: vi.fn(),
  };
  const pulled = onDemand({ [Symbol.asyncIterator]: () => iterator }, of(1, 2));
  expect(await lastValueFrom(pulled.pipe(toArray()))).toEqual([0, 1, 2]);
  expect([most, made, iterator.return.mock.calls.length]).toEqual([1, 3, 1]);
});

test('a throw or a rejection is the error', async () => {
  function* throwing() {
    yield 1;
    throw 'sync';
  }
  async function* rejecting() {
    yield* throwing();
  }
  expect(collect(onDemand(throwing, of(5)))).toEqual([1, { error: 'sync' }]);
  await expect(lastValueFrom(onDemand(rejecting, of(5)))).rejects.toBe('sync');
});

test('a bad request or source is an error that names it', () => {
  expect(collect(onDemand([1], of(-1)))).toEqual([failure('RangeError', /a request must be .* not -1/)]);
  expect(collect(onDemand(NEVER, of(1)))).toEqual([failure('TypeError', /must be an iterable/)]);
});
