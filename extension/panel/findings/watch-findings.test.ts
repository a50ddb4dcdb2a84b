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
  return (afterMs = 1000) => {
    vi.advanceTimersByTime(afterMs);
    const { state } = findings.diagnosis.value;
    return state === 'done' ? findings.shown.value.map(({ rule }) => rule) : state;
  };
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

test('a long search says that it is under way, and keeps what it finds in events that are trimmed meanwhile', async () => {
  const trace = await traceOf(({ range }) => [failing(1).subscribe(), range(40_000).subscribe()]);
  const whole = new RecordingIndex();
  const index = signal(whole);
  const rulesShown = watching(index);
  expect(rulesShown(10)).toEqual([]);

  // Each reading of the clock takes a slice's time, so a slice is one step.
  const now = performance.now.bind(performance);
  let readings = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now() + 3 * readings++);
  whole.add(trace.recordings[0].events, 200);
  let shown = [];
  for (let ms = 0; shown.length === 0 && ms < 5000; ms++) shown = rulesShown(1);
  expect(shown).toBe('searching');
  index.value = RecordingIndex.of({ events: trim(whole, whole.events.length), now: whole.now });
  expect(rulesShown(5000)).toEqual(['unhandled-error']);
});
