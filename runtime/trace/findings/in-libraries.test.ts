import { describe, expect, test } from 'vitest';
import { findingsInApp } from './fixtures/libraries.ts';

const EPICS = `const middleware = createEpicMiddleware();
  const redux = legacy_createStore((state) => state, 0, applyMiddleware(middleware));`;
const LOADS = `times(4, 30, (i) => dispatch('load', { url: i === 1 ? '/fail' : '/items/' + i }));`;

/** Each program marks the line of its one finding with the rule's name. */
const FAULTY = {
  'catchError outside switchMap, in an effect': `
    const load$ = actions$.pipe(ofType('load'),
      switchMap(({ url }) => http.get(url)), // killed-by-error
      catchError(() => of({ type: 'failed' })));
    runEffects(load$); ${LOADS}`,
  'catchError outside switchMap, in an epic': `${EPICS}
    const loadEpic = (action$) => action$.pipe(filter(({ url }) => url),
      switchMap(({ url }) => http.get(url)), // killed-by-error
      map(() => ({ type: 'loaded' })), catchError(() => of({ type: 'failed' })));
    middleware.run(combineEpics(loadEpic));
    times(3, 30, (i) => redux.dispatch({ type: 'load', url: i ? '/ok' : '/fail' }));`,
  "catchError outside switchMap, in React-RxJS's state": `
    const ask$ = new Subject();
    const answer$ = state(ask$.pipe(
      switchMap((url) => http.get(url)), // killed-by-error
      catchError(() => of('failed'))), '');
    answer$.subscribe();
    times(3, 30, (i) => ask$.next(i ? '/ok' : '/fail'));`,
  'an effect with no catchError, which its runner restarts': `
    const load$ = actions$.pipe(ofType('load'),
      switchMap(({ url }) => http.get(url)), // unhandled-error
      map(() => ({ type: 'loaded' })));
    runEffects(load$); ${LOADS}`,
  'an epic that answers an action with itself': `${EPICS}
    const goEpic = (action$) => action$.pipe(
      switchMap(() => request(5)), map(() => ({ type: 'go' }))); // feedback-loop
    middleware.run(goEpic);
    redux.dispatch({ type: 'go' });`,
  'a subscriber that writes back after an await': `
    const row$ = new BehaviorSubject('a');
    async function save() { await sleep(2);
      row$.next('a'); } // feedback-loop
    row$.subscribe(save);`,
  'a render that makes its request again': `
    const render = () =>
      http.get('/profile').subscribe(() => setTimeout(render, 5)); // resubscribe-churn
    render();`,
  'forkJoin of a selector': `
    forkJoin([store.select(({ items }) => items), http.get('/a')]).subscribe(); // waiting-for-completion`,
  'a state that is changed in place behind a selector': `
    store.select(({ items }) => items).subscribe(); // mutated-emission
    store.update((state) => (state.items.push('tea'), { ...state }));`,
  "a library's takeUntil before switchMap": `
    const gone$ = new Subject();
    new BehaviorSubject(1).pipe(
      untilDestroyed(gone$), // takeuntil-leak
      switchMap(() => store.select(({ items }) => items))).subscribe();
    gone$.next();`,
  'an interceptor that stays subscribed to the token': `
    const token$ = new BehaviorSubject('a');
    http.interceptor = (url, next) => token$.pipe(
      switchMap(() => next(url))); // subscription-leak
    http.get('/orders').subscribe();
    sleep(50).then(() => token$.next('b'));`,
  'an instance that subscribes at each call': `
    class Picker { clicks$ = new Subject();
      open() { this.clicks$.subscribe(); } } // subscription-leak
    const picker = new Picker();
    times(3, 20, () => picker.open());`,
  "a component that stays subscribed to a service's Subject": `
    class Session { user$ = new BehaviorSubject(null); }
    class Page { init(session) {
      session.user$.subscribe(); } } // subscription-leak
    const page = new Page(), lifetime = scope(page);
    page.init(new Session());
    lifetime.destroy();`,
  'an outer takeUntil in an effect': `
    const load$ = actions$.pipe(ofType('load'), mergeMap(() => request(5)),
      takeUntil(actions$.pipe(ofType('cancel')))); // ended-early
    runEffects(load$);
    times(3, 30, (i) => dispatch(i === 1 ? 'cancel' : 'load'));`,
  'an effect that joins two actions, of which one never comes': `
    const ready$ = combineLatest([actions$.pipe(ofType('user')), actions$.pipe(ofType('theme'))]); // silent-input
    runEffects(ready$); dispatch('user');`,
  'a request that is dropped as a statement': `
    class Notes { remove() { return http.post('/remove').pipe(map(String)); } }
    new Notes().remove(); // never-subscribed`,
  'a request that an effect only maps to': `
    const report$ = actions$.pipe(ofType('saved'),
      map(() => http.post('/report'))); // never-subscribed
    runEffects(report$); dispatch('saved');`,
};

