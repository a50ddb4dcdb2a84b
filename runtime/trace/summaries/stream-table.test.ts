import { BehaviorSubject, distinctUntilChanged } from 'rxjs';
import * as teascope from 'teascope';
import { record } from 'teascope/record';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../../plugin/fixtures/run.ts';
import { subscribeInLibrary } from '../../record/fixtures/library.ts';
import { RecordingIndex } from '../recording-index.ts';
import { Activity } from './activity.ts';
import { streamTableOf } from './stream-table.ts';

beforeEach(
  () =>
    void vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'] }),
);
afterEach(() => void vi.useRealTimers());

function summariesOf(code) {
  const recording = record();
  onTestFinished(recording.stop);
  run(`import * as rx from 'rxjs'; import { wait } from 'time'; ${code}`, {
    time: { wait: vi.advanceTimersByTime },
    teascope,
    stores: {
      router: { events: new BehaviorSubject(0) },
      state: {
        connect: (stream) => void subscribeInLibrary(stream),
        select: (step) => new BehaviorSubject(0).pipe(step, distinctUntilChanged()),
      },
      createStore: (state) => new BehaviorSubject(state),
    },
  });
  return [...streamTableOf(RecordingIndex.of(recording.trace().recordings[0])).summaries.values()];
}

const brief = ({ group, name, latest, values, open }) => [group, name, latest?.value, values, open];

test('instances of a field are one row, under their class', () => {
  const summaries = summariesOf(`
    class Row { count$ = new rx.BehaviorSubject(0); }
    const rows = [new Row(), new Row(), new Row()];
    const [first] = rows.map((row) => row.count$.subscribe());
    wait(10); rows[1].count$.next(5); first.unsubscribe();`);
  expect(summaries.map(brief)).toEqual([['Row', 'count$', 5, 2, 2]]);
});

test('a value counts once, however many subscribe, and an equal value again counts again', () => {
  const summaries = summariesOf(`
    const a$ = new rx.Subject(), twice$ = a$.pipe(rx.map((n) => n * 2));
    twice$.subscribe(); twice$.subscribe(); a$.next(1); a$.next(1); a$.next(4);`);
  expect(summaries.map(brief)).toEqual([
    ['app.ts', 'twice$', 8, 3, 2],
    ['app.ts', 'a$', 4, 3, 2],
  ]);
});

test('a value counts once where the time moves on between its subscribers', () => {
  const summaries = summariesOf(`
    import { sandbox, start } from 'teascope';
    const { dispatch } = start(sandbox({ name: 'slow', update: () => void wait(2) }), { model: 0 });
    const a$ = new rx.Subject(), shared$ = a$.pipe(rx.map(String), rx.share());
    for (const stream of [a$, a$, shared$, shared$]) stream.subscribe(dispatch);
    a$.next(1); a$.next(1);`);
  expect(Object.fromEntries(summaries.map(({ name, values }) => [name, values]))).toMatchObject({
    a$: 2,
    shared$: 2,
  });
});

test('a store that a library makes for the app is listed under its variable', () => {
  const summaries = summariesOf(`
    import { createStore } from 'stores';
    const cart = createStore(1);
    const total$ = cart.pipe(rx.map((n) => n * 5));
    total$.subscribe(); wait(10); cart.next(3);`);
  expect(summaries.map(brief)).toEqual([
    ['app.ts', 'total$', 15, 2, 1],
    ['app.ts', 'cart', 3, 2, 1],
  ]);
});

test("a library's stream that the app subscribes to as it is has the app's name for it", () => {
  const summaries = summariesOf(`import { router } from 'stores'; router.events.subscribe();`);
  expect(summaries.map(({ name }) => name)).toEqual(['router.events']);
});

test("a field is one row with the app's operators that a library runs for it", () => {
  const summaries = summariesOf(`
    import { state } from 'stores';
    class Page { total$ = state.select(rx.map((n) => n + 1)); }
    new Page().total$.subscribe();`);
  expect(summaries.map(brief)).toEqual([['Page', 'total$', 1, 1, 1]]);
});

test("pipelines that end in one operator of the app's are listed apart, where each is piped", () => {
  const summaries = summariesOf(`import { state } from 'stores';
    const loading = () => (source) => source.pipe(rx.startWith('loading'));
    class Films { constructor() { state.connect(rx.of('film').pipe(loading())); } }
    class Cast { constructor() { state.connect(rx.of('actor').pipe(loading())); } }
    class Page { list$ = rx.of('list').pipe(loading()); }
    new Films(); new Cast(); state.connect(new Page().list$);`);
  expect(summaries.map(({ group, site, latest }) => [group, site.line, latest.value])).toEqual([
    ['Films', 3, 'film'],
    ['Cast', 4, 'actor'],
    ['Page', 5, 'list'],
  ]);
});

test('a pipeline with no name is listed by its steps, and shows its error', () => {
  const [summary] = summariesOf(`rx.throwError(() => 'no').pipe(rx.take(1)).subscribe({ error() {} });`);
  expect(brief(summary)).toEqual(['app.ts', 'throwError(fn) › take(1)', 'no', 0, 0]);
  expect(summary.activity.slots).toMatchObject([{ ending: 'error' }]);
});

test('a site that a source map corrects moves its row, and does not split it', () => {
  const caller = { site: { file: 'main.js', line: 900, column: 1 } };
  const subscribe = (id) => ({
    id,
    time: 0,
    cause: 0,
    kind: 'subscribe',
    stream: id,
    label: {},
    caller,
    parent: 0,
    role: 'root',
  });
  const index = RecordingIndex.of({ events: [subscribe(1)], now: 0 });
  const table = streamTableOf(index);
  caller.site = { file: 'src/cart.ts', line: 4, column: 1 };
  index.add([subscribe(2)], 0);
  streamTableOf(index).refreshPlaces();
  expect([...table.summaries.values()]).toMatchObject([{ group: 'src/cart.ts', open: 2 }]);
});

test('what is kept of a busy stream does not grow', () => {
  const [{ activity, values }] = summariesOf(
    `const tick$ = rx.interval(100); tick$.subscribe(); wait(120_000);`,
  );
  expect(values).toBe(1200);
  expect(activity.slots.length).toBeLessThan(25);
  expect(activity.rate(120_000)).toBeCloseTo(10, 0);
  expect(activity.rate(130_000)).toBe(0);
});

test("a steady stream's rate is the same at any moment, and a burst shows at once", () => {
  const activity = new Activity();
  const rates = new Set();
  for (let now = 0; now < 20_000; now += 100) {
    if (now % 1000 === 300) activity.slotAt(now).values++;
    if (now >= 1000) rates.add(activity.rate(now));
  }
  expect([...rates]).toEqual([1]);
  activity.slotAt(20_000).values += 595;
  expect(activity.rate(20_000)).toBe(100);
});
