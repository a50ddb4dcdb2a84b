import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { stopClock } from '../../fixtures/time.ts';
import { element, start } from '../../program/index.ts';
import { preview } from '../../trace/preview.ts';
import { field } from '../../trace/value.ts';
import { digest, follower } from '../fixtures/history.ts';
import { outline, recorded } from '../fixtures/recorded.ts';
import * as rx from '../rxjs.ts';
import { leaseRecorder, runningRecorder } from '../shared-recorder.ts';
import { EMITTED, IN_LIBRARY } from '../values/limits.ts';
import { PackedChunk } from './packed-chunk.ts';

const flood = (count) => rx.range(0, count).subscribe();
const counter = element({
  name: 'counter',
  update: ({ n }) => ({ model: { n: n + 1 } }),
  subscriptions: () => [{ id: 'idle' }],
});

beforeEach(stopClock);

test('a late reader gets every open subscription, each model, and the size of the gap', () => {
  const index = recorded({ bufferMegabytes: 0.2 });
  rx.NEVER.pipe(rx.map(String)).subscribe();
  const closesLater = new rx.Subject().subscribe();
  const program = start(counter, { model: { n: 0 }, runSub: () => rx.NEVER });
  program.dispatch('up');
  flood(100_000);
  closesLater.unsubscribe();
  program.dispatch('up');

  expect(outline(index()).map((line) => line.replace(/\[.+]/, '[…]'))).toEqual([
    'root map(fn) [] open',
    '  source NEVER [] open',
    'root Subject [] unsubscribe',
    'root NEVER [] open',
    'root range(0, 100000) […] complete',
  ]);
  const [{ steps, effects }] = index().programs.values();
  expect(steps.map(({ before, event }) => [field(before, 'n'), field(event.model, 'n')])).toEqual([[1, 2]]);
  expect(effects.map(({ kind, end }) => [kind, end])).toEqual([['sub', undefined]]);
  expect(index().gaps[0].dropped + index().events.length - 1).toBe(100_011);
});

test('however a reader lags, each event is either read once, in order, or counted in a gap', () => {
  const step = fc.oneof(
    fc.record({ flood: fc.nat(30_000) }),
    fc.record({ open: fc.nat(3000) }),
    fc.record({ close: fc.nat(3000) }),
    fc.record({ dispatch: fc.nat(300) }),
    fc.record({ read: fc.nat(3) }),
    fc.record({ wait: fc.constant(6000) }),
  );
  fc.assert(
    fc.property(
      fc.array(step, { minLength: 8, maxLength: 20 }),
      fc.constantFrom(0.1, 0.4),
      (steps, bufferMegabytes) => {
        const { recorder, release } = leaseRecorder({ bufferMegabytes });
        const read = follower(recorder);
        const program = start(counter, { model: { n: 0 }, runSub: () => rx.NEVER });
        const open = [];
        let total = 3;
        for (const {
          flood: values,
          open: opening = 0,
          close = 0,
          dispatch = 0,
          read: batches = 0,
          wait = 0,
        } of steps) {
          recorder.clock.skip(wait);
          if (values) flood(values);
          for (let i = 0; i < opening; i++) open.push(rx.NEVER.subscribe(rx.Subscriber.create()));
          const closing = open.splice(0, close);
          for (const subscription of closing) subscription.unsubscribe();
          for (let i = 0; i < dispatch; i++) program.dispatch('up');
          total += (values ? values + 2 : 0) + opening + closing.length + dispatch;
          read(batches);
        }
        const index = read();
        release();

        const { events, gaps } = index;
        expect(events.length - gaps.length + gaps.reduce((sum, gap) => sum + gap.dropped, 0)).toBe(total);
        expect(events.every((event, i) => i === 0 || event.id > events[i - 1].id)).toBe(true);
        expect(index.open.size).toBe(open.length + 1);
        expect(field([...index.programs.values()][0].model, 'n')).toBe(program.model.n);
      },
    ),
    { seed: 3, numRuns: 40 },
  );
});

