import { test as base, type BrowserContext } from '@playwright/test';
import type { Trace } from '../../trace/events.ts';
import { saveTrace } from '../save-trace.ts';
import type { Assembly } from './assembly.ts';
import { Collector, traceOf } from './collector.ts';

/** A moment in a test, from `teascope.mark()`. */
export interface Mark {
  readonly __brand: 'teascope mark';
}

/** What the app under test has recorded. Give it to `expect`. */
export interface Teascope {
  /** All that every page, frame and worker has recorded so far, those that are gone too. */
  trace(): Promise<Trace>;
  /** This moment, for the `since` of a matcher. */
  mark(): Promise<Mark>;
  /** Also collects from a context that the test made itself. */
  watch(context: BrowserContext): Promise<void>;
}

export interface TeascopeOptions {
  /** When to save a test's trace and attach it to the report. */
  teascopeTrace: 'on-failure' | 'on' | 'off';
}

export const collectors = new WeakMap<Teascope, Collector>();
/** The id of each recording's last event at a mark. */
export const marks = new WeakMap<Mark, Map<Assembly, number>>();

/**
 * Playwright's `test`, with the `teascope` fixture.
 *
 * ```ts
 * test('leaving the chat ends its streams', async ({ page, teascope }) => {
 *   await page.goto('/');
 *   const since = await teascope.mark();
 *   await page.getByText('Chat').click();
 *   await page.getByText('Leave').click();
 *   await expect(teascope).toHaveNoOpenSubscriptions({ since });
 * });
 * ```
 */
export const test = base.extend<{ teascope: Teascope } & TeascopeOptions>({
  teascopeTrace: ['on-failure', { option: true }],
  teascope: [
    async ({ context, teascopeTrace }, use, testInfo) => {
      if (!['on-failure', 'on', 'off'].includes(teascopeTrace)) {
        throw new TypeError(
          `teascopeTrace must be 'on-failure', 'on' or 'off', not ${String(teascopeTrace)}`,
        );
      }
      const collector = new Collector();
      const teascope = faceOf(collector);
      await collector.watch(context);
      await use(teascope);

      const failed = testInfo.status !== 'passed' && testInfo.status !== 'skipped';
      const wanted = teascopeTrace === 'on' || (teascopeTrace === 'on-failure' && failed);
      const trace = wanted ? await teascope.trace() : undefined;
      await collector.stop();
      if (!trace?.recordings.length) return;
      const path = testInfo.outputPath('trace.teascope.jsonl.gz');
      saveTrace(path, trace);
      // `attach` would make a second copy beside it.
      testInfo.attachments.push({ name: 'teascope', path, contentType: 'application/gzip' });
    },
    { auto: true },
  ],
});

function faceOf(collector: Collector): Teascope {
  const teascope: Teascope = {
    trace: async () => traceOf(await collector.snapshot()),
    watch: (context) => collector.watch(context),
    async mark() {
      const { all } = await collector.snapshot();
      const mark = {} as Mark;
      marks.set(mark, new Map(all.map((assembly) => [assembly, assembly.index.events.at(-1)?.id ?? 0])));
      return mark;
    },
  };
  collectors.set(teascope, collector);
  return teascope;
}
