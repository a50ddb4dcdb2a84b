import { Observable, Subject } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sandbox, start } from '../program/index.ts';
import { recorded } from './fixtures/recorded.ts';

const SOURCES = {
  'a Subject'() {
    const input$ = new Subject();
    return (n) => input$.next(n);
  },
  'a subscriber'() {
    let send;
    new Observable((subscriber) => void (send = (n) => subscriber.next(n))).subscribe();
    return send;
  },
  'a program'() {
    const program = start(sandbox({ name: 'sum', update: () => null }), { model: 0 });
    onTestFinished(() => program.stop());
    return (n) => program.dispatch(n);
  },
};

/** Sends 5,000 values under a clock that moves by `msEach` for each. */
function afterLoop(source, msEach = 0.001) {
  const clock = { now: 0 };
  const reads = vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
  onTestFinished(() => reads.mockRestore());
  const index = recorded();
  const send = SOURCES[source]();
  const repeat = (count, value) => {
    for (let i = 0; i < count; i++) {
      clock.now += msEach;
      send(value);
    }
  };
  repeat(5001, 0);
  reads.mockClear();
  const timesOf = (sent) => index().events.flatMap(({ value, time }) => (value === sent ? time : []));
  return { clock, reads, repeat, timesOf };
}

test.each(Object.keys(SOURCES))(
  'the values that %s sends in a tight loop share readings of the clock',
  (source) => {
    const { clock, reads, repeat, timesOf } = afterLoop(source);
    repeat(800, 1);
    expect(reads.mock.calls.length).toBeLessThan(250);
    expect(clock.now - timesOf(1).at(-1)).toBeLessThan(0.11);
  },
);

test.each(Object.keys(SOURCES))(
  'the clock is read for each again, within 8 values, when %s slows',
  (source) => {
    const { clock, repeat, timesOf } = afterLoop(source);
    for (let i = 0; i < 20; i++) {
      clock.now += 10;
      repeat(1, 1);
    }
    const times = timesOf(1).slice(7);
    expect(times.map(Math.round)).toEqual(times.map((_, i) => 85 + 10 * i));
  },
);

test.each([
  ['stands still', 0],
  ['moves by a millisecond', 1],
  ['moves by 0.01 ms', 0.01],
])('each value has its own time under a clock that %s', (_, msEach) => {
  const { clock, repeat, timesOf } = afterLoop('a Subject', msEach);
  clock.now += 500;
  repeat(1, 1);
  expect(clock.now - timesOf(1)[0]).toBeLessThan(0.11);
});

test("another source's value has its own time", () => {
  const { clock, timesOf } = afterLoop('a Subject');
  clock.now += 500;
  new Subject().next(1);
  expect(timesOf(1)).toEqual([505]);
});

test('so has the first value after the code has paused', async () => {
  const { clock, repeat, timesOf } = afterLoop('a Subject');
  await Promise.resolve();
  clock.now += 500;
  repeat(1, 1);
  expect(timesOf(1)).toEqual([505]);
});
