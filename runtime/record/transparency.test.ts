import fc from 'fast-check';
import * as plain from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { expect, test } from 'vitest';
import { RecordingIndex } from '../trace/recording-index.ts';
import { recorded } from './fixtures/recorded.ts';
import { record } from './index.ts';
import * as named from './rxjs.ts';

const sources = {
  sync: (rx) => rx.of(1, 2, 3),
  empty: (rx) => rx.EMPTY,
  never: (rx) => rx.NEVER,
  failing: (rx) => rx.throwError(() => 'source failed'),
  ticking: (rx) => rx.interval(3).pipe(rx.take(4)),
  hot: (_, subjects) => subjects[0],
  state: (_, subjects) => subjects[1].asObservable(),
  last: (_, subjects) => subjects[2],
};
const unary = {
  map: (rx) => rx.map((x) => ({ x })),
  throwing: (rx) => rx.map((x, i) => (i === 1 ? JSON.parse('{') : x)),
  filter: (rx) => rx.filter((_, i) => i % 2 === 0),
  take: (rx) => rx.take(2),
  first: (rx) => rx.first(),
  startWith: (rx) => rx.startWith(0),
  toArray: (rx) => rx.toArray(),
  delay: (rx) => rx.delay(2),
  debounce: (rx) => rx.debounceTime(2),
  queue: (rx) => rx.observeOn(rx.queueScheduler),
  subscribeOn: (rx) => rx.subscribeOn(rx.asyncScheduler),
  retry: (rx) => rx.retry(1),
  repeat: (rx) => rx.repeat(2),
  share: (rx) => rx.share(),
  replay: (rx) => rx.shareReplay(1),
  groups: (rx) =>
    rx.pipe(
      rx.groupBy((x) => typeof x),
      rx.mergeAll(),
    ),
  windows: (rx) => rx.pipe(rx.windowCount(2), rx.concatAll()),
  reentrant: (rx, subjects) => rx.tap((x) => x === 1 && subjects[0].next('echo')),
};
const binary = {
  switchMap: (rx, a, b) => a.pipe(rx.switchMap(() => b)),
  mergeMap: (rx, a, b) =>
    a.pipe(
      rx.take(3),
      rx.mergeMap(() => b, 2),
    ),
  catchError: (rx, a, b) => a.pipe(rx.catchError(() => b)),
  takeUntil: (rx, a, b) => a.pipe(rx.takeUntil(b)),
  withLatestFrom: (rx, a, b) => a.pipe(rx.withLatestFrom(b)),
  merge: (rx, a, b) => rx.merge(a, b),
  concat: (rx, a, b) => rx.concat(a, b),
  race: (rx, a, b) => rx.race(a, b),
  zip: (rx, a, b) => rx.zip(a, b),
  combineLatest: (rx, a, b) => rx.combineLatest([a, b]),
  forkJoin: (rx, a, b) => rx.forkJoin([a, b]),
  both: (rx, a, b) =>
    new rx.Observable((subscriber) => void [a, b].map((source) => source.subscribe(subscriber))),
};

const nameIn = (table) => fc.constantFrom(...Object.keys(table));
const { graph } = fc.letrec((tie) => ({
  graph: fc.oneof(
    { maxDepth: 5, depthSize: 'xlarge' },
    fc.tuple(nameIn(sources)),
    fc.tuple(nameIn(unary), tie('graph')),
    fc.tuple(nameIn(binary), tie('graph'), tie('graph')),
  ),
}));
const call = fc.tuple(fc.nat(2), fc.constantFrom('next', 'next', 'next', 'error', 'complete'), fc.nat(20));
const scenario = fc.record({
  graph,
  calls: fc.array(call, { maxLength: 8 }),
  leaveAt: fc.nat(25),
  spied: fc.boolean(),
});

