import { of, Subject, throwError } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { start, element } from '../../program/index.ts';
import { collect, failure, firehose, marbles } from '../fixtures/streams.ts';
import { andThen, asCompletable, asMaybe, asSingle, CardinalityError, zipSafe } from '../index.ts';

const breach = expect.any(CardinalityError);

describe.each(
  [
    [
      asSingle,
      [
        ['-a-|', '---(a|)', '^--!'],
        ['--|', '--#', '^-!'],
        ['-a-b-|', '---#', '^--!'],
      ],
    ],
    [
      asMaybe,
      [
        ['-a-|', '---(a|)', '^--!'],
        ['--|', '--|', '^-!'],
        ['-a-b-|', '---#', '^--!'],
      ],
    ],
    [
      asCompletable,
      [
        ['-a-|', '-#', '^!'],
        ['--|', '--|', '^-!'],
      ],
    ],
  ].map(([operator, cases]) => ({ name: operator.name, operator, cases })),
)('$name', ({ operator, cases }) => {
  test.each(cases)('turns %s into %s', (given, expected, window) =>
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold(given);
      expectObservable(source.pipe(operator())).toBe(expected, undefined, breach);
      expectSubscriptions(source.subscriptions).toBe(window);
    })(),
  );

  test(
    'passes on an error, waits on a silent source, and unsubscribes',
    marbles(({ cold, expectObservable, expectSubscriptions }) => {
      const silent = cold('-');
      expectObservable(operator(cold('--#'))).toBe('--#');
      expectObservable(operator(silent), '^--!').toBe('-');
      expectSubscriptions(silent.subscriptions).toBe('^--!');
    }),
  );

  test('stops a synchronous source at the breach, and names itself', () => {
    const source = firehose();
    expect(collect(operator(source))).toEqual([
      failure('CardinalityError', RegExp(`^${operator.name}: .* gave a`)),
    ]);
    expect(source.sent).toBe(operator === asCompletable ? 1 : 2);
  });
});

test('undefined counts as a value', () => {
  expect(collect(asSingle(of(undefined)))).toEqual([undefined, '|']);
});

test('a value sent from the error handler is not a second breach', () => {
  const source = new Subject();
  const errors = [];
  asCompletable(source).subscribe({ error: (error) => source.next(errors.push(error)) });
  source.next(0);
  expect(errors).toHaveLength(1);
});

test('one-shots serve as command results', () => {
  const results = {
    single: asSingle(of('got')),
    nothing: asCompletable(of()),
    sequel: asCompletable(of()).pipe(andThen(of('then'))),
    breach: asSingle(of(1, 2)),
    zipped: zipSafe([throwError(() => 'no')]),
  };
  const program = start(
    element({
      name: 'one-shots',
      initCmds: () => Object.keys(results),
      update: (model, msg) => ({ model: [...model, msg] }),
      errorToMsg: ({ cause }) => cause.name,
    }),
    { model: [], runCmd: (cmd) => results[cmd] },
  );
  expect(program.model).toEqual(['got', 'then', 'CardinalityError', 'AggregateError']);
});
