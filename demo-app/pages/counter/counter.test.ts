import { runSteps } from 'teascope';
import { expect, test } from 'vitest';
import { counter, initialModel } from './counter.ts';

test('counts up, down and back to zero', () => {
  const steps = runSteps(counter, { count: 5 }, [
    { type: 'Increment' },
    { type: 'Decrement' },
    { type: 'Reset' },
  ]);
  expect(steps.map(({ model }) => model.count)).toEqual([6, 5, 0]);
});

test('at zero, Decrement and Reset change nothing', () => {
  const steps = runSteps(counter, initialModel, [{ type: 'Decrement' }, { type: 'Reset' }]);
  expect(steps.map(({ changed }) => changed)).toEqual([false, false]);
});
