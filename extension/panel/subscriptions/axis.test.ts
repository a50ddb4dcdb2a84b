import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BehaviorSubject } from 'rxjs';
import { axisOver, beginningOf, tickLabel, ticksOf } from './axis.ts';
import { RecordingIndex } from '../../../runtime/trace/recording-index.ts';
import { recorded, withGap } from '../../../runtime/trace/subscriptions/fixtures/recordings.ts';
import { OpenCount } from './open-count.ts';

test('an axis ends a little past now, and has no more ticks than asked', () => {
  fc.assert(
    fc.property(fc.nat(1e8), fc.nat(1e9), (from, length) => {
      const axis = axisOver(from, from + length);
      expect(axis.to).toBeGreaterThan(from + length);
      expect(axis.to - from).toBeLessThanOrEqual(Math.max(length, 1) * 1.125);
      const ticks = ticksOf(axis, 4);
      expect(ticks.length).toBeLessThanOrEqual(4);
      expect(ticks.every((time) => time > from && time < axis.to)).toBe(true);
    }),
    { seed: 1 },
  );
});

test('ticks fall on round seconds and minutes', () => {
  expect(ticksOf({ from: 0, to: 7000 }, 4)).toEqual([2000, 4000, 6000]);
  expect(ticksOf({ from: 0, to: 400_000 }, 4)).toEqual([120_000, 240_000, 360_000]);
});

test.each([
  [0, 1600, ['500 ms', '1 s', '1.5 s']],
  [0, 80_000, ['20 s', '40 s', '1:00']],
  [50_000, 51_600, ['50.500 s', '51 s', '51.500 s']],
  [600_000, 640_000, ['10:10', '10:20', '10:30']],
])('the labels of the ticks from %i to %i ms', (from, to, labels) => {
  expect(ticksOf({ from, to }, 4).map((time) => tickLabel({ from, to }, time))).toEqual(labels);
});

test('history begins at the first event, or where it was cleared', () => {
  const index = recorded(() => {
    const subject = new BehaviorSubject(0);
    subject.subscribe();
    for (const n of [1, 2, 3]) subject.next(n);
  });
  expect([beginningOf(index), beginningOf(withGap(index, index.events.length))]).toEqual([1, 4]);
});

test("history begins at a gap, though a component's events and a request are kept from before it", () => {
  const events = [
    { kind: 'component', name: 'Row' },
    { kind: 'subscribe', stream: 2, label: {}, parent: 0, component: 1 },
    { kind: 'request', startedBy: 2 },
    { kind: 'destroyed', component: 1 },
    { kind: 'next', subscription: 2, value: 0 },
  ].map((event, i) => ({ ...event, id: i + 1, time: i + 1, cause: 0 }));
  const cleared = withGap(RecordingIndex.of({ events, now: 5 }), 5);
  expect([cleared.events.length, beginningOf(cleared)]).toEqual([5, 5]);
});

test('the open count keeps its steps as its buckets widen', () => {
  const count = new OpenCount(100);
  count.add(100, 2);
  count.add(164, -1);
  count.add(100 + 16_384, 3);
  expect(count.series()).toEqual([
    { time: 100, count: 2 },
    { time: 164, count: 1 },
    { time: 16_484, count: 4 },
  ]);
});
