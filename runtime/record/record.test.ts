import * as plain from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import * as rxjs6 from 'rxjs6';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { reactive } from 'vue';
import { element, sandbox, start } from '../program/index.ts';
import { outline, recorded, why } from './fixtures/recorded.ts';
import { record, tag } from './index.ts';
import { nameStream } from './names/stream-info.ts';
import * as rx from './rxjs.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('subscriptions', () => {
  test('form a tree of sources, notifiers and inner streams', () => {
    const index = recorded();
    const [query, destroy] = [new rx.Subject(), new rx.Subject()];
    query
      .pipe(
        rx.switchMap((text) => (text === 'a' ? rx.NEVER : rx.of(text))),
        rx.takeUntil(destroy),
      )
      .subscribe();
    query.next('a');
    query.next('b');
    destroy.next(1);
    expect(outline(index())).toEqual([
      'root takeUntil ["b"] complete',
      '  notifier Subject [1] unsubscribe',
      '  source switchMap(fn) ["b"] unsubscribe',
      '    source Subject ["a","b"] unsubscribe',
      '    inner NEVER [] unsubscribe',
      '    inner of ["b"] complete',
    ]);
  });

  test('read as the source does, with the insides of operators set apart', () => {
    const index = recorded();
    rx.concat(
      rx.of(1),
      rx.defer(() => rx.of(2)),
    )
      .pipe(rx.startWith(0), rx.shareReplay(1), rx.toArray(), rx.first())
      .subscribe();
    expect(outline(index())).toEqual([
      'root first [[0, 1, 2]] complete',
      '  source toArray [[0, 1, 2]] unsubscribe',
      '    source shareReplay(1) [0,1,2] complete',
      '      source startWith(0) [0,1,2] complete',
      '        source concat [1,2] complete',
      '          source of [1] complete',
      '          source defer(fn) [2] complete',
      '            source of [2] complete',
    ]);
    expect(index().roots[0].internals).toHaveLength(1);
  });

  test("made on the side by a defer's function are not its sources", () => {
    const index = recorded();
    rx.defer(() => (rx.NEVER.subscribe(), rx.of(1))).subscribe();
    expect(outline(index())).toEqual([
      'root defer(fn) [1] complete',
      '  source of [1] complete',
      'root NEVER [] open',
    ]);
  });

  test('are recorded with no names from plain rxjs', () => {
    const index = recorded();
    plain
      .throwError(() => new Error('no'))
      .pipe(plain.map((x) => x))
      .subscribe({ error() {} });
    expect(outline(index())).toEqual(['root Observable [] error', '  source Observable [] error']);
  });

  test('that share one subscriber each get their own values', () => {
    const index = recorded();
    const [a, b] = [new rx.Subject(), new rx.BehaviorSubject('b0')];
    new rx.Observable((subscriber) => {
      a.subscribe(subscriber);
      b.subscribe(subscriber);
      subscriber.next('own');
    }).subscribe();
    a.next('a1');
    a.complete();
    expect(outline(index())).toEqual([
      'root Observable ["b0","own","a1"] complete',
      '  source Subject ["a1"] complete',
      '  source BehaviorSubject ["b0"] unsubscribe',
    ]);
  });

  test("made in a handler are roots, with their caller's site", () => {
    const index = recorded();
    rx.of(1).subscribe(() => rx.NEVER.subscribe({ error() {} }));
    const [outer, inner] = index().roots.map((root) => root.start);
    expect([outer.handlesError, inner.handlesError]).toEqual([false, true]);
    expect(inner.caller.site).toMatchObject({ file: import.meta.filename, line: outer.caller.site.line });
    expect(why(index(), inner)).toEqual(['NEVER subscribe', 'of next', 'of subscribe']);
  });

  test('are followed through the proxies of Vue', () => {
    const index = recorded();
    const state = reactive({ subject: new rx.Subject(), subscription: null });
    state.subscription = state.subject.subscribe();
    state.subject.next(1);
    state.subscription.unsubscribe();
    expect(outline(index())).toEqual(['root Subject [1] unsubscribe']);
    expect(index().streams.size).toBe(1);
  });

  test('note an error that came too late', () => {
    const index = recorded();
    let producer;
    new rx.Observable((subscriber) => void (producer = subscriber)).subscribe().unsubscribe();
    producer.error('late');
    expect(index().roots[0].lateErrors.map(({ value }) => value)).toEqual(['late']);
  });
});

