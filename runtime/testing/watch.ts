import { AssertionError } from 'node:assert';
import { isPromiseLike } from '../program/result.ts';
import { record } from '../record/record.ts';
import type { RecordOptions } from '../record/recorder.ts';
import type { Trace } from '../trace/events.ts';
import { diagnose, type DiagnoseOptions } from '../trace/findings/diagnose.ts';
import { checkOptions } from '../trace/findings/options.ts';
import { RecordingIndex } from '../trace/recording-index.ts';
import { leaksOf, type LeakOptions } from './leaks.ts';
import { holdMarbleTests } from './marble-tests.ts';
import { reportFindings, reportLeaks } from './report.ts';
import { saveTrace } from './save-trace.ts';

export interface WatchOptions extends DiagnoseOptions, LeakOptions, RecordOptions {
  /** Where to save the trace if there is a leak or a finding. */
  readonly traceFile?: string;
}

export interface StreamWatch {
  /** Stops watching, and throws if a subscription is still open or there is a finding. */
  verify(): void;
  /** Stops watching, and checks nothing. */
  stop(): void;
}

/**
 * Wraps the body of a test, so that it fails if it leaves a subscription open or causes a finding.
 *
 * ```ts
 * test('closing the dialog ends its polling', withTeascope(async () => {
 *   const dialog = await openDialog();
 *   dialog.close();
 * }));
 * ```
 */
export function withTeascope<This, Args extends unknown[], Result>(
  body: (this: This, ...args: Args) => Result,
  options: WatchOptions = {},
): (this: This, ...args: Args) => Result {
  function watched(this: This, ...args: Args): Result {
    if (args.length < body.length) {
      throw new TypeError(
        'withTeascope cannot wait for a done callback: return a promise, or use watchStreams',
      );
    }
    const watch = watchStreams(options);
    function pass<T>(result: T): T {
      watch.verify();
      return result;
    }
    function fail(error: unknown): never {
      watch.stop();
      throw error;
    }
    try {
      const result = body.apply(this, args);
      return isPromiseLike(result) ? (result.then(pass, fail) as Result) : pass(result);
    } catch (error) {
      return fail(error);
    }
  }
  // Vitest reads the names of a test's fixtures from its source.
  return Object.assign(watched, { toString: () => body.toString() });
}

/**
 * The same check in two halves, for hooks.
 *
 * ```ts
 * let watch: StreamWatch;
 * beforeEach(() => void (watch = watchStreams()));
 * afterEach(() => watch.verify());
 * ```
 */
export function watchStreams(options: WatchOptions = {}): StreamWatch {
  checkOptions(options);
  const recorded = record(options);
  const endMarbleTests = holdMarbleTests();

  function stop(): void {
    try {
      endMarbleTests();
    } finally {
      recorded.stop();
    }
  }

  return {
    stop,
    verify() {
      stop();
      const trace = recorded.trace();
      const problems = problemsOf(trace, options);
      if (problems.length === 0) return;
      if (options.traceFile) {
        saveTrace(options.traceFile, trace);
        problems.push(`To see it all: npx teascope view ${options.traceFile}`);
      }
      throw new AssertionError({ message: problems.join('\n\n') });
    },
  };
}

function problemsOf(trace: Trace, options: WatchOptions): string[] {
  const recording = trace.recordings[0]!;
  const index = RecordingIndex.of(recording);
  const findings = diagnose(trace, options);
  const leaks = leaksOf(index, 0, options).map((subscription) => ({ recording, subscription }));
  return [
    // A check that could not see the streams must not pass.
    ...index.notices.map(({ text }) => text),
    ...(findings.length ? ['Teascope has findings.', reportFindings(trace, findings)] : []),
    ...(leaks.length ? ['The test left subscriptions open.', reportLeaks(leaks)] : []),
  ];
}
