import { signal } from '@preact/signals';
import { expect, onTestFinished, test, vi } from 'vitest';
import { failing } from '../../../runtime/trace/findings/fixtures/app.ts';
import { traceOf } from '../../../runtime/trace/findings/fixtures/cases.ts';
import { scope } from '../../../runtime/record/components/scope.ts';
import { RecordingIndex } from '../../../runtime/trace/recording-index.ts';
import { trim } from '../../../runtime/trace/trim.ts';
import { Store } from '../store/store.ts';
import { watchFindings } from './watch-findings.ts';

function watching(index, cleared = () => 0) {
  vi.useFakeTimers();
  const findings = watchFindings({
    index,
    recording: signal('page'),
    filter: signal({ showLibrary: false }),
    setting: (_, initial) => [signal(initial), () => {}],
    cleared,
  });
  onTestFinished(() => (findings.stop(), void vi.useRealTimers()));
  return () => (vi.advanceTimersByTime(1000), findings.shown.value.map(({ rule }) => rule));
}

test('a finding stays when its events are trimmed, and goes when the user clears them', async () => {
  const whole = RecordingIndex.of((await traceOf(() => failing(1).subscribe())).recordings[0]);
  const emptied = () => RecordingIndex.of({ events: trim(whole, whole.events.length), now: whole.now });
  const index = signal(whole);
  let cleared = 0;
  const rulesShown = watching(index, () => cleared);

  expect(rulesShown()).toEqual(['unhandled-error']);
  index.value = emptied();
  expect(rulesShown()).toEqual(['unhandled-error']);
  cleared = whole.events.length;
  index.value = emptied();
  expect(rulesShown()).toEqual([]);
});

test('a leak at the end of a batch shows only once the page has no more to send', async () => {
  const trace = await traceOf(({ interval }) => {
    const page = scope('Page');
    page.run(() => interval(60_000).subscribe());
    page.destroy();
  });
  const store = new Store();
  store.open('page');
  const rulesShown = watching(signal(store.indexOf('page')));
  store.add('page', trace.recordings[0].events, 0, true);
  expect(rulesShown()).toEqual([]);
  store.add('page', [], 0);
  expect(rulesShown()).toEqual(['subscription-leak']);
});