test('calls on a Subject say who listened and what state it was in', () => {
  const index = recorded();
  const subject = new rx.AsyncSubject();
  subject.next(1);
  subject.subscribe();
  subject.complete();
  subject.next(2);
  subject.unsubscribe();
  const [{ calls }] = index().streams.values();
  expect(calls.map(({ kind, observers, state }) => [kind, observers, state])).toEqual([
    ['subject-next', 0, 'open'],
    ['subject-complete', 1, 'open'],
    ['subject-next', 0, 'completed'],
    ['subject-unsubscribe', 0, 'completed'],
  ]);
  expect(calls[2].caller.site.file).toBe(import.meta.filename);
});

describe('causes', () => {
  test('cross schedulers and promises, back to the value that won the debounce', async () => {
    vi.useFakeTimers();
    const index = recorded();
    const keys = new rx.Subject();
    keys
      .pipe(
        rx.debounceTime(300),
        rx.switchMap((text) => rx.from(Promise.resolve(text))),
        rx.observeOn(rx.asyncScheduler),
      )
      .subscribe();
    keys.next('f');
    keys.next('fo');
    await vi.runAllTimersAsync();
    const [result] = index().roots[0].values;
    expect(why(index(), result)).toEqual([
      'observeOn next',
      'switchMap(fn) next',
      'from next',
      'from subscribe',
      'debounceTime(300) next',
      'Subject next',
      'Subject subject-next',
    ]);
    expect([...index().causesOf(result)].at(-1).value).toBe('fo');
    expect(result.time).toBeGreaterThanOrEqual(300);
  });

  test('lead from a subscribe made after a wait to the subscription that made it', async () => {
    const index = recorded();
    await rx.firstValueFrom(new rx.Observable((out) => queueMicrotask(() => rx.of(1).subscribe(out))));
    expect(why(index(), index().roots[0].children[0].start)).toEqual([
      'of subscribe',
      'Observable subscribe',
    ]);
  });

  test('cross commands', async () => {
    const index = recorded();
    const update = (_, msg) => (msg === 'click' ? { cmds: ['load'] } : { model: msg });
    const program = start(element({ name: 'app', update }), { model: '', runCmd: async () => 'loaded' });
    rx.of('click').subscribe(program.dispatch);
    await rx.firstValueFrom(program.model$.pipe(rx.skip(1)));
    const [{ steps }] = index().programs.values();
    expect(why(index(), steps[1].event)).toEqual([
      'app update',
      'app cmd-resolved',
      'app cmd-started',
      'app update',
      'of next',
      'of subscribe',
    ]);
  });

  test('keep virtual time under TestScheduler', () => {
    const index = recorded();
    new TestScheduler(() => {}).run(() => void rx.timer(3_600_000).subscribe());
    expect(Math.round(index().roots[0].values[0].time / 60_000)).toBe(60);
  });
});

describe('programs', () => {
  test('own the streams that they run, and their plumbing is not recorded', () => {
    const index = recorded();
    const ticks = new rx.Subject();
    const clock = element({
      name: 'clock',
      update: (n) => ({ model: n + 1 }),
      subscriptions: () => [{ id: 't' }],
    });
    const program = start(clock, { model: 0, runSub: () => ticks });
    ticks.next('tick');
    program.stop();
    expect(outline(index())).toEqual(['root Subject ["tick"] unsubscribe']);
    const [{ effects, model, end }] = index().programs.values();
    expect([model, end.kind, effects[0].end.kind, effects[0].subscription.start.role]).toEqual([
      1,
      'stopped',
      'sub-stopped',
      'root',
    ]);
  });

  test('give models that share what did not change', () => {
    const index = recorded();
    const list = Array.from({ length: 5000 }, (_, id) => ({ id }));
    start(sandbox({ name: 's', update: (model, n) => ({ ...model, n }) }), {
      model: { list, n: 0 },
    }).dispatch(1);
    const [
      {
        steps: [{ before, event }],
      },
    ] = index().programs.values();
    expect(event.model.items[0]).toBe(before.items[0]);
    expect([event.model.items[0].items.length, event.model.items[1]]).toEqual([5000, 1]);
  });

  test.each([
    ['model.count', (model) => void model.count++],
    ['model.user.tags', (model) => void model.user.tags.push('x')],
    ['model.user.tags[0]', (model) => void (model.user.tags[0] = 'x')],
    ['model.byId', (model) => void model.byId.set(2, 'b')],
    [undefined, (model) => ({ ...model, count: 1 })],
  ])('say where update changed its input: %s', (path, update) => {
    const index = recorded();
    const model = { count: 0, user: { tags: ['a'] }, byId: new Map([[1, 'a']]) };
    start(sandbox({ name: 's', update }), { model }).dispatch('go');
    expect(index().events.at(-1).mutated).toBe(path);
  });
});

