import { NEVER, Subject } from 'rxjs';
import { expect, test } from 'vitest';
import { until } from '../../fixtures/time.ts';
import { run } from '../../plugin/fixtures/run.ts';
import { recorded } from '../fixtures/recorded.ts';
import { lifetimes } from './fixtures/lifetimes.ts';
import { scope } from './scope.ts';

const app = (code, modules) =>
  run(`import { NEVER, firstValueFrom } from 'rxjs'; import { scope } from 'teascope/record'; ${code}`, {
    'teascope/record': { scope },
    ...modules,
  });

test('each instance of a class has its own subscriptions, wherever in the class they are made', async () => {
  const index = recorded();
  const { Row } = app(`
    export class Row {
      ticks = NEVER.subscribe();
      async load() { await 0; void firstValueFrom(NEVER); }
      poll() { (function () { NEVER.subscribe(); })(); }
      static preload() { NEVER.subscribe(); }
    }
    ({ start() { NEVER.subscribe(); } }).start();
    (function onclick() { NEVER.subscribe(); }).call(new EventTarget());`);
  const row = new Row();
  await row.load();
  row.poll();
  new Row().ticks.unsubscribe();
  Row.preload();
  expect(lifetimes(index())).toEqual(['instance Row: open, open, open', 'instance Row: unsubscribe']);
});

test('an instance that is given to scope has a lifetime, and a new one when it is given again', () => {
  const index = recorded();
  const { Badge } = app(`
    export class Badge {
      connect() { this.scope = scope(this); NEVER.subscribe(); }
    }`);
  const badge = new Badge();
  badge.connect();
  badge.scope.destroy();
  badge.connect();
  expect(lifetimes(index())).toEqual(['component Badge destroyed: open', 'component Badge: open']);
});

test("a callback's subscriptions go to its own component, not to the one that sent the value", () => {
  const index = recorded();
  const opened$ = new Subject();
  const { listen } = app('export const listen = (opened$) => opened$.subscribe(() => NEVER.subscribe());');
  scope('Listener').run(() => listen(opened$));
  scope('Sender').run(() => opened$.next());
  expect(lifetimes(index())).toEqual(['component Listener: open, open']);
});

test('a scope that a callback enters has what is subscribed in it', () => {
  const index = recorded();
  const opened$ = new Subject();
  scope('List').run(() => opened$.subscribe(() => scope('Row').run(() => NEVER.subscribe())));
  opened$.next();
  expect(lifetimes(index())).toEqual(['component List: open', 'component Row: open']);
});

test('an instance is collected while its subscription is open, and no getter of it is run', async () => {
  const index = recorded();
  const { create, reads } = app(`
    export const reads = [];
    class Row {
      get _reactInternals() { reads.push('getter'); }
      constructor() { NEVER.subscribe(); }
    }
    export const create = () => new WeakRef(new Row());`);
  const row = create();
  await until(() => {
    gc();
    expect(index().components.size).toBe(1);
    expect(row.deref() === undefined).toBe(true);
  });
  expect(reads).toEqual([]);
});
