import { relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export interface Tally {
  readonly passed: number;
  readonly skipped: number;
  /** A line for each: which test it was, and why it failed. */
  readonly failures: readonly string[];
}

interface VitestReport {
  readonly testResults: readonly {
    readonly name: string;
    readonly assertionResults: readonly {
      readonly fullName: string;
      readonly status: string;
      readonly failureMessages: readonly string[];
    }[];
  }[];
}

interface PlaywrightSuite {
  readonly suites?: readonly PlaywrightSuite[];
  readonly specs?: readonly {
    readonly file: string;
    readonly title: string;
    readonly tests: readonly {
      readonly status: 'expected' | 'unexpected' | 'flaky' | 'skipped';
      readonly results: readonly { readonly error?: { readonly message?: string } }[];
    }[];
  }[];
}

interface Outcome {
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly file: string;
  readonly title: string;
  readonly message: string | undefined;
}

export const NONE: Tally = { passed: 0, skipped: 0, failures: [] };

export function vitestTally(json: string): Tally {
  const { testResults } = JSON.parse(json) as VitestReport;
  return tallyOf(
    testResults.flatMap(({ name, assertionResults }) =>
      assertionResults.map(({ fullName, status, failureMessages }) => ({
        status: status === 'passed' || status === 'failed' ? status : 'skipped',
        file: relative('.', name),
        title: fullName,
        message: failureMessages[0],
      })),
    ),
  );
}

export function playwrightTally(json: string): Tally {
  return tallyOf(outcomesIn(JSON.parse(json) as PlaywrightSuite));
}

function outcomesIn({ specs = [], suites = [] }: PlaywrightSuite): Outcome[] {
  const own = specs.flatMap(({ file, title, tests }) =>
    tests.map(({ status, results }): Outcome => ({
      status: status === 'expected' ? 'passed' : status === 'skipped' ? status : 'failed',
      file,
      title,
      message: results[0]?.error?.message,
    })),
  );
  return [...own, ...suites.flatMap(outcomesIn)];
}

function tallyOf(outcomes: readonly Outcome[]): Tally {
  const those = (wanted: Outcome['status']): Outcome[] => outcomes.filter(({ status }) => status === wanted);
  const failures = those('failed').map(
    ({ file, title, message = '' }) =>
      `${file} › ${title}: ${stripVTControlCharacters(message).split('\n')[0]}`,
  );
  return { passed: those('passed').length, skipped: those('skipped').length, failures };
}

/** A runner can fail with no test failing, as when a file does not compile. That counts as one. */
export function withOutcome(tally: Tally, runner: string, succeeded: boolean): Tally {
  if (succeeded || tally.failures.length > 0) return tally;
  return { ...tally, failures: [`${runner} failed outside any test`] };
}

/** It names the failures, since a long log is often read from its end. */
export function summary(tallies: readonly Tally[]): string {
  const total = (key: 'passed' | 'skipped'): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  const failures = tallies.flatMap((tally) => tally.failures);
  const skipped = total('skipped') > 0 ? `, ${total('skipped')} skipped` : '';
  const counts = `${total('passed')} passed, ${failures.length} failed${skipped}`;
  return [...failures.map((failure) => `Failed: ${failure}`), counts].join('\n');
}
