import fc from 'fast-check';
import { concat, EMPTY, of, range, Subject, throwError } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { failure, firehose } from '../fixtures/streams.ts';
import { toAsyncIterable, toReadableStream } from '../index.ts';

async function drain(iterable) {
  const seen = [];
  try {
    for await (const value of iterable) seen.push(value);
    return [...seen, '|'];
  } catch (error) {
    return [...seen, { error }];
  }
}

describe.each([toAsyncIterable, toReadableStream])('%o', (bridge) => {
  test.each([
    ['an empty source', EMPTY, {}, ['|']],
    ['a source that fits', of(1, undefined), { capacity: 2 }, [1, undefined, '|']],
    [
      'an error after the queued values',
      concat(
        of(1),
        throwError(() => 'x'),
      ),
      {},
      [1, { error: 'x' }],
    ],
    ['the oldest under drop', range(9), { capacity: 2, overflow: 'drop' }, [0, 1, '|']],
    ['the newest under latest', range(9), { capacity: 2, overflow: 'latest' }, [7, 8, '|']],
    ['an overflow', range(9), { capacity: 2 }, [0, 1, failure('OverflowError', /queue of 2/)]],
  ])('gives %s', async (_name, source, options, expected) => {
    expect(await drain(bridge(source, options))).toEqual(expected);
  });

  test('an overflow stops a synchronous source', async () => {
    const source = firehose();
    expect(await drain(bridge(source))).toHaveLength(129);
    expect(source.sent).toBe(129);
  });

  test('leaving the loop unsubscribes', async () => {
    const source = new Subject();
    setTimeout(() => source.next(1));
    for await (const value of bridge(source)) if (value === 1) break;
    expect(source.observed).toBe(false);
  });

  test('refuses bad options at once', () => {
    expect(() => bridge(EMPTY, { overflow: 'oldest' })).toThrow(
      "overflow must be one of 'error', 'drop', 'latest'",
    );
    expect(() => bridge(EMPTY, { overflow: 'latest', capacity: 0 })).toThrow(`${bridge.name}: capacity`);
  });
});

test('each loop is a subscription of its own', async () => {
  const iterable = toAsyncIterable(of(1));
  expect([await drain(iterable), await drain(iterable)]).toEqual([
    [1, '|'],
    [1, '|'],
  ]);
});

test('of several waiting reads, one gets the error and the rest the end', async () => {
  const source = new Subject();
  const iterator = toAsyncIterable(source)[Symbol.asyncIterator]();
  const reads = Promise.allSettled([iterator.next(), iterator.next(), iterator.next()]);
  source.next(1);
  source.error('x');
  expect((await reads).map(({ value, reason }) => value ?? reason)).toEqual([
    { done: false, value: 1 },
    'x',
    { done: true },
  ]);
});

test('cancelling ends a read that waits on a silent source', async () => {
  const source = new Subject();
  const reader = toReadableStream(source).getReader();
  const read = reader.read();
  await new Promise(setImmediate);
  await reader.cancel();
  expect([await read, source.observed]).toEqual([{ done: true }, false]);
});

test('any mix of values and reads matches a model of the queue', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.boolean(), { size: 'medium' }),
      fc.nat(3),
      fc.constantFrom('drop', 'latest'),
      async (moves, room, overflow) => {
        const capacity = overflow === 'latest' ? room + 1 : room;
        const source = new Subject();
        const iterator = toAsyncIterable(source, { capacity, overflow })[Symbol.asyncIterator]();
        const [reads, expected, queue] = [[], [], []];
        moves.forEach((isRead, value) => {
          if (isRead) reads.push(iterator.next());
          else {
            source.next(value);
            queue.push(value);
          }
          if (reads.length > expected.length) expected.push(...queue.splice(0, 1));
          if (queue.length > capacity) queue[overflow === 'drop' ? 'pop' : 'shift']();
        });
        await iterator.return();
        expect((await Promise.all(reads)).flatMap(({ done, value }) => (done ? [] : [value]))).toEqual(
          expected,
        );
      },
    ),
    { seed: 1 },
  ));
