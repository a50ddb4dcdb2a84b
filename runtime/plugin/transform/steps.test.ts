import { describe, expect, test, vi } from 'vitest';
import { recorded } from '../../record/fixtures/recorded.ts';
import { record } from '../../record/index.ts';
import { parseTrace, serializeTrace } from '../../trace/index.ts';
import { callOf, givenName, nameOf } from '../../trace/label.ts';
import { chainOf } from '../../trace/names.ts';
import { libraryRxjs } from '../fixtures/library-rxjs.ts';
import { run, siteIn } from '../fixtures/run.ts';

const rx = libraryRxjs();

/** Libraries as they use RxJS. */
function libraries() {
  const backend = () => new rx.Observable((out) => out.next('response'));
  const http = {
    interceptor: (request, next) => next(request),
    get: (url) =>
      rx.of(url).pipe(
        rx.concatMap((request) => http.interceptor(request, backend).pipe(rx.finalize(() => {}))),
        rx.filter(Boolean),
        rx.map(String),
      ),
  };
  return {
    http,
    actions$: new rx.Subject(),
    ofType: () => rx.pipe(rx.map(String), rx.filter(Boolean)),
    select: (step) => rx.pipe(rx.share(), rx.distinctUntilChanged(), step, rx.filter(Boolean)),
    takeUntilDestroyed: () => rx.takeUntil(new rx.Observable()),
    runEffects: (...effects) =>
      rx.merge(...effects.map((effect) => effect.pipe(rx.materialize()))).subscribe(),
  };
}

function runApp(body, lib = libraries()) {
  const index = recorded();
  const code = `import { EMPTY, NEVER, Subject, catchError, map, of, switchMap, take, tap } from 'rxjs';
    import { actions$, http, ofType, runEffects, select, takeUntilDestroyed } from 'lib';
    ${body}`;
  run(code, { rxjs: rx, lib });
  return { index: index(), code };
}

const steps = (step) => [
  `${step.start.role} ${callOf(step.label)}`,
  ...step.inputs.flatMap(steps).map((line) => `  ${line}`),
];

test("a library's stream shows as the source where a library runs the app's operators on it", () => {
  const { index } = runApp(`actions$.pipe(select(map(String))).subscribe();`);
  const sourceOf = (step) => (step.inputs[0] ? sourceOf(step.inputs[0]) : step);
  expect(nameOf(sourceOf(index.roots[0]).label)).toBe('actions$');
});

test("the app's own operator keeps its site and that of its outermost use, in a file too", () => {
  const recording = record();
  const code = `import { NEVER, map } from 'rxjs';
    const inner = () => (source) => source.pipe(map(String));
    const outer = () => (source) => source.pipe(inner());
    class Page { constructor() { NEVER.pipe(outer()).subscribe(); } }
    new Page();`;
  run(code);
  recording.stop();
  const { label } = parseTrace(serializeTrace(recording.trace())).recordings[0].events.find(
    ({ label }) => label,
  );
  expect(label).toMatchObject({ site: siteIn(code, 'map(S'), piped: { site: siteIn(code, 'outer())') } });
});

