import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { NONE, playwrightTally, summary, vitestTally, withOutcome } from './tally.ts';

const unitTest = (fullName, status, ...failureMessages) => ({ fullName, status, failureMessages });
const unitTests = (...assertionResults) =>
  vitestTally(JSON.stringify({ testResults: [{ name: resolve('runtime/a.test.ts'), assertionResults }] }));

const spec = (title, status, message?) => ({
  file: 'b.spec.ts',
  title,
  tests: [{ status, results: [{ error: message && { message } }] }],
});

test('adds up both runners, and names each failure with its cause', () => {
  const unit = unitTests(unitTest('adds', 'passed'), unitTest('sorts', 'failed', 'Error: unsorted\n  at a'));
  const inGroup = { specs: [spec('closes', 'unexpected', '\u001b[31mTimeout\u001b[39m')] };
  const specs = [
    spec('opens', 'expected'),
    spec('reloads', 'flaky', 'Error: gone'),
    spec('zooms', 'skipped'),
  ];
  const browser = playwrightTally(JSON.stringify({ suites: [{ specs, suites: [inGroup] }] }));
  expect(summary([unit, browser]).split('\n')).toEqual([
    'Failed: runtime/a.test.ts › sorts: Error: unsorted',
    'Failed: b.spec.ts › reloads: Error: gone',
    'Failed: b.spec.ts › closes: Timeout',
    '2 passed, 3 failed, 1 skipped',
  ]);
});

test('mentions skipped tests only if there are any', () => {
  expect(summary([unitTests(unitTest('adds', 'passed'))])).toBe('1 passed, 0 failed');
  expect(summary([unitTests(unitTest('adds', 'skipped'))])).toBe('0 passed, 0 failed, 1 skipped');
});

test('a runner that fails without a failing test counts as a failure', () => {
  expect(summary([withOutcome({ ...NONE, passed: 3 }, 'Vitest', false)])).toBe(
    'Failed: Vitest failed outside any test\n3 passed, 1 failed',
  );
  expect(withOutcome({ ...NONE, failures: ['a', 'b'] }, 'Vitest', false).failures).toEqual(['a', 'b']);
  expect(withOutcome(NONE, 'Vitest', true).failures).toEqual([]);
});
