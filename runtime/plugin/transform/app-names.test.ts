import * as rxState from '@rx-state/core';
import * as rxjs from 'rxjs';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { recorded } from '../../record/fixtures/recorded.ts';
import { infoOf } from '../../record/names/stream-info.ts';
import { callOf, givenName, namesOf } from '../../trace/label.ts';
import { run, runPlain, siteIn } from '../fixtures/run.ts';
import { CALLS_MODULE } from '../files.ts';
import { instrument } from './instrument.ts';

const labelOf = (stream) => infoOf(stream).label;
const nameOf = (stream) => givenName(labelOf(stream));
const http = { get: () => new rxjs.Observable() };

describe('a class', () => {
  const code = `import { map, of } from 'rxjs';
    import { createEffect, ofType } from '@ngrx/effects';
    import * as Books from './actions';
    export class BookEffects {
      search$ = createEffect(() => this.actions$.pipe(ofType(Books.searched), map(String)));
      books = this.http.get('/books/' + 1);
      constructor(private actions$, private http) { this.late$ = of(1); }
      find(id) { return this.http.get(\`/books/\${id}?key=k\`); }
      get total$() { return this.books.pipe(map(Number)); }
    }`;
  const modules = {
    '@ngrx/effects': { createEffect: (make) => make(), ofType: () => rxjs.filter(Boolean) },
    './actions': {},
  };

  function compiled() {
    const compilerOptions = { module: 'commonjs', target: 'es2020', sourceMap: true };
    const { outputText, sourceMapText } = ts.transpileModule(code, { compilerOptions });
    const link = { calls: `const __teascope = require(${JSON.stringify(CALLS_MODULE)});` };
    const source = {
      path: '/app.js',
      file: 'app.ts',
      record: false,
      commonjs: true,
      map: sourceMapText,
      link,
    };
    return runPlain(instrument(outputText, source).code, modules, 'js');
  }

  test.each([
    ['source', () => run(code, modules)],
    ["tsc's CommonJS", compiled],
  ])('names its fields and methods in %s', (_, load) => {
    const index = recorded();
    const effects = new (load().BookEffects)(new rxjs.Subject(), http);
    expect(
      [effects.search$, effects.books, effects.late$, effects.find(1), effects.total$].map(nameOf),
    ).toEqual(['search$', 'books', 'late$', 'find', 'total$'].map((name) => `BookEffects.${name}`));
    expect([effects.books, effects.find(1)].map(labelOf).map(callOf)).toEqual([
      "http.get('/books/1')",
      "http.get('/books/…')",
    ]);
    effects.search$.subscribe();
    const [last, first, actions] = [...index().subscriptions.values()].map(({ label }) => label);
    expect(last).toMatchObject({ within: 'BookEffects.search$', site: siteIn(code, 'map(String') });
    expect(callOf(first)).toMatch(/^ofType\((Books\.)?searched\)$/);
    expect(givenName(actions)).toBe('actions$');
  });
});

test.each([
  [
    'an epic',
    `const loadEpic = (action$) => action$.pipe(take(1)); export default loadEpic(NEVER)`,
    'loadEpic',
  ],
  ['a curried function', `function poll(ms) { return () => timer(ms); } export default poll(5)()`, 'poll'],
  [
    'a factory',
    `const tile$ = (pair, depth = 2) => timer(depth); export default tile$('EURUSD')`,
    "tile$('EURUSD', 2)",
  ],
  ['a factory of objects', `const row$ = (row) => timer(1); export default row$({})`, 'row$'],
  ['a long key', `const doc$ = (id) => timer(1); export default doc$('x'.repeat(25))`, 'doc$'],
  [
    'a secret parameter',
    `const signIn = (user, password) => timer(1); export default signIn('a', 'b')`,
    "signIn('a')",
  ],
  [
    'a hidden parameter',
    `function f(a) { { if (timer) return timer(1); const a = 1; } } export default f(1)`,
    'f',
  ],
  ['the innermost function', `const a = () => timer(1), b = () => a(); export default b()`, 'a'],
  ['a functional effect', `const load = wrap(() => timer(1)); export default load()`, 'load'],
  [
    'a wrapper that gives no stream',
    `class Page { user = wrap([timer(1)][0].pipe(take(1))); } export default new Page().user`,
    'Page.user',
  ],
  [
    'a resource',
    `class Page { user = wrap({ stream: ({ id }) => timer(id) }); } export default new Page().user.stream({})`,
    'Page.user',
  ],
  [
    'a function among other options',
    `const api = wrap({ find: () => timer(1) }); export default api.find()`,
    'find',
  ],
  [
    'a method called stream',
    `const feed = { stream: () => timer(1) }; export default feed.stream()`,
    'stream',
  ],
  [
    'a function that a class wraps',
    `const timing = new Link(() => timer(1)); export default timing.request()`,
    'timing',
  ],
  ['a pipe that is called', `const loadEpic = pipe(take(1)); export default loadEpic(NEVER)`, 'loadEpic'],
  ['a pipe that is a step', `const once = pipe(take(1)); export default NEVER.pipe(once)`, undefined],
  ['a pipe in a pipe', `const once = () => pipe(take(1)); export default pipe(once())(NEVER)`, undefined],
  ['a pair from a wrapper', `const [useTotal, total$] = pair(timer(1)); export default useTotal()`, 'total$'],
  ['a property called $', `const cart = { $: timer(1) }; export default cart.$`, 'cart.$'],
  ['an assignment to $', `const cart = {}; cart.$ = timer(1); export default cart.$`, 'cart.$'],
  ["a library's property", `combineLatest([route.params]); export default route.params`, 'route.params'],
  ["a library's property called $", `combineLatest([route.$]); export default route.$`, 'route.$'],
  ['an interceptor', `const wait = (go, next) => (go ? next() : timer(1)); export default wait()`, 'wait'],
  [
    'an interceptor that only passes on',
    `const wait = (go, next) => (go ? next() : timer(1)); export default wait(1, () => timer(2))`,
    undefined,
  ],
  ['a guard', `export default ({ canActivate: [() => timer(1)] }).canActivate[0]()`, 'canActivate'],
  ['a callback', `export default [1].map(() => timer(1))[0]`, undefined],
  ['an operator', `const once = (s) => s.pipe(take(1)); export default NEVER.pipe(once)`, undefined],
])('names the stream of %s', (_, body, name) => {
  const lib = {
    wrap: (given) => given,
    Link: function (request) {
      this.request = request;
    },
    pair: (given) => [() => given],
    route: { params: new rxjs.Subject(), $: new rxjs.Subject() },
  };
  const head = `import { NEVER, combineLatest, pipe, take, timer } from 'rxjs'; import { Link, pair, route, wrap } from 'lib';`;
  expect(nameOf(run(head + body, { lib }).default)).toBe(name);
});

