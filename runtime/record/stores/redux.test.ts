import * as redux from 'redux';
import * as reduxObservable from 'redux-observable';
import { from, Subject } from 'rxjs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { until } from '../../fixtures/time.ts';
import { run, runPlain, siteIn } from '../../plugin/fixtures/run.ts';
import teascope from '../../redux/index.ts';
import { nameOf } from '../../trace/label.ts';
import { senderOf } from '../../trace/stores/answers.ts';
import { answer } from '../answer.ts';
import { recorded } from '../fixtures/recorded.ts';
import { runningRecorder } from '../shared-recorder.ts';
import { history, storeIn, story } from './fixtures/story.ts';

const { applyMiddleware, compose, legacy_createStore: createStore } = redux;
const MODULES = {
  redux,
  'redux-observable': reduxObservable,
  'teascope/redux': { __esModule: true, default: teascope },
};

const count = (state = 0, { type }) => (type === 'add' ? state + 1 : state);
const thunk = (api) => (next) => (action) =>
  typeof action === 'function' ? action(api.dispatch) : next(action);
const dispatchFromPanel = (index, json) =>
  answer(runningRecorder(), { type: 'dispatch', program: storeIn(index).id, json });

/** An app with three epics, whose store is made with `enhancer`. */
const shop = (enhancer) => `
  import { applyMiddleware, compose, legacy_createStore as createStore } from 'redux';
  import { combineEpics, createEpicMiddleware, ofType } from 'redux-observable';
  import teascope from 'teascope/redux';
  import { concatMap, filter, from, defer, ignoreElements, map, take, tap } from 'rxjs';

  export const log = [];
  const loadEpic = (action$) => action$.pipe(
    ofType('load'),
    concatMap(({ id }) => defer(() => fetch('https://shop.test/teas/' + id))),
    map(() => ({ type: 'loaded' })),
  );
  const logEpic = (action$) => action$.pipe(ofType('loaded'), tap(({ type }) => log.push(type)), ignoreElements());
  const fullEpic = (action$, state$) => state$.pipe(filter(({ teas }) => teas === 2), take(1), map(() => ({ type: 'full' })));

  function reducer(state = { teas: 0 }, action) {
    log.push('reduce ' + action.type.slice(0, 8));
    return action.type === 'loaded' ? { teas: state.teas + 1 } : state;
  }
  const epics = createEpicMiddleware();
  export const shopStore = createStore(reducer, ${enhancer});
  shopStore.subscribe(() => log.push('listener'));
  epics.run(combineEpics(loadEpic, logEpic, fullEpic));
  export function load(id) {
    return shopStore.dispatch({ type: 'load', id });
  }`;

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['by the plugin alone', 'applyMiddleware(epics)', 'shopStore'],
  ['by the enhancer, last', "compose(applyMiddleware(epics), teascope({ name: 'shop' }))", 'shop'],
  ['by the enhancer, first', "compose(teascope({ name: 'shop' }), applyMiddleware(epics))", 'shop'],
])('a store found %s', (_, enhancer, name) => {
  const code = shop(enhancer);

  async function use(app) {
    app.log.push(app.load(1), app.load(2));
    await until(() => expect(app.log).toContain('reduce full'));
    return app.log;
  }

  test('shows each action, its site, and the epics that answered with their requests and actions', async () => {
    vi.stubGlobal('fetch', async () => new Response('{}'));
    const index = recorded();
    await use(run(code, MODULES));
    const taken = index();
    expect([...taken.programs.values()].map(({ start }) => [start.name, start.store])).toEqual([
      [name, 'redux'],
    ]);
    expect(story(taken)).toEqual([
      'load > loadEpic(GET /teas/1, loaded)',
      'load > loadEpic(GET /teas/2, loaded)',
      'loaded > logEpic()',
      'loaded > logEpic() > fullEpic(full)',
      'full',
    ]);
    expect(history(taken).at(-1)).toBe('full {teas: 2}');
    const [load, , loaded] = storeIn(taken).steps.map(({ event }) => event);
    expect(load.caller).toEqual({ site: siteIn(code, "dispatch({ type: 'load'"), within: 'load' });
    expect(senderOf(taken, load)).toBeUndefined();
    expect(nameOf(senderOf(taken, loaded).label)).toBe('loadEpic');
  });

  test('runs as it does unrecorded', async () => {
    vi.stubGlobal('fetch', async () => new Response('{}'));
    const plain = await use(runPlain(code, MODULES));
    recorded();
    expect(await use(run(code, MODULES))).toEqual(plain);
  });

  test("takes the panel's action through its middleware", () => {
    const index = recorded();
    const { log } = run(code, MODULES);
    dispatchFromPanel(index(), '{"type": "loaded"}');
    expect(log.slice(1)).toEqual(['reduce loaded', 'listener', 'loaded']);
  });
});