describe('names', () => {
  test('teascope/rxjs exports all that rxjs does', () => {
    expect(Object.keys(rx)).toEqual(
      expect.arrayContaining(
        Object.keys(plain).filter((name) => !/^(default|__esModule|module\.exports)$/.test(name)),
      ),
    );
  });

  test('tag gives back the very stream when nothing records', () => {
    const source = new rx.Subject();
    expect(source.pipe(tag('a'), tag('b'))).toBe(source);
  });

  test('one stream can have two tags', () => {
    const index = recorded();
    const source = rx.of(1);
    for (const name of ['a', 'b']) source.pipe(tag(name)).subscribe();
    expect(index().roots.map(({ label }) => label.tag)).toEqual(['a', 'b']);
  });

  test('a tag on EMPTY does not name it everywhere', () => {
    const index = recorded();
    rx.EMPTY.pipe(tag('none')).subscribe();
    rx.EMPTY.subscribe();
    expect(index().roots.map(({ label }) => label)).toEqual([{ tag: 'none' }, { operator: 'EMPTY' }]);
  });

  test('a promise is known by the call that made it', () => {
    const index = recorded();
    void rx.NEVER.toPromise();
    void rx.lastValueFrom(rx.NEVER, { defaultValue: 0 });
    const site = expect.objectContaining({ file: import.meta.filename });
    expect(index().roots.map(({ start }) => start.caller)).toEqual([
      { operator: 'toPromise', site },
      { operator: 'lastValueFrom', args: '{defaultValue}', site },
    ]);
  });

  test("a value is taken in short inside a library, and in full where it reaches the app's code", () => {
    const index = recorded();
    const [inside, boundary] = [
      new rx.BehaviorSubject([[[1]]]),
      new rx.Observable((out) => inside.subscribe(out)),
    ];
    for (const stream of [inside, boundary]) nameStream(stream, { library: true });
    boundary.pipe(rx.take(1)).subscribe();
    expect(outline(index())).toEqual([
      'root take(1) [[[[1]]]] complete',
      '  source Observable [[[[1]]]] unsubscribe',
      '    source BehaviorSubject [[[[…]]]] unsubscribe',
    ]);
  });

  test('a frozen stream is recorded too', () => {
    const index = recorded();
    Object.freeze(new rx.Observable((subscriber) => subscriber.next(1))).subscribe();
    expect(outline(index())).toEqual(['root Observable [1] open']);
  });
});

test('a second recording sees its own part only, and stops on its own', () => {
  const outer = recorded();
  const early = new rx.Subject();
  early.subscribe();
  const inner = record();
  early.next(1);
  rx.of(2).subscribe();
  inner.stop();
  rx.of(3).subscribe();
  const values = (events) => events.filter(({ kind }) => kind === 'next').map(({ value }) => value);
  expect(values(inner.trace().recordings[0].events)).toEqual([2]);
  expect(values(outer().events)).toEqual([1, 2, 3]);
});

test('a subscriber of another RxJS is served, and noticed once', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const index = recorded();
  const got = [];
  for (const n of [1, 2]) rx.of(n).subscribe(new rxjs6.Subscriber((value) => got.push(value)));
  expect(got).toEqual([1, 2]);
  expect(index().notices.map(({ text }) => text)).toEqual([expect.stringContaining('two copies of RxJS')]);
});

test('bad options are refused by name, and nothing is hooked', () => {
  const { subscribe } = plain.Observable.prototype;
  expect(() => record({ bufferMegabytes: 0 })).toThrow('bufferMegabytes');
  expect(() => record({ redact: [3] })).toThrow('redact');
  expect(plain.Observable.prototype.subscribe).toBe(subscribe);
});