describe('older history', () => {
  const isPacked = (chunk) => chunk instanceof PackedChunk;

  /** Each visit closes the subscriptions of the one before, opens its own, and takes a second. */
  function browse(visits, noise = () => undefined) {
    let open = [];
    for (let visit = 0; visit < visits; visit++) {
      for (const subscription of open) subscription.unsubscribe();
      open = Array.from({ length: 100 }, (_, row) =>
        new rx.BehaviorSubject({ visit, row, tags: ['fox', 'é\ud83e'] }).subscribe(rx.Subscriber.create()),
      );
      noise(visit);
      runningRecorder().clock.skip(1000);
    }
  }

  test('is packed, and reads as it was', () => {
    const index = recorded({ bufferMegabytes: 2 });
    browse(80);
    const { roots, gaps, open } = index();
    expect(runningRecorder().buffer.chunks.some(isPacked)).toBe(true);
    expect([gaps.length, roots.length, open.size]).toEqual([0, 8000, 100]);
    expect(preview(roots[101].values[0].value)).toBe('{visit: 1, row: 1, tags: ["fox", "é\\ud83e"]}');
  });

  test('is dropped in the end, and no subscription that is left lacks its opening', () => {
    const index = recorded({ bufferMegabytes: 1.2 });
    browse(150, (visit) =>
      rx
        .range(10)
        .pipe(rx.map((n) => digest(`${visit} ${n}`)))
        .subscribe(),
    );
    const { events, gaps, open } = index();
    const opened = new Set(events.map(({ id }) => id));
    expect(runningRecorder().buffer.chunks.some(isPacked)).toBe(true);
    expect(events.filter((event) => 'subscription' in event && !opened.has(event.subscription))).toEqual([]);
    expect([events.length - 1 + gaps[0].dropped, open.size]).toEqual([150 * (300 + 24) - 100, 100]);
  });

  test("loses a library's objects but not the app's, and is still searched for secrets", () => {
    const index = recorded({ bufferMegabytes: 2 });
    const { buffer } = runningRecorder();
    rx.NEVER.subscribe();
    const [own, shared] = [{ list: [1] }, { list: [2] }];
    const { id } = index().roots[0];
    const emit = (value, limits = EMITTED) => buffer.next(0, { id, limits, countCopy() {} }, value, false);
    for (const value of [own, shared, new Error('kept')]) emit(value, IN_LIBRARY);
    emit(shared);
    emit('made-up-1');
    buffer.nextChunk();
    emit('/in?token=made-up-1');
    browse(80);
    expect(index().roots[0].values.map(({ value }) => preview(value))).toEqual([
      '(dropped)',
      '{list: [2]}',
      'Error: kept',
      '{list: [2]}',
      '(redacted)',
      '"/in?token=(redacted)"',
    ]);
  });

  test('is packed early if large values fill the buffer, but for its latest part', () => {
    const index = recorded({ bufferMegabytes: 2 });
    const { buffer } = runningRecorder();
    const pages$ = new rx.Subject();
    pages$.subscribe();
    for (let page = 0; page < 1000; page++)
      pages$.next(Array.from({ length: 50 }, (_, row) => ({ page, row })));
    expect([index().gaps.length, index().roots[0].values.length]).toEqual([0, 1000]);
    expect(buffer.chunks.some(isPacked)).toBe(true);
    expect(buffer.chunks.slice(-4).some(isPacked)).toBe(false);
  });

  test('is not packed in a flood, even one with pauses', () => {
    const index = recorded({ bufferMegabytes: 0.2 });
    for (let burst = 0; burst < 10; burst++) {
      flood(10_000);
      runningRecorder().clock.skip(100);
    }
    expect([runningRecorder().buffer.chunks.some(isPacked), index().gaps.length]).toEqual([false, 1]);
  });
});