const HEALTHY = {
  'an effect that catches on its inner stream': `
    const load$ = actions$.pipe(ofType('load'), switchMap(({ url }) => http.get(url).pipe(catchError(() => EMPTY))));
    runEffects(load$); ${LOADS}`,
  'an interceptor that reads the token once': `
    const token$ = new BehaviorSubject('a');
    http.interceptor = (url, next) => token$.pipe(first(), switchMap(() => next(url)));
    http.get('/fail').subscribe({ error() {} }); http.get('/orders').subscribe();
    sleep(50).then(() => token$.next('b'));`,
  'services that each subscribe once': `
    const session$ = new BehaviorSubject(1);
    class Feature { constructor() { session$.subscribe(); } }
    times(20, 10, () => new Feature());`,
  'a component that stays subscribed to its own Subject': `
    class Page { query$ = new BehaviorSubject(''); init() { this.query$.subscribe(); } }
    const page = new Page(), lifetime = scope(page);
    page.init();
    lifetime.destroy();`,
  'components that each provide a service of their own': `
    class Draft { text$ = new BehaviorSubject(''); }
    class Page { init(draft) { draft.text$.subscribe(); } }
    times(2, 20, () => { const page = new Page(), lifetime = scope(page); page.init(new Draft()); lifetime.destroy(); });`,
  'a bus of plain names': `
    const bus$ = new Subject();
    bus$.next('boot');
    bus$.pipe(filter((name) => name === 'logout')).subscribe();`,
  'a poll that schedules itself': `
    const poll = () => http.get('/status').subscribe(() => setTimeout(poll, 25));
    poll();`,
  'a frame loop through a Subject': `
    const frame$ = new BehaviorSubject(0);
    frame$.subscribe((n) => setTimeout(() => frame$.next(n + 1), 5));`,
  "a library's call that has already done its work": `store.dispatch({ type: 'go' });`,
  'a method that does its work, and returns a stream that reports on it': `
    const stale$ = new BehaviorSubject(false);
    class Cache { expire() { http.get('/now').subscribe(() => stale$.next(true)); return stale$.pipe(first(Boolean)); } }
    new Cache().expire();`,
  'reads of the state that end out of order': `
    const ready$ = [new Subject(), new Subject()];
    times(2, 10, (i) => ready$[i].pipe(switchMap((row) => [[row]]), take(1)).subscribe());
    times(2, 10, (i) => sleep(30).then(() => ready$[1 - i].next('row ' + i)));`,
  'a retry whose count is not written out': `
    const limit = () => 40;
    http.get('/fail').pipe(retry(limit())).subscribe({ error() {} });`,
  'a retry whose count comes from a spread': `
    const options = { count: 40 };
    http.get('/fail').pipe(retry({ ...options })).subscribe({ error() {} });`,
  'groups that close by options which a function makes': `
    const byKind = () => (n) => n, closing = () => ({ duration: () => timer(60_000) });
    new BehaviorSubject(1).pipe(groupBy(byKind(), closing()), mergeMap((group) => group.pipe(toArray()))).subscribe();`,
  'an effect that pairs a rare action with state': `
    runEffects(combineLatest([actions$.pipe(ofType('failed'), map(String)), new BehaviorSubject('a')]).pipe(filter(() => false)));`,
  'a comparison that a function makes': `
    const byId = () => (a, b) => a.id === b.id, rows$ = new Subject();
    rows$.pipe(distinctUntilChanged(byId())).subscribe();
    rows$.next({ id: 1, active: false }); rows$.next({ id: 1, active: true });`,
  'a request that is kept for later': `class Page { user$ = http.get('/user'); } new Page();`,
};

