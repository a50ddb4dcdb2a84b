import fc from 'fast-check';
import { map, mergeMap, of, Subject } from 'rxjs';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { stopClock } from '../../fixtures/time.ts';
import { parseTrace, serializeTrace } from '../../trace/index.ts';
import { preview } from '../../trace/preview.ts';
import { recordLeft } from '../adapter/left-streams.ts';
import { digest, follower } from '../fixtures/history.ts';
import { browseInLibrary, inLibrary, subscribeInLibrary } from '../fixtures/library.ts';
import { recorded } from '../fixtures/recorded.ts';
import { record } from '../index.ts';
import * as rx from '../rxjs.ts';
import { leaseRecorder, runningRecorder } from '../shared-recorder.ts';
import { LibraryEvents } from './library-events.ts';

const BUFFER = { bufferMegabytes: 0.8 };
/** More than that buffer holds whole. */
const VISITS = 110;

beforeEach(stopClock);

test("a full buffer gives up a library's subscriptions before the app's, and says so once", () => {
  const index = recorded(BUFFER);
  browseInLibrary(VISITS, (visit) => rx.of({ visit }).subscribe());
  const { gaps, notices, roots, open } = index();
  const [librarys, apps] = [true, false].map((is) => roots.filter(({ start }) => start.library === is));
  expect(apps.map(({ values }) => preview(values[0].value))).toEqual(
    Array.from({ length: VISITS }, (_, visit) => `{visit: ${visit}}`),
  );
  expect(librarys.length).toBeLessThan(VISITS * 200);
  expect([gaps.length, open.size]).toEqual([0, 0]);
  expect(notices.map(({ text }) => text)).toEqual([expect.stringContaining('only libraries used')]);
});

test('what is left can be saved and opened', () => {
  const recording = record(BUFFER);
  browseInLibrary(VISITS, (visit) => rx.of({ visit }).subscribe());
  recording.stop();
  const trace = recording.trace();
  const outline = ({ recordings }) =>
    recordings[0].events.map(({ id, kind, cause }) => `${id} ${kind} ${cause}`).join();
  expect(outline(trace)).toContain('notice');
  expect(outline(parseTrace(serializeTrace(trace)))).toBe(outline(trace));
});

test('a buffer with room keeps them', () => {
  const index = recorded();
  browseInLibrary(VISITS);
  expect([index().roots.length, index().notices]).toEqual([VISITS * 200, []]);
});

test("a history that is all the app's own is seldom gone through, and a library's that follows it is again", () => {
  const index = recorded(BUFFER);
  const { buffer, clock } = runningRecorder();
  const searched = vi.spyOn(LibraryEvents.prototype, 'hasAnyIn');
  onTestFinished(() => searched.mockRestore());
  for (let second = 0; second < 150; second++) {
    rx.range(2000)
      .pipe(rx.map((n) => (second * 7919 + n * n) % 10_007))
      .subscribe();
    clock.skip(1000);
  }
  expect(searched.mock.calls.length).toBeGreaterThan(0);
  expect(searched.mock.calls.length).toBeLessThan(buffer.chunk.ordinal / 4);
  browseInLibrary(3 * VISITS);
  expect(index().notices).toHaveLength(1);
});

test('once the oldest events are dropped too, none that ended seems to be open', () => {
  const index = recorded(BUFFER);
  const emitNoise = (visit) => rx.range(10).pipe(rx.map((n) => digest(`${visit} ${n}`)));
  browseInLibrary(40, (visit) => emitNoise(visit).subscribe());
  for (let round = 0; round < 8; round++) {
    browseInLibrary(8, (visit) => emitNoise(`${round} ${visit}`).subscribe());
    const { gaps, notices, open } = index();
    expect([gaps.length, notices.length, open.size]).toEqual([1, 1, 0]);
  }
});