describe('one call is one step', () => {
  test('whose insides have their RxJS names', () => {
    const { index, code } = runApp(`http.get('/books').subscribe();`);
    const [root] = index.roots;
    expect(steps(root)).toEqual(["root http.get('/books')"]);
    expect(root.label).toMatchObject({ operator: 'map', site: siteIn(code, "get('") });
    expect(root.internals.map(({ label }) => callOf(label))).toEqual([
      'filter(fn)',
      'concatMap(fn)',
      'of',
      'finalize(fn)',
      'Observable',
    ]);
  });

  test('with an interceptor as a pipeline of its own below it', () => {
    const { index } = runApp(`const onError = (request, next) => next(request).pipe(catchError(() => EMPTY));
      http.interceptor = onError;
      http.get('/books').subscribe();`);
    expect(steps(index.roots[0])).toEqual([
      "root http.get('/books')",
      '  inner catchError(fn)',
      '    source next(request)',
    ]);
    expect(index.pipelines.map(({ label }) => label.returnedBy)).toEqual([undefined, 'onError']);
  });

  test("for a library's operator too, which keeps its source in view", () => {
    const { index } = runApp(`actions$.pipe(ofType('go'), takeUntilDestroyed()).subscribe();`);
    const [root] = index.roots;
    expect(steps(root)).toEqual(['root takeUntilDestroyed', "  source ofType('go')", '    source Subject']);
    expect([root.label.operator, root.internals[0].start.role]).toEqual(['takeUntil', 'notifier']);
  });

  test('and so is a promise or an array that RxJS turns into a stream', () => {
    const { index } = runApp(`of(Promise.resolve(), []).pipe(switchMap((input) => input)).subscribe();`);
    expect(steps(index.roots[0]).slice(2)).toEqual(['  inner from(promise)', '  inner from(array)']);
  });
});

test("effects are the app's pipelines, and their runner is not", () => {
  const { index } = runApp(
    `const a$ = actions$.pipe(take(1)), b$ = NEVER.pipe(take(2)); runEffects(a$, b$, EMPTY);`,
  );
  expect(index.pipelines.map(({ label }) => nameOf(label))).toEqual(['a$', 'b$']);
  expect([index.roots[0].start.library, index.roots[0].pipeline]).toEqual([true, undefined]);
});

test("a library's own subscription takes no stack trace", () => {
  const capture = vi.spyOn(Error, 'captureStackTrace');
  const { index } = runApp(`runEffects(); of(1).subscribe();`);
  expect(index.roots.map(({ start }) => start.caller.library)).toEqual([true, undefined]);
  expect(capture).not.toHaveBeenCalled();
  capture.mockRestore();
});

test('a subscription in an optional chain has its steps and its caller', () => {
  const { index, code } = runApp(`({ http })?.http.get('/a').pipe(ofType()).subscribe();`);
  expect(steps(index.roots[0])).toEqual(['root ofType', "  source http.get('/a')"]);
  expect(index.roots[0].start.caller).toEqual({ site: siteIn(code, 'subscribe') });
});

test.each([
  ['a statement', `http.get('/a');`, [['statement', "http.get('/a')"]]],
  ['a pipe', `NEVER.pipe(take(1));`, [['statement', 'take(1)']]],
  ['an await', `(async () => { await http.get('/a'); })();`, [['statement', "http.get('/a')"]]],
  ['a function of the app', `const save = () => of(1); save();`, [['statement', 'save']]],
  ['a tap', `of(1).pipe(tap(() => http.get('/a'))).subscribe();`, [['statement', "http.get('/a')"]]],
  [
    'a value',
    `of(1, 2).pipe(map(() => of(0))).subscribe();`,
    [
      ['value', 'of(0)'],
      ['value', 'of(0)'],
    ],
  ],
  ["an effect's value", `runEffects(of(1).pipe(map(() => of(0))));`, [['value', 'of(0)']]],
  [
    'nothing, if it is subscribed',
    `const load = () => { const a$ = of(1); a$.subscribe(); return a$; }; load();`,
    [],
  ],
  ['nothing, if it is flattened', `of(of(1)).pipe(switchMap((inner) => inner)).subscribe();`, []],
])('a stream is left by %s', (_, body, expected) => {
  const lib = libraries();
  const index = recorded();
  lib.http.get = () => new rx.Observable();
  runApp(body, lib);
  return Promise.resolve().then(() => {
    const left = index().events.filter(({ kind }) => kind === 'stream-left');
    expect(left.map(({ as, label }) => [as, givenName(label) ?? callOf(label)])).toEqual(expected);
  });
});

test.each([`ajax.getJSON('/books')`, 'fromEventPattern(add, add, add)'])(
  '%s is one step, though RxJS builds it of two',
  (call) => {
    const { index } = runApp(`import { fromEventPattern } from 'rxjs';
      import { ajax } from 'rxjs/ajax';
      const add = () => {};
      ${call}.subscribe({ error() {} });`);
    expect(index.roots.map(({ inputs, internals }) => [inputs.length, internals.length])).toEqual([[0, 1]]);
  },
);