describe('with the plugin, a finding points at the line in the app for', () => {
  test.each(Object.entries(FAULTY))('%s', async (_, code) => {
    const [, line, rule] = /^\s*(.*\/\/ ([a-z-]+))$/m.exec(code);
    expect(await findingsInApp(code)).toMatchObject([{ rule, line, library: false }]);
  });

  const RUNS = /\b(runEffects|combineEpics)\(([\w$]+)\)/;
  test.each(Object.entries(FAULTY).filter(([, code]) => RUNS.test(code)))(
    '%s, among others',
    async (_, code) => {
      const amongOthers = code.replace(RUNS, (_, run, faulty) => {
        const stream = run === 'runEffects' ? 'actions$' : '(action$) => action$';
        const other = `${stream}.pipe(ofType('other'), switchMap(() => http.get('/other')))`;
        return `${run}(${other}, ${faulty}, ${other})`;
      });
      const summary = ({ rule, level, line, count }) => ({ rule, level, line, count });
      const [alone, among] = [await findingsInApp(code), await findingsInApp(amongOthers)];
      expect(among.map(summary)).toEqual(alone.map(summary));
    },
  );

  test('an epic that throws, and so ends all the others', async () => {
    const findings = await findingsInApp(`${EPICS}
      const nameEpic = (action$) => action$.pipe(filter(Boolean),
        map((action) => action.user.name));
      middleware.run(combineEpics(nameEpic));
      redux.dispatch({ type: 'go' });`);
    expect(findings).toContainEqual(
      expect.objectContaining({ rule: 'unhandled-error', line: 'map((action) => action.user.name));' }),
    );
  });
});

test("a library's operator that catches in the wrong place is called by its own name", async () => {
  const [{ message, fix }] = await findingsInApp(`
    runEffects(actions$.pipe(ofType('load'), switchMap(({ url }) => http.get(url)), tapResponse())); ${LOADS}`);
  expect(message).toContain('The `tapResponse` after it');
  expect(fix).toContain('Put `tapResponse` on the inner stream');
});

describe('an error that ends other branches too', () => {
  const killed = async (code) => (await findingsInApp(code)).filter(({ rule }) => rule === 'killed-by-error');

  test.each(['switchMap(({ url }) => http.get(url))', 'map(({ user }) => user.name)'])(
    'is one finding for all the epics, at %s',
    async (step) => {
      const findings = await killed(`${EPICS}
        const quiet = (action$) => action$.pipe(filter(() => false));
        const loadEpic = (action$) => action$.pipe(filter(({ url }) => url),
          ${step});
        middleware.run(combineEpics(quiet, loadEpic, quiet));
        times(3, 30, () => redux.dispatch({ type: 'load', url: '/fail' }));`);
      expect(findings).toMatchObject([{ line: `${step});`, count: 1 }]);
    },
  );

  test('is put down to the operator whose inner stream failed', async () => {
    const findings = await killed(`
      const url$ = new Subject(), theme$ = new Subject();
      merge(theme$, url$.pipe(
        switchMap((url) => http.get(url)),
      )).subscribe({ error() {} });
      url$.next('/fail');
      times(2, 30, () => theme$.next('dark'));`);
    expect(findings).toMatchObject([
      { line: 'switchMap((url) => http.get(url)),', fix: expect.stringContaining('inside `switchMap`') },
    ]);
  });
});

test('an epic that returns its subscription is not hidden as a fault of the library', async () => {
  const findings = await findingsInApp(
    `${EPICS} middleware.run(combineEpics((action$) => action$.subscribe()));`,
  );
  expect(findings).toMatchObject([{ rule: 'unhandled-error' }]);
});

describe('with the plugin, nothing is raised by', () => {
  test.each(Object.entries(HEALTHY))('%s', async (_, code) => {
    expect(await findingsInApp(code)).toEqual([]);
  });
});
