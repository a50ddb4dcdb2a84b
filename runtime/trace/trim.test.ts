import fc from 'fast-check';
import { NEVER, of, Subject, switchMap, take } from 'rxjs';
import { element, start } from 'teascope';
import { record } from 'teascope/record';
import { expect, test } from 'vitest';
import { parseTrace } from './file/parse.ts';
import { serializeTrace } from './file/serialize.ts';
import { RecordingIndex } from './recording-index.ts';
import { trim } from './trim.ts';

const ACTIONS = ['subscribe', 'unsubscribe', 'emit', 'start', 'stop', 'dispatch'];

function play(actions) {
  const recording = record();
  const source = new Subject();
  const subscriptions = [];
  const programs = [];
  const counter = element({
    name: 'counter',
    update: (count) => ({ model: count + 1, cmds: [{ id: 'wait' }] }),
    subscriptions: (count) => (count % 2 ? [{ id: 'odd' }] : []),
  });
  const perform = {
    subscribe: () =>
      subscriptions.push(
        source
          .pipe(
            switchMap((n) => (n % 2 ? NEVER : of(n))),
            take(2),
          )
          .subscribe(),
      ),
    unsubscribe: () => subscriptions.shift()?.unsubscribe(),
    emit: (n) => source.next(n),
    start: () => programs.push(start(counter, { model: 0, runCmd: () => NEVER, runSub: () => NEVER })),
    stop: () => programs.shift()?.stop(),
    dispatch: () => programs.at(-1)?.dispatch('up'),
  };
  actions.forEach((action, n) => perform[action](n));
  const [whole] = recording.trace().recordings;
  recording.stop();
  return whole;
}

const trimmed = (index, share) => {
  const count = Math.round(index.events.length * share);
  return RecordingIndex.of({ events: [...trim(index, count), ...index.events.slice(count)], now: index.now });
};

const ancestry = (entry) => (entry ? [entry.id, ...ancestry(entry.parent)] : []);

const present = (index) => ({
  open: [...index.open].map(ancestry),
  effects: [...index.effects.values()]
    .filter(({ end }) => !end)
    .map(({ id, subscription }) => [id, subscription?.id]),
  programs: [...index.programs.values()].filter(({ end }) => !end).map(({ id, model }) => [id, model]),
});

test('trimming, once or twice, keeps the present and counts all that it drops', () => {
  const shares = fc.array(
    fc.integer({ min: 0, max: 20 }).map((n) => n / 20),
    { minLength: 1, maxLength: 2 },
  );
  const property = fc.property(
    fc.array(fc.constantFrom(...ACTIONS), { size: 'medium' }),
    shares,
    (actions, cuts) => {
      const recording = play(actions);
      const whole = RecordingIndex.of(recording);
      const rest = cuts.reduce(trimmed, whole);

      expect(present(rest)).toEqual(present(whole));
      const dropped = rest.gaps.reduce((sum, gap) => sum + gap.dropped, 0);
      expect(rest.events.length - rest.gaps.length + dropped).toBe(whole.events.length);
      for (const { id, steps } of rest.programs.values()) {
        expect(steps).toEqual(
          whole.programs.get(id).steps.filter(({ event }) => rest.event(event.id) === event),
        );
      }
      const trace = { recordings: [{ ...recording, events: rest.events }] };
      expect(parseTrace(serializeTrace(trace))).toEqual(trace);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 80 });
});

test('trimming everything leaves only openings, notices and one gap', () => {
  const { events, now } = play(['start', 'dispatch', 'dispatch', 'subscribe', 'unsubscribe']);
  const notice = {
    id: events.at(-1).id + 1,
    time: now,
    cause: 0,
    kind: 'notice',
    text: 'Two copies of RxJS',
  };
  const rest = trimmed(RecordingIndex.of({ events: [...events, notice], now }), 1);
  expect(rest.events.map(({ kind }) => kind)).toEqual(['init', 'cmd-started', 'subscribe', 'gap', 'notice']);
  expect(rest.gaps[0].models).toEqual([{ program: events[0].id, model: 2 }]);
});
