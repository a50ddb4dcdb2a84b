import { connectable, defer, of, repeat, ReplaySubject, retry, Subject, take } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { collect, firehose, marbles } from '../fixtures/streams.ts';
import { autoConnect, refCounted, resettable } from '../index.ts';

const SOURCES = [
  ['a plain stream', (source) => source],
  ['a connectable', connectable],
  ['a resettable', resettable],
];

describe.each(SOURCES)('autoConnect on %s', (_kind, wrap) => {
  test(
    'connects at the nth arrival, and stays',
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold('-a-b-c-|');
      const shared = wrap(source).pipe(autoConnect(2));
      expectObservable(shared, '^!').toBe('-');
      expectObservable(shared, '--^-!').toBe('---a');
      expectObservable(shared, '------^').toBe('-------c-|');
      expectSubscriptions(source.subscriptions).toBe('--^------!');
    }),
  );

  test('connects at once for 0, and hands over the connection', () => {
    const source = new Subject();
    let connection;
    wrap(source).pipe(autoConnect(0, (given) => (connection = given)));
    expect(source.observed).toBe(true);
    connection.unsubscribe();
    expect(source.observed).toBe(false);
  });

  test('gives a synchronous source to all who waited', () => {
    const shared = wrap(of(1, 2)).pipe(autoConnect(2));
    expect([collect(shared), collect(shared)]).toEqual([
      [1, 2, '|'],
      [1, 2, '|'],
    ]);
  });
});

describe.each(SOURCES)('refCounted on %s', (_kind, wrap) => {
  test(
    'needs the threshold at once, and holds until the last leaves',
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold('-a-b-c-d');
      const shared = wrap(source).pipe(refCounted({ subscribers: 2 }));
      expectObservable(shared, '^!').toBe('-');
      expectObservable(shared, '--^-----!').toBe('-----a-b');
      expectObservable(shared, '----^-!').toBe('-----a');
      expectSubscriptions(source.subscriptions).toBe('----^---!');
    }),
  );

  test(
    'stays through the grace period, and starts afresh after it',
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold('-a-b-c-d-e');
      const shared = wrap(source).pipe(refCounted({ graceMs: 3 }));
      expectObservable(shared, '^-!').toBe('-a');
      expectObservable(shared, '----^-!').toBe('-----c');
      expectObservable(shared, '----------^-!').toBe('-----------a');
      expectSubscriptions(source.subscriptions).toBe(['^--------!', '----------^----!']);
    }),
  );

  test.each(['|', '#'])('starts afresh when the source ends with %s in the grace period', (end) =>
    marbles(({ cold, expectObservable }) => {
      const shared = wrap(cold(`-a-${end}`)).pipe(refCounted({ graceMs: 100 }));
      expectObservable(shared, '^-!').toBe('-a');
      expectObservable(shared, '-----^').toBe(`------a-${end}`);
    })(),
  );

  test(
    'gives retry and repeat a fresh connection',
    marbles(({ cold, expectObservable }) => {
      expectObservable(wrap(cold('-a#')).pipe(refCounted({ graceMs: 9 }), retry(1))).toBe('-a-a#');
      expectObservable(wrap(cold('-a|')).pipe(refCounted(), repeat(2))).toBe('-a-a|');
      expectObservable(wrap(of('a')).pipe(refCounted(), repeat(2))).toBe('(aa|)');
    }),
  );

  test('does not connect again for one who subscribes from inside a value', () => {
    let runs = 0;
    let nested;
    const shared = wrap(defer(() => of(++runs, 'next'))).pipe(refCounted());
    shared.subscribe(() => (nested ??= collect(shared)));
    expect([runs, nested]).toEqual([1, ['next', '|']]);
  });
});

test('refCounted stops a synchronous source', () => {
  const source = firehose();
  expect(collect(source.pipe(refCounted(), take(2)))).toEqual([0, 1, '|']);
  expect(source.sent).toBe(2);
});

test('bad counts are refused', () => {
  expect(() => autoConnect(-1)).toThrow('autoConnect: subscribers must be a whole number, 0 or more, not -1');
  expect(() => refCounted({ subscribers: 0 })).toThrow('1 or more, not 0');
  expect(() => refCounted({ graceMs: Infinity })).toThrow('graceMs');
});

describe('resettable', () => {
  function counting() {
    let runs = 0;
    return resettable(
      defer(() => of(++runs)),
      { connector: () => new ReplaySubject() },
    );
  }

  test('keeps the outcome for late subscribers until reset', () => {
    const shared = counting();
    shared.connect();
    expect(collect(shared)).toEqual([1, '|']);
    shared.reset();
    const waiting = collect(shared);
    expect(waiting).toEqual([]);
    shared.connect();
    expect(waiting).toEqual([2, '|']);
  });

  test('starts afresh on a connect after the end', () => {
    const shared = counting();
    shared.connect();
    shared.connect();
    expect(collect(shared)).toEqual([2, '|']);
  });

  test('ignores reset and connect until the end, and keeps an error', () => {
    const source = new Subject();
    const shared = resettable(source);
    const seen = collect(shared);
    shared.reset();
    expect(shared.connect()).toBe(shared.connect());
    shared.reset();
    source.next(1);
    source.error('failed');
    expect([seen, collect(shared)]).toEqual([[1, { error: 'failed' }], [{ error: 'failed' }]]);
  });

  test('forgets its replay when disconnected', () => {
    const source = new Subject();
    const shared = resettable(source, { connector: () => new ReplaySubject() });
    const connection = shared.connect();
    source.next(1);
    connection.unsubscribe();
    expect([source.observed, collect(shared)]).toEqual([false, []]);
  });
});
