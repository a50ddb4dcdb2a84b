import { expect, test } from 'vitest';
import { expectDispatch, isDispatchExpected, takeDispatch } from './dispatch-sites.ts';

test('each action gives the call that last dispatched it, once, in whatever order they are taken', () => {
  const [held, passing] = [{ type: 'held' }, { type: 'passing' }];
  const [first, second, third] = ['a', 'b', 'c'].map((within) => ({ within }));
  expectDispatch(held, first);
  expectDispatch(passing, second);
  expect([held, passing].map(isDispatchExpected)).toEqual([true, true]);
  expect([passing, passing, held].map(takeDispatch)).toEqual([second, undefined, first]);

  expectDispatch(held, first);
  expectDispatch(passing, second);
  expectDispatch(held, third);
  expect([held, held, passing].map(takeDispatch)).toEqual([third, undefined, second]);
});