/** All that an app could see of a scenario, in order, with virtual times. */
function observe(rx, { graph, calls, leaveAt, spied }) {
  const log = [];
  const scheduler = new TestScheduler(() => {});
  const note = (what) => (value) => log.push([scheduler.frame, what, value?.message ?? value]);
  scheduler.run(() => {
    const subjects = [new rx.Subject(), new rx.BehaviorSubject(0), new rx.AsyncSubject()];
    const build = ([name, ...inputs]) => {
      const [a, b] = inputs.map(build);
      const stream = b
        ? binary[name](rx, a, b)
        : a
          ? a.pipe(unary[name](rx, subjects))
          : sources[name](rx, subjects);
      return spied
        ? stream.pipe(rx.tap({ subscribe: note(`+${name}`), next: note(name), finalize: note(`-${name}`) }))
        : stream;
    };
    const stream = build(graph);
    const all = new rx.Subscription();
    const subscribe = (who) =>
      all.add(
        stream.subscribe({ next: note(who), error: note(`${who} error`), complete: note(`${who} done`) }),
      );
    subscribe('early');
    scheduler.schedule(() => subscribe('late'), 4);
    calls.forEach(([subject, method, at], value) =>
      scheduler.schedule(() => subjects[subject][method](value), at),
    );
    scheduler.schedule(() => all.unsubscribe(), leaveAt);
    scheduler.schedule(() => note('observed')(subjects.map(({ observed }) => observed)), 100);
  });
  return log;
}

test('a random graph behaves the same with and without recording, and its trace tells the truth', () =>
  fc.assert(
    fc.property(scenario, fc.constantFrom(plain, named), (given, rx) => {
      const bare = observe(plain, given);
      const recording = record();
      const seen = observe(rx, given);
      recording.stop();
      expect(seen).toEqual(bare);

      const index = RecordingIndex.of(recording.trace().recordings[0]);
      const received = ['early', 'late'].map((who) => bare.filter(([, what]) => what === who).length);
      expect(index.roots.filter((root) => root.start.caller).map((root) => root.values.length)).toEqual(
        received,
      );
      expect(index.roots.filter((root) => !root.end)).toEqual([]);
      expect(index.events.filter((event) => event.cause >= event.id)).toEqual([]);
      for (const entry of index.subscriptions.values()) {
        expect(entry.values.at(-1)?.id ?? 0).toBeLessThan(entry.end?.id ?? Infinity);
      }
    }),
    { seed: 7, numRuns: 600 },
  ));

test('stop() restores RxJS exactly, and recording leaves no mark on its objects', () => {
  const actions = [plain.asyncScheduler, plain.queueScheduler].map(
    (scheduler) => scheduler.schedulerActionCtor,
  );
  const classes = [plain.Observable, plain.Subscriber, plain.Subject, plain.AsyncSubject, ...actions];
  const state = () => classes.map((type) => Object.getOwnPropertyDescriptors(type.prototype));
  const keys = () => {
    const stream = named.of(1).pipe(named.map(String));
    return [stream, stream.subscribe()].map((object) => Reflect.ownKeys(object));
  };
  const [before, bareKeys, globals] = [state(), keys(), Reflect.ownKeys(globalThis)];
  const recording = record();
  expect(state()).not.toEqual(before);
  expect(keys()).toEqual(bareKeys);
  recording.stop();
  expect([state(), Reflect.ownKeys(globalThis)]).toEqual([before, globals]);
});

test('a stack overflow in the app leaves the recording readable', () => {
  const index = recorded();
  const subject = new plain.Subject();
  subject.pipe(plain.tap((n) => subject.next({ n: n.n + 1 }))).subscribe({ error: () => {} });
  subject.next({ n: 0 });
  plain.of('after').subscribe();
  expect(index().roots[0].children[0].values.length).toBeGreaterThan(100);
  expect(
    index()
      .roots.at(-1)
      .values.map(({ value }) => value),
  ).toEqual(['after']);
});

test('closed subscriptions and their values can be collected once they leave the buffer', async () => {
  recorded({ bufferMegabytes: 0.2 });
  const refs = (() => {
    const value = { nested: [{}] };
    const stream = named.of(value).pipe(named.delay(0, named.queueScheduler));
    return [value, stream, stream.subscribe()].map((object) => new WeakRef(object));
  })();
  plain.range(0, 100_000).subscribe();
  await expect.poll(() => (globalThis.gc(), refs.filter((ref) => ref.deref()).length)).toBe(0);
});
