import { map } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { expect, test } from 'vitest';
import { search } from './search.ts';

const run = (body) => new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(body);
const STATUS = { s: 'searching', f: 'found', x: 'failed', i: 'idle' };
const statuses = (typed$, findFoxes) => search(typed$, findFoxes).pipe(map(({ status }) => status));

test('waits for a pause, and cancels a request that a newer one overtakes', () => {
  run(({ cold, expectObservable, expectSubscriptions }) => {
    const request$ = cold('1s (r|)');
    expectObservable(statuses(cold('ab 498ms c'), () => request$)).toBe('251ms s 498ms s 999ms f', STATUS);
    expectSubscriptions(request$.subscriptions).toBe(['251ms ^ 498ms !', '750ms ^ 999ms !']);
  });
});

test('tries three times, and goes on after giving up', () => {
  run(({ cold, expectObservable }) => {
    const typed$ = cold('a 999ms b', { a: 'fox', b: ' ' });
    expectObservable(statuses(typed$, () => cold('#'))).toBe('250ms s 599ms x 399ms i', STATUS);
  });
});