test("a factory's labels are few, however many keys it is called with", () => {
  const { price$ } = run(`import { timer } from 'rxjs'; export const price$ = (id) => timer(1);`);
  const labels = new Set(Array.from({ length: 1000 }, (_, id) => labelOf(price$(id))));
  expect(labels.size).toBe(65);
  expect(nameOf(price$(999))).toBe('price$(…)');
});

test("React-RxJS's state passes its name and key to the pipeline inside", () => {
  const index = recorded();
  run(
    `import { state } from '@rx-state/core'; import { NEVER, map } from 'rxjs';
    const tile$ = state((pair) => NEVER.pipe(map(String)), '');
    tile$('EURUSD').subscribe();`,
    { '@rx-state/core': rxState },
  );
  const { label } = [...index().subscriptions.values()].find(({ label }) => label.operator === 'map');
  expect(givenName(label)).toBe("tile$('EURUSD')");
});

test("a wrapped factory's stream has that factory's name and site, whoever asks for it first", () => {
  const code = `import { state } from '@rx-state/core'; import { NEVER } from 'rxjs';
    const price$ = state((pair) => NEVER, 0);
    const button$ = (symbol) => [price$].map((make) => make(symbol))[0] ?? price$(symbol);
    const label$ = (symbol) => price$(symbol);
    export default [button$('EURUSD'), label$('USDJPY')];`;
  const streams = run(code, { '@rx-state/core': rxState }).default;
  expect(streams.map(nameOf)).toEqual(["price$('EURUSD')", "price$('USDJPY')"]);
  expect(labelOf(streams[0])).toMatchObject({ call: 'state', site: siteIn(code, 'state((') });
});

test("factories that the app's own helper wraps keep their names where one call serves them all", () => {
  const code = `import { NEVER, map, pipe } from 'rxjs'; import { bindToPair } from './context';
    const [, price$] = bindToPair((pair) => NEVER);
    const [, spread$] = bindToPair(pipe(price$, map(String)));
    const tile = (pair) => [price$, spread$].map((fn) => fn(pair));
    export default tile('EURUSD');`;
  const bindToPair = (make) => [undefined, rxState.state(make, 0)];
  const streams = run(code, { './context': { bindToPair } }).default;
  expect(streams.map(nameOf)).toEqual(["price$('EURUSD')", "spread$('EURUSD')"]);
  expect(labelOf(streams[1])).toMatchObject({ call: 'bindToPair', site: siteIn(code, 'bindToPair(pipe') });
});

test('a stream that the whole app shares takes no class of the first to look it up', () => {
  const actions = new rxjs.Observable();
  run(`import { inject } from '@angular/core'; new (class A { actions$ = inject(Object); })();`, {
    '@angular/core': { inject: () => actions },
  });
  expect(labelOf(actions)).toMatchObject({ variable: 'actions$', library: true });
  expect(nameOf(actions)).toBe('actions$');
});

test("a helper's local variable gives way to the caller's name if it says nothing, and still finds the stream", () => {
  const code = `import { Subject } from 'rxjs';
    function event() { const s = new Subject(); return s; }
    function errorEvent() { const errors$ = new Subject(); return errors$; }
    class Cart { added = event(); failed = errorEvent(); result = event(); }
    export const cart = new Cart();`;
  const { added, failed, result } = run(code).cart;
  expect([added, failed, result].map(nameOf)).toEqual(['Cart.added', 'errors$', 's']);
  expect(labelOf(added)).toMatchObject({ operator: 'Subject', site: siteIn(code, 'event(); failed') });
  expect(namesOf(labelOf(added))).toEqual(['added', 'Cart.added', 's']);
});
