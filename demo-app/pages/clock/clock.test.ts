import { runSteps } from 'teascope';
import { expect, test } from 'vitest';
import { clock, initialModel } from './clock.ts';

test('asks for ticks only while it runs', () => {
  const msgs = ['Start', 'Tick', 'Stop', 'Start', 'Reset'].map((type) => ({ type }));
  const steps = runSteps(clock, initialModel, [null, ...msgs]);
  expect(steps.map(({ model, subs }) => [model.seconds, ...subs.map(({ id }) => id)])).toEqual([
    [0],
    [0, 'tick'],
    [1, 'tick'],
    [1],
    [1, 'tick'],
    [0],
  ]);
});
