import * as rx from 'rxjs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { until } from '../../fixtures/time.ts';
import { run, runPlain, siteIn } from '../../plugin/fixtures/run.ts';
import { answer } from '../answer.ts';
import { recorded } from '../fixtures/recorded.ts';
import { runningRecorder } from '../shared-recorder.ts';
import { history, storeIn, story } from './fixtures/story.ts';

class Actions extends rx.BehaviorSubject {}

const inZone = (source) =>
  new rx.Observable((subscriber) => source.subscribe((value) => subscriber.next(value)));

/** Streams in the shape of NgRx's. `npm run check:angular` runs the real one. */
function createStore(reducer, withDevTools) {
  const sent$ = new Actions({ type: '@ngrx/store/init' });
  const devTools$ = new Actions({ type: '@ngrx/store/init' });
  const state$ = new rx.ReplaySubject(1);
  const actions$ = new rx.Subject();

  function lifted({ computedStates = [], currentStateIndex } = {}, { type, action, index }) {
    if (type === 'JUMP_TO_STATE' || type === 'REFRESH')
      return { computedStates, currentStateIndex: index ?? currentStateIndex };
    const state = reducer(computedStates.at(-1)?.state, action ?? { type });
    return { computedStates: [...computedStates, { state }], currentStateIndex: computedStates.length };
  }
  const perform = rx.map((action) => ({ type: 'PERFORM_ACTION', action }));
  const subscription = (withDevTools ? rx.merge(sent$.pipe(rx.skip(1), perform), devTools$) : sent$)
    .pipe(
      rx.observeOn(rx.queueScheduler),
      withDevTools === 'connectInZone' ? inZone : rx.identity,
      rx.scan(
        ({ state }, action) => ({ state: (withDevTools ? lifted : reducer)(state, action), action }),
        {},
      ),
    )
    .subscribe({
      next({ state, action }) {
        state$.next(withDevTools ? state.computedStates[state.currentStateIndex].state : state);
        if (!withDevTools || action.action) actions$.next(action.action ?? action);
      },
      error() {},
    });
  const dispatch = (action) => sent$.next(action);
  const runEffects = (effects) => rx.merge(...Object.values(effects)).subscribe(dispatch);
  return { sent$, devTools$, state$, actions$, subscription, dispatch, runEffects };
}

const CODE = `
  import { createStore, withDevTools } from 'store';
  import { defer, filter, map, switchMap } from 'rxjs';
  export const log = [];
  export const store = createStore((state = { found: 0 }, { type }) => {
    if (type === 'fail') throw new RangeError('No such tea');
    return type === 'found' ? { found: state.found + 1 } : state;
  }, withDevTools);
  class TeaEffects {
    search$ = store.actions$.pipe(
      filter(({ type }) => type === 'search'),
      switchMap(() => defer(() => fetch('https://shop.test/teas'))),
      map(() => ({ type: 'found' })),
    );
    other$ = store.actions$.pipe(filter(({ type }) => type === 'other'), map(() => ({ type: 'never' })));
  }
  store.runEffects(new TeaEffects());
  store.state$.pipe(map(({ found }) => found), filter(() => true)).subscribe((found) => log.push(found));
  export const search = () => store.dispatch({ type: 'search' });`;

afterEach(() => vi.unstubAllGlobals());

describe.each([false, true, 'connectInZone'])('with StoreDevtools: %s', (withDevTools) => {
  const modules = { store: { createStore, withDevTools } };

  async function search(app) {
    app.search();
    await until(() => expect(app.log).toContain(1));
    return app.log;
  }

  test('an action leads to its effect, request, answering action and state', async () => {
    vi.stubGlobal('fetch', async () => new Response('{}'));
    const plain = await search(runPlain(CODE, modules));
    const index = recorded();
    expect(await search(run(CODE, modules))).toEqual(plain);
    const taken = index();
    expect([...taken.programs.values()].map(({ start }) => start.store)).toEqual(['ngrx']);
    expect(story(taken)).toEqual(['search > TeaEffects.search$(GET /teas, found)', 'found']);
    expect(history(taken)).toEqual(['search {found: 0}', 'found {found: 1}']);
    const [searched, found] = storeIn(taken).steps.map(({ event }) => event);
    expect([searched.caller.site, found.caller]).toEqual([
      siteIn(CODE, "dispatch({ type: 'search'"),
      undefined,
    ]);
    expect([...taken.causesOf(taken.roots.at(-1).values.at(-1))]).toContain(found);
  });

  test('the panel dispatches in the zone that made the store', () => {
    const zones = [];
    const zone = (name) => ({ run: (work) => (zones.push(name), work()) });
    const index = recorded();
    vi.stubGlobal('Zone', { current: zone('angular') });
    const { log } = run(CODE, modules);
    vi.stubGlobal('Zone', { current: zone('root') });
    answer(runningRecorder(), { type: 'dispatch', program: storeIn(index()).id, json: '{"type": "found"}' });
    expect([zones, log]).toEqual([['angular'], [0, 1]]);
  });

  test.each([
    ['a reducer throws', (store) => store.dispatch({ type: 'fail' }), 'error'],
    ['it is destroyed', (store) => store.subscription.unsubscribe(), 'undefined'],
  ])('it stops, once, when %s', (_, end, kind) => {
    const index = recorded();
    end(run(CODE, modules).store);
    expect(index().events.filter((event) => event.kind === 'stopped')).toMatchObject([{ value: { kind } }]);
  });
});

test('a jump in Redux DevTools is an update, and its other actions are not', () => {
  const index = recorded();
  const { store } = run(CODE, { store: { createStore, withDevTools: true } });
  store.dispatch({ type: 'found' });
  store.devTools$.next({ type: 'REFRESH' });
  store.devTools$.next({ type: 'JUMP_TO_STATE', index: 0 });
  expect(history(index())).toEqual(['found {found: 1}', 'JUMP_TO_STATE {found: 0}']);
});

test("the app's own subscription to the actions is not a second store", () => {
  const index = recorded();
  const store = createStore((state = 0) => state + 1, false);
  store.sent$.pipe(rx.map((action) => ({ state: 'mine', action }))).subscribe();
  new Actions({ type: '@ngrx/store/init' }).subscribe();
  store.dispatch({ type: 'add' });
  expect([index().programs.size, history(index())]).toEqual([1, ['add 2']]);
});
