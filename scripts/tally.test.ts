import { expect, test } from 'vitest';
import { NONE, playwrightTally, summary, vitestTally, withOutcome } from './tally.ts';

test('adds up both runners, and mentions skipped tests only if there are any', () => {
  const unit = vitestTally('{"numTotalTests":10,"numPassedTests":9,"numFailedTests":1}');
  const e2e = playwrightTally('{"stats":{"expected":4,"unexpected":1,"flaky":1,"skipped":2}}');
  expect(summary([unit])).toBe('9 passed, 1 failed');
  expect(summary([unit, e2e])).toBe('13 passed, 3 failed, 2 skipped');
});

test('a runner that fails without a failing test counts as a failure', () => {
  expect(summary([withOutcome({ ...NONE, passed: 3 }, false)])).toBe('3 passed, 1 failed');
  expect(summary([withOutcome({ ...NONE, failed: 2 }, false)])).toBe('0 passed, 2 failed');
  expect(summary([withOutcome(NONE, true)])).toBe('0 passed, 0 failed');
});
