import { expect, test } from 'vitest';
import { until } from '../fixtures/time.ts';
import { inTurns } from './in-turns.ts';

test('one call leads to all the turns, one to a task, and further calls meanwhile add none', async () => {
  let turns = 0;
  const run = inTurns(() => ++turns < 3);
  run();
  run();
  await Promise.resolve();
  expect(turns).toBe(1);
  await until(() => expect(turns).toBe(3));
  run();
  expect(turns).toBe(4);
});