describe('operators that a library applies for the app', () => {
  const rxMethod = (operator) => operator(new rx.Subject()).subscribe();
  const pipelinesOf = (body) =>
    runApp(`import { pipe } from 'rxjs'; import { rxMethod } from 'lib'; ${body}`, {
      ...libraries(),
      rxMethod,
    }).index.pipelines.map((last) => [givenName(last.label), chainOf(last)]);

  test('take the name under which the app keeps the result', () => {
    const pipelines = pipelinesOf(`
      const methods = () => ({ load: rxMethod(pipe(tap(() => {}), take(2))), log: rxMethod(tap(() => {})) });
      methods();
      class Books { effect = rxMethod; save = this.effect(pipe(take(1))); }
      new Books();`);
    expect(pipelines).toEqual([
      ['load', 'Subject › tap(fn) › take(2)'],
      ['log', 'Subject › tap(fn)'],
      ['Books.save', 'Subject › take(1)'],
    ]);
  });

  test("are steps, a library's among them", () => {
    const pipelines = pipelinesOf(`const load = rxMethod(pipe(ofType('a'), take(2), takeUntilDestroyed()));`);
    expect(pipelines).toEqual([['load', "Subject › ofType('a') › take(2) › takeUntilDestroyed"]]);
  });

  test('give no name to the streams that the app pipes through a wrapped one', () => {
    const pipelines = pipelinesOf(`
      const logged = (operator) => operator;
      const once = logged(take(1));
      const user$ = NEVER.pipe(once);
      user$.subscribe();
      NEVER.pipe(once).subscribe();`);
    expect(pipelines.map(([name]) => name)).toEqual(['user$', undefined]);
  });
});

test('each handler is given its own time', ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { index } = runApp(
    `of(1, 2).pipe(map((n) => n), tap(() => http.work(3))).subscribe(() => http.work(5));`,
    { http: { work: (ms) => void vi.advanceTimersByTime(ms) } },
  );
  const times = [...index.subscriptions.values()].map(({ handlingTime }) => Math.round(handlingTime));
  expect(times).toEqual([10, 6, 0]);
});

test('a value that a library shares is read once, and again after a handler that may change it', () => {
  const bind = (source) => {
    const shared = new rx.Subject();
    source.pipe(rx.filter(Boolean)).subscribe((value) => shared.next(value));
    return new rx.Observable((out) => shared.subscribe((value) => out.next(value)));
  };
  let reads = 0;
  const ownKeys = (target) => (reads++, Reflect.ownKeys(target));
  const seen = [];
  const lib = { bind, order: { cups: new Proxy({ count: 1 }, { ownKeys }) }, note: () => seen.push(reads) };
  const { index } = runApp(
    `import { bind, note, order } from 'lib';
    const orders$ = new Subject();
    const shared$ = bind(orders$.pipe(tap(note)));
    shared$.subscribe((order) => (note(), order.cups.count++));
    shared$.subscribe();
    orders$.next(order);`,
    lib,
  );
  const counts = index.roots
    .filter(({ label }) => label.call === 'bind')
    .map(({ values }) => values[0].value.items[0].items[0]);
  expect(counts).toEqual([1, 2]);
  // The one read is that of `tap`, which has run a function of the app's.
  expect(seen[1] - seen[0]).toBe(1);
});

test("a library's stream that runs a function of the app's shows what that changed in place", () => {
  const visiting = (source, visit) =>
    new rx.Observable((out) => source.subscribe((value) => (visit(value), out.next(value))));
  const { index } = runApp(
    `import { visiting } from 'lib';
    visiting(of({ cups: [1] }), (order) => order.cups.push(2)).subscribe();`,
    { visiting },
  );
  expect(index.roots[0].values[0].value.items[0].items).toEqual([1, 2]);
});