describe("of a library's old events", () => {
  /** How many of the events that `act` caused are left, and how many there were. */
  function leftOf(act) {
    const index = recorded(BUFFER);
    const { buffer } = runningRecorder();
    // The notice takes the id of the first event that goes.
    browseInLibrary(1);
    const [from, before] = [buffer.chunk.nextId, buffer.total];
    act();
    const [to, count] = [buffer.chunk.nextId, buffer.total - before];
    browseInLibrary(VISITS);
    const { events, gaps, notices } = index();
    expect([gaps.length, notices.length]).toEqual([0, 1]);
    return [events.filter(({ id }) => id >= from && id < to).length, count];
  }

  const listenedTo = (observer?) => {
    const subject = inLibrary(new Subject());
    subscribeInLibrary(subject, observer);
    return subject;
  };

  test.each([
    ['a subscription that has ended', () => listenedTo().complete()],
    ['a call that nobody heard', () => inLibrary(new Subject()).next(1)],
  ])('%s goes', (_, act) => {
    expect(leftOf(act)[0]).toBe(0);
  });

  test.each([
    ['a subscription that is still open', () => listenedTo().next(1)],
    ['one that failed', () => listenedTo({ error() {} }).error('no')],
    [
      "one that ran the app's stream",
      () => subscribeInLibrary(inLibrary(inLibrary(of(1)).pipe(mergeMap(() => rx.of(2))))),
    ],
    [
      "one that set off the app's code",
      () => {
        const subject = listenedTo(() => rx.of(1).subscribe());
        subject.next(1);
        subject.complete();
      },
    ],
    [
      'one that did so some chunks later',
      () => {
        const complete = () => {
          for (let i = 0; i < 4; i++) runningRecorder().buffer.nextChunk();
          rx.of(1).subscribe();
        };
        listenedTo({ complete }).complete();
      },
    ],
    [
      'one to a stream that the app let go of',
      () => {
        const stream = inLibrary(of(1));
        recordLeft(runningRecorder(), stream, 'value');
        subscribeInLibrary(stream);
      },
    ],
    [
      'a call that the app came too late for',
      () => {
        const subject = inLibrary(new Subject());
        subject.next(1);
        subject.subscribe().unsubscribe();
      },
    ],
    ["a call on the app's own Subject", () => new rx.Subject().next(1)],
  ])('%s stays', (_, act) => {
    const [left, all] = leftOf(act);
    expect(all).toBeGreaterThan(0);
    expect(left).toBe(all);
  });
});

test('however a reader lags, it gets each subscription whole or not at all, and every cause', () => {
  const step = fc.record({
    visits: fc.integer({ min: 10, max: 20 }),
    opened: fc.nat(30),
    closed: fc.nat(30),
    batches: fc.nat(3),
  });
  const skipped = [];
  const property = fc.property(fc.array(step, { minLength: 8, maxLength: 9 }), (steps) => {
    const { recorder, release } = leaseRecorder(BUFFER);
    const [live, lagging] = [follower(recorder), follower(recorder)];
    const open = [];
    const shared = new rx.Subject();
    shared.pipe(rx.filter(Boolean)).subscribe();
    for (const { visits, opened, closed, batches } of steps) {
      for (let i = 0; i < opened; i++) open.push(subscribeInLibrary(inLibrary(new Subject())));
      browseInLibrary(visits, (visit) => {
        if (visit % 5 === 0)
          subscribeInLibrary(inLibrary(inLibrary(of({ visit })).pipe(map(Object))), shared.next.bind(shared));
        live();
      });
      for (const subscription of open.splice(0, closed)) subscription.unsubscribe();
      lagging(batches);
    }
    const [whole, thin] = [live(), lagging()];
    release();

    const story = ({ values, end }) => [...values.map(({ id }) => id), end?.id].join();
    const shown = thin.events.filter(({ kind }) => kind !== 'notice');
    const changed = [...thin.subscriptions.values()].filter(
      (entry) => story(entry) !== story(whole.subscriptions.get(entry.id)),
    );
    const ownValues = ({ pipelines }) => pipelines[0].values.map(({ time, value }) => [time, preview(value)]);
    expect([thin.gaps.length, changed.length, thin.open.size]).toEqual([0, 0, whole.open.size]);
    expect(thin.events.length + thin.skipped).toBe(whole.events.length);
    expect(shown.filter(({ cause }) => cause > 0 && !thin.event(cause))).toEqual([]);
    expect(ownValues(thin)).toEqual(ownValues(whole));
    skipped.push(thin.skipped);
  });
  fc.assert(property, { seed: 5, numRuns: 4 });
  expect(Math.max(...skipped)).toBeGreaterThan(0);
});