describe('the enhancer', () => {
  test('gives the store as it is when nothing records', () => {
    const store = createStore(count);
    expect(teascope()(() => store)(count)).toBe(store);
  });

  test('can be given without being called, and refuses a bad name', () => {
    const index = recorded();
    createStore(count, teascope).dispatch({ type: 'add' });
    expect([storeIn(index()).name, ...history(index())]).toEqual(['store', 'add 1']);
    for (const bad of ['shop', { name: 7 }, { name: '' }])
      expect(() => teascope(bad)).toThrow(/store's name/);
  });

  test.each([
    ['first', compose(teascope(), applyMiddleware(thunk))],
    ['last', compose(applyMiddleware(thunk), teascope())],
  ])("%s: an action causes what listeners do, but not a thunk's next action", (_, enhancer) => {
    const index = recorded();
    const store = createStore(count, enhancer);
    from(store).subscribe();
    store.dispatch((dispatch) => [dispatch({ type: 'add' }), dispatch({ type: 'add' })]);
    new Subject().next(0);
    const taken = index();
    const updates = storeIn(taken).steps.map(({ event }) => event);
    expect(updates.map(({ cause }) => cause)).toEqual([0, 0]);
    expect(taken.roots[0].values.slice(1).map(({ cause }) => cause)).toEqual(updates.map(({ id }) => id));
    expect(taken.events.at(-1)).toMatchObject({ kind: 'subject-next', cause: 0 });
  });

  test('records a reducer that throws, mutates or is replaced', () => {
    const index = recorded();
    const store = createStore((state = { teas: [] }, { type }) => {
      if (type === 'fail') throw new RangeError('No such tea');
      if (type === 'push') state.teas.push('green');
      return state;
    }, teascope());
    expect(() => store.dispatch({ type: 'fail' })).toThrow(RangeError);
    store.dispatch({ type: 'push' });
    store.replaceReducer(() => 'replaced');
    const { failures, steps } = storeIn(index());
    expect(failures).toHaveLength(1);
    expect(steps.map(({ event }) => event.mutated)).toEqual(['model.teas', undefined]);
    expect(steps.at(-1).event.model).toBe('replaced');
  });

  test('leaves out the actions that a time-travelling enhancer replays', () => {
    const index = recorded();
    const past = [];
    let replay;
    const replaying = (create) => (reducer) => {
      replay = () => past.reduce(reducer, undefined);
      return create((state, action) => (past.push(action), reducer(state, action)));
    };
    const store = createStore(count, compose(teascope(), replaying));
    const add = { type: 'add' };
    store.dispatch(add);
    store.dispatch(add);
    expect(replay()).toBe(2);
    store.dispatch(add);
    expect(history(index())).toEqual(['add 1', 'add 2', 'add 3']);
  });

  test('says so if it comes after Redux DevTools, and the plugin puts it before', () => {
    const index = recorded();
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const devTools = (create) => (reducer) => {
      const store = create((lifted, action) => ({
        computedStates: [reducer(lifted?.computedStates[0], action)],
      }));
      return { ...store, getState: () => store.getState().computedStates[0] };
    };
    expect(createStore(count, compose(devTools, teascope())).getState()).toBe(0);
    expect([index().programs.size, warn.mock.calls]).toEqual([0, [[expect.stringMatching(/Put it before/)]]]);
    const code = `import { createStore } from 'redux'; import { count, devTools } from 'app';
      createStore(count, devTools).dispatch({ type: 'add' });`;
    run(code, { redux, app: { count, devTools } });
    expect(history(index())).toEqual(['add 1']);
  });

  test('refuses time travel, and a message that is no action', () => {
    const index = recorded();
    const store = createStore(count, teascope());
    const program = storeIn(index()).id;
    for (const query of [
      { type: 'travel', event: program },
      { type: 'preview', skip: [] },
    ])
      expect(() => answer(runningRecorder(), { ...query, program })).toThrow(/cannot be rewound/);
    for (const json of ['null', '"add"', '{"type": 1}'])
      expect(() => dispatchFromPanel(index(), json)).toThrow(/An action is an object/);
    expect(store.getState()).toBe(0);
  });

  test('keeps no store alive', async () => {
    const index = recorded();
    createStore(count, compose(applyMiddleware(thunk), teascope())).dispatch({ type: 'add' });
    await until(() => {
      gc();
      expect(storeIn(index()).end?.kind).toBe('stopped');
    });
  });
});

test.each([
  ['no enhancers', 'undefined', ['default']],
  ['a callback', '(defaults) => [theirs, ...defaults()]', ['theirs', 'default']],
  ['a list', '[theirs]', ['theirs']],
])('the plugin adds the enhancer to configureStore with %s', (_, enhancers, expected) => {
  const index = recorded();
  const used = [];
  const noting = (name) => (create) => (reducer) => (used.push(name), create(reducer));
  const configureStore = ({ reducer, enhancers: given }) =>
    createStore(reducer, compose(...(Array.isArray(given) ? given : given(() => [noting('default')]))));
  run(
    `import { configureStore, count, theirs } from '@reduxjs/toolkit';
     configureStore({ reducer: count, enhancers: ${enhancers} }).dispatch({ type: 'add' });`,
    { '@reduxjs/toolkit': { configureStore, count, theirs: noting('theirs') } },
  );
  expect([used, history(index())]).toEqual([expected, ['add 1']]);
});

test("a Toolkit thunk's pending action has the line that dispatched the thunk", () => {
  const index = recorded();
  const load = () => (dispatch) => {
    for (const requestStatus of ['pending', 'fulfilled'])
      dispatch({ type: requestStatus, meta: { requestStatus } });
  };
  const code = "import { store, load } from 'app'; store.dispatch(load());";
  run(code, { app: { load, store: createStore(count, compose(applyMiddleware(thunk), teascope())) } });
  expect(storeIn(index()).steps.map(({ event }) => event.caller?.site)).toEqual([
    siteIn(code, 'dispatch'),
    undefined,
  ]);
});

test.each([
  ['first', compose(teascope(), applyMiddleware(thunk))],
  ['last', compose(applyMiddleware(thunk), teascope())],
])("with the enhancer %s, a Toolkit thunk's last action is caused by its pending one", (_, enhancer) => {
  const index = recorded();
  const store = createStore(count, enhancer);
  const send = (requestId, requestStatus) =>
    store.dispatch({ type: `${requestId} ${requestStatus}`, meta: { requestId, requestStatus } });
  send('a', 'pending');
  send('b', 'pending');
  send('b', 'rejected');
  send('a', 'progress');
  send('a', 'fulfilled');
  send('a', 'fulfilled');
  const updates = storeIn(index()).steps.map(({ event }) => event);
  const [a, b] = updates;
  expect(updates.map(({ cause }) => cause)).toEqual([0, 0, b.id, 0, a.id, 0]);
});
