export interface Tally {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

export const NONE: Tally = { passed: 0, failed: 0, skipped: 0 };

export function vitestTally(json: string): Tally {
  const report = JSON.parse(json) as Record<`num${'Total' | 'Passed' | 'Failed'}Tests`, number>;
  const { numTotalTests: total, numPassedTests: passed, numFailedTests: failed } = report;
  return { passed, failed, skipped: total - passed - failed };
}

export function playwrightTally(json: string): Tally {
  const { stats } = JSON.parse(json) as {
    stats: Record<'expected' | 'unexpected' | 'flaky' | 'skipped', number>;
  };
  return { passed: stats.expected, failed: stats.unexpected + stats.flaky, skipped: stats.skipped };
}

/** A runner can fail with no test failing, as when a file does not compile. That counts as one. */
export function withOutcome(tally: Tally, succeeded: boolean): Tally {
  return succeeded ? tally : { ...tally, failed: Math.max(tally.failed, 1) };
}

export function summary(tallies: readonly Tally[]): string {
  const total = (key: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  const skipped = total('skipped') > 0 ? `, ${total('skipped')} skipped` : '';
  return `${total('passed')} passed, ${total('failed')} failed${skipped}`;
}
