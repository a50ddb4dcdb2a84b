import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TestScheduler } from 'rxjs/testing';
import { tag } from 'teascope/record';
import { interval, map, NEVER, Observable, of, shareReplay, Subject, take } from 'teascope/rxjs';
import { testObserver, watchStreams, withTeascope } from 'teascope/testing';
import { parseTrace } from 'teascope/trace';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';

const { subscribe } = Observable.prototype;
const { expectObservable } = TestScheduler.prototype;
const marbles = (body) => new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(body);
const leak = () => void new Subject().pipe(tag('clicks'), map(String)).subscribe();

function sendToDeadSubject() {
  const saved$ = new Subject();
  saved$.complete();
  saved$.next('late');
}

afterEach(() => {
  vi.useRealTimers();
  expect(Observable.prototype.subscribe).toBe(subscribe);
  expect(TestScheduler.prototype.expectObservable).toBe(expectObservable);
});

test('passes on this, the arguments and the result', async () => {
  const body = withTeascope(function (step) {
    return testObserver(of(this.base + step)).values;
  });
  expect(body.call({ base: 1 }, 2)).toEqual([3]);
  await expect(withTeascope(async () => 'done')()).resolves.toBe('done');
});

test.extend({ answer: 42 })(
  'keeps the fixtures of Vitest',
  withTeascope(({ answer }) => expect(answer).toBe(42)),
);

test('fails on a leak, with its site and marbles', () => {
  expect(withTeascope(leak)).toThrow(
    /left subscriptions open[^]*watch\.test\.ts:\d+:\d+: `map\(.*\)` is still subscribed\n[^]*clicks/,
  );
});

test('fails on a leak after an await, and reports one site once', async () => {
  const body = withTeascope(async () => {
    await Promise.resolve();
    for (let i = 0; i < 2; i++) leak();
  });
  await expect(body()).rejects.toThrow('is still subscribed, 2 times');
});

test('fails on a source that a share keeps running', () => {
  const body = () => new Subject().pipe(tag('feed'), shareReplay(1)).subscribe().unsubscribe();
  expect(withTeascope(body)).toThrow('`feed` is still subscribed');
});

test('fails on a finding', () => {
  expect(withTeascope(sendToDeadSubject)).toThrow(/watch\.test\.ts:\d+:\d+: \w+: .* \[dead-subject\]\nFix: /);
});

test('can be told what to allow', () => {
  expect(withTeascope(leak, { allowOpen: ['clicks'] })).not.toThrow();
  expect(withTeascope(leak, { allowOpen: ['other'] })).toThrow('still subscribed');
  expect(withTeascope(sendToDeadSubject, { mute: { rules: ['dead-subject'] } })).not.toThrow();
  expect(withTeascope(leak, { mute: { rules: ['dead'] } })).toThrow('there is no rule "dead"');
});

test("the test's own failure comes first", async () => {
  const fail = () => {
    leak();
    throw new Error('own');
  };
  expect(withTeascope(fail)).toThrow(/^own$/);
  await expect(withTeascope(async () => fail())()).rejects.toThrow(/^own$/);
});

test('refuses a done callback, which it could not wait for', () => {
  expect(withTeascope((done) => done())).toThrow('done callback');
});

test('leaves alone what was subscribed before', () => {
  const outer = watchStreams();
  NEVER.subscribe();
  expect(withTeascope(() => of(1).subscribe())).not.toThrow();
  expect(outer.verify).toThrow('still subscribed');
});

test('works under fake timers', () => {
  vi.useFakeTimers();
  const ticking = (ms) => () => {
    interval(1000).pipe(take(3)).subscribe();
    vi.advanceTimersByTime(ms);
  };
  expect(withTeascope(ticking(3000))).not.toThrow();
  expect(withTeascope(ticking(2000))).toThrow('`take(3)` is still subscribed');
});

test('under TestScheduler, blames the code for a leak, but not expectObservable', () => {
  const expecting = (operator) => () =>
    marbles(({ cold, expectObservable }) => {
      expectObservable(cold('-a-').pipe(operator)).toBe('-a-');
      expectObservable(cold('-a-')).toEqual(cold('-a-'));
    });
  expect(withTeascope(expecting(map(String)))).not.toThrow();
  expect(withTeascope(expecting(shareReplay(1)))).toThrow('still subscribed');
});

test('saves the trace of a failure', () => {
  const folder = mkdtempSync(join(tmpdir(), 'teascope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const traceFile = join(folder, 'new', 'leak.teascope.jsonl.gz');
  expect(withTeascope(leak, { traceFile })).toThrow(`teascope view ${traceFile}`);
  expect(parseTrace(readFileSync(traceFile)).recordings[0].events).toHaveLength(2);
});

test('keeps recorded text as text', () => {
  const body = () => new Subject().pipe(tag('\x1b[2J')).subscribe();
  expect(withTeascope(body)).toThrow(/^[^\p{Cc}]*(\n[^\p{Cc}]*)*$/u);
});
