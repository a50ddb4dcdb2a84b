import { EMPTY, take } from 'rxjs';
import { expect, test } from 'vitest';
import { collect, firehose, marbles } from '../fixtures/streams.ts';
import { andThen } from '../index.ts';

test.each([
  ['goes on after completion', '-a-|', '-b|', '^------', '----b|', ['---^-!']],
  ['stops at an error', '-#', '-b|', '^------', '-#', []],
  ['passes on an error of the sequel', '-|', '-#', '^------', '--#', ['-^!']],
  ['waits on a silent source', '-', '-b|', '^--!', '-', []],
  ['unsubscribes from the sequel', '-|', '-b--c', '^--!', '--b', ['-^-!']],
])('%s', (_name, first, second, window, expected, sequelWindows) =>
  marbles(({ cold, expectObservable, expectSubscriptions }) => {
    const sequel = cold(second);
    expectObservable(cold(first).pipe(andThen(sequel)), window).toBe(expected);
    expectSubscriptions(sequel.subscriptions).toBe(sequelWindows);
  })(),
);

test('stops a synchronous sequel', () => {
  const sequel = firehose();
  expect(collect(EMPTY.pipe(andThen(sequel), take(2)))).toEqual([0, 1, '|']);
  expect(sequel.sent).toBe(2);
});
