import fc from 'fast-check';
import { autorun, observable, runInAction } from 'mobx';
import { BehaviorSubject, map, of, Subject, tap } from 'rxjs';
import { describe, expect, test, vi } from 'vitest';
import { effect, reactive, readonly } from 'vue';
import { sandbox, start } from '../../program/index.ts';
import { preview } from '../../trace/preview.ts';
import { isValue } from '../../trace/value-check.ts';
import { field } from '../../trace/value.ts';
import { recorded } from '../fixtures/recorded.ts';
import { EarlierCopies } from './earlier-copies.ts';
import { Redaction } from './redaction.ts';
import { EMITTED, IN_LIBRARY } from './limits.ts';
import { Snapshot } from './snapshot.ts';

function emitted(value, options?) {
  const index = recorded(options);
  new BehaviorSubject(value).subscribe();
  const recordedValue = index().roots[0].values[0].value;
  expect(isValue(JSON.parse(JSON.stringify(recordedValue)))).toBe(true);
  return recordedValue;
}

const cyclic = { name: 'a' };
cyclic.self = cyclic;
const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();
const throwing = new Proxy({}, new Proxy({}, { get: () => () => JSON.parse('{') }));
const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 0);
class Point {
  x = 1;
}
class HttpError extends Error {
  status = 404;
}

test.each([
  ['{name: "a", self: (circular)}', () => cyclic],
  [
    '[10n, Symbol(s), undefined, null, NaN, -0, -Infinity]',
    () => [10n, Symbol('s'), undefined, null, NaN, -0, -Infinity],
  ],
  ['{a: -0, b: 1.5, c: -7, d: 4294967296, e: false}', () => ({ a: -0, b: 1.5, c: -7, d: 2 ** 32, e: false })],
  [
    '{b: 1.5, c: -7, d: 268435456, e: true, f: undefined}',
    () => ({ b: 1.5, c: -7, d: 2 ** 28, e: true, f: undefined }),
  ],
  ['[1970-01-01T00:00:00.000Z, Invalid Date, /a+/gi]', () => [new Date(0), new Date(NaN), /a+/gi]],
  ['[Map {"a" => {b: 1}}, Set {1, 2}]', () => [new Map([['a', { b: 1 }]]), new Set([1, 2])]],
  ['[Uint8Array [1, 2], ArrayBuffer(8)]', () => [new Uint8Array([1, 2]), new ArrayBuffer(8)]],
  [
    '[HttpError: gone, AbortError: stop]',
    () => [new HttpError('gone'), new DOMException('stop', 'AbortError')],
  ],
  ['[Point {x: 1}, {a: 1}]', () => [new Point(), Object.assign(Object.create(null), { a: 1 })]],
  ['[ƒ parse(), Promise, Subject]', () => [JSON.parse, Promise.resolve(), new Subject()]],
  ['Event {type: "click", target: null}', () => new Event('click')],
  ['(unreadable)', () => revoked],
  ['{a: (unreadable), b: 1}', () => ({ a: throwing, b: 1 })],
  ['{__proto__: {a: 1}}', () => JSON.parse('{"__proto__": {"a": 1}}')],
  ['{inner: {inner: {inner: {inner: {inner: {…}}}}}}', () => nested(10_000)],
])('shows %s', (expected, make) => {
  expect(preview(emitted(make()))).toBe(expected);
});

test('an error keeps its cause, its own fields and its stack', () => {
  const error = emitted(new HttpError('outer', { cause: new TypeError('inner') }));
  expect([preview(field(error, 'cause')), field(error, 'status')]).toEqual(['TypeError: inner', 404]);
  expect(preview(field(error, 'stack'), 500)).toContain('snapshot.test.ts');
});

test('what is cut off is counted', () => {
  const [array, text] = emitted([new Array(1_000_000).fill(0), 'x'.repeat(50_000_000)]).items;
  expect([array.items.length + array.more, text.text.length + text.more]).toEqual([1_000_000, 50_000_000]);
  expect(array.items.length + text.text.length).toBe(1050);
});

describe('the room for a value', () => {
  const tree = (depth) =>
    Object.fromEntries(Array.from({ length: 15 }, (_, i) => [`setting${i}`, depth ? tree(depth - 1) : i]));
  const names = Array.from({ length: 8 }, (_, i) => `row ${i}`);
  const shared = tree(2);

  test.each([
    ['a large object that the rows share', () => shared],
    ['an instance of its own in each row', () => Object.assign(new Point(), tree(1))],
  ])("is not taken from the rows' data by %s", (_, owner) => {
    const rows = emitted(names.map((name) => ({ owner: owner(), data: { name } })));
    expect(rows.items.map((row) => field(field(row, 'data'), 'name'))).toEqual(names);
  });

  test('is not all spent on listing the rows of a long list', () => {
    const rows = emitted(Array.from({ length: 500 }, (_, id) => ({ id, done: false })));
    expect(rows.items.length + rows.more).toBe(500);
    expect(rows.items.map((row) => field(row, 'id'))).toEqual([...rows.items.keys()]);
  });
});

describe('short forms', () => {
  const instance = (name, fields) => Object.assign(new { [name]: class extends Point {} }[name](), fields);
  const machinery = { xhr: { large: true } };

  test.each([
    ['HttpResponse 200 {id: 1}', '_HttpResponse', { ...machinery, url: '/a', body: { id: 1 }, status: 200 }],
    [
      'HttpErrorResponse: No such page',
      'HttpErrorResponse',
      { ...machinery, status: 404, message: 'No such page' },
    ],
    [
      'HttpRequest "GET" "/a?b=1"',
      'HttpRequest2',
      { ...machinery, body: null, method: 'GET', urlWithParams: '/a?b=1' },
    ],
    ['AjaxResponse 201 [1]', 'AjaxResponse', { ...machinery, response: [1], status: 201 }],
    ['NavigationEnd "/home"', 'NavigationEnd', { ...machinery, id: 2, url: '/home' }],
    ['ValueChangeEvent {q: "fox"}', 'ValueChangeEvent', { ...machinery, value: { q: 'fox' } }],
    ['HttpResponse {x: 1, mine: true}', 'HttpResponse', { mine: true }],
  ])('%s', (expected, name, fields) => {
    const value = emitted(instance(name, fields));
    expect([preview(value), field(value, 'xhr')]).toEqual([expected, undefined]);
  });

  test.each([
    ['[Books] Search {query: "fox"}', { query: 'fox', type: '[Books] Search' }],
    ['cart/cleared', { type: 'cart/cleared' }],
    ['{type: "image/png", size: 3}', { type: 'image/png', size: 3 }],
  ])('%s', (expected, value) => expect(preview(emitted(value))).toBe(expected));

  test('a stream is known to be one', () => {
    expect(emitted(of(1))).toEqual({ kind: 'stream', text: 'Observable' });
  });
});

test.each([
  ['an object', (value) => value],
  ['a frozen object with a part that is not', Object.freeze],
])('%s that is sent again is stored once, until it is changed in place', (_, prepare) => {
  const index = recorded();
  const value = prepare({ list: [] });
  const subject = new Subject();
  subject.subscribe();
  subject.next(value);
  subject.next(value);
  value.list.push(1);
  subject.next(value);
  const [first, second, third] = index().roots[0].values.map((event) => event.value);
  expect(second).toBe(first);
  expect([preview(first), preview(third)]).toEqual(['{list: []}', '{list: [1]}']);
});

test('a model of any depth or fan-out stays within bounds', () => {
  const index = recorded();
  const doubled = Array.from({ length: 60 }).reduce((half) => [half, half], 0);
  const program = start(sandbox({ name: 's', update: (rest) => ({ rest }) }), { model: nested(10_000) });
  for (let i = 0; i < 300; i++) program.dispatch('wrap');
  start(sandbox({ name: 'wide', update: () => null }), { model: doubled });
  for (const { model } of index().programs.values()) {
    expect(isValue(model)).toBe(true);
    expect(JSON.stringify(model).length).toBeLessThan(30_000_000);
  }
});

test("no getter, iterator or conversion of the app's is run", () => {
  const run = vi.fn();
  const trapped = (object, key) => Object.defineProperty(object, key, { get: run, enumerable: true });
  class Sly extends Map {
    [Symbol.iterator] = run;
    entries = run;
    get size() {
      return run();
    }
  }
  const value = [
    trapped({}, 'a'),
    trapped([], 0),
    trapped(new Error(), 'message'),
    new Sly(),
    { toJSON: run, toString: run },
  ];
  expect(preview(emitted(value), 56)).toBe('[{a: (getter)}, [(getter)], Error {message: (getter)}, …');
  of(trapped({}, 'a')).subscribe();
  expect(run).not.toHaveBeenCalled();
});

test('an object that changes shows, at each step, what was emitted', () => {
  const index = recorded();
  const value = { list: [] };
  of(value)
    .pipe(tap(() => value.list.push(1)))
    .subscribe();
  value.list.push(2);
  const values = index().events.filter(({ kind }) => kind === 'next');
  expect(values.map((event) => preview(event.value))).toEqual(['{list: []}', '{list: [1]}']);
});

describe('a row that comes again in a new list', () => {
  function secondList(row, between) {
    const index = recorded();
    const lists = new Subject();
    lists.subscribe();
    lists.next([row]);
    between();
    lists.next([row, 2]);
    return index().roots[0].values.map(({ value }) => value);
  }

  test.each([
    ['{id: 1, n: 2}', () => {}],
    ['{id: 1, n: 3}', (row) => row.n++],
    ['{id: 1, n: 2, more: 4}', (row) => (row.more = 4)],
    ['{id: 1}', (row) => delete row.n],
    ['{id: 1, n: {deep: 2}}', (row) => (row.n = { deep: 2 })],
    ['{id: 1, n: (getter)}', (row) => Object.defineProperty(row, 'n', { get: () => expect.unreachable() })],
  ])('shows as %s', (expected, change) => {
    const row = { id: 1, n: 2 };
    const lists = secondList(row, () => change(row));
    expect(lists.map((list) => preview(list))).toEqual(['[{id: 1, n: 2}]', `[${expected}, 2]`]);
  });

  test.each([
    ['a date', () => ({ at: new Date(0) }), (row) => row.at.setTime(1000), '00:00:01'],
    ['a BigInt', () => ({ at: 1n, gone: undefined }), (row) => row.at++, '2n'],
    ['a list', () => ({ tags: [{ name: 'green' }] }), (row) => (row.tags[0].name = 'black'), 'black'],
  ])('with %s in it has one copy, until it is changed in place', (_, makeRow, change, changed) => {
    const index = recorded();
    const row = makeRow();
    const lists = new Subject();
    lists.subscribe();
    lists.next([row]);
    lists.next([row, 2]);
    change(row);
    lists.next([row, 3]);
    const [first, second, third] = index().roots[0].values.map(({ value }) => value.items[0]);
    expect(second).toBe(first);
    expect(JSON.stringify(first)).not.toContain(changed);
    expect(JSON.stringify(third)).toContain(changed);
  });

  test('takes little of the buffer', () => {
    const index = recorded({ bufferMegabytes: 1 });
    const rows = Array.from({ length: 10 }, (_, id) => ({
      id,
      first: 'a'.repeat(90),
      second: 'b'.repeat(90),
    }));
    const lists = new Subject();
    lists.subscribe();
    for (let i = 0; i < 200; i++) lists.next([...rows, i]);
    expect(index().gaps).toEqual([]);
  });

  test('is redacted by a rule that was set in between', () => {
    const [, second] = secondList({ id: 1, n: 2 }, () => recorded({ redact: ['n'] }));
    expect(preview(second)).toBe('[{id: 1, n: (redacted)}, 2]');
  });
});

test('after 100 copies, a subscription takes less of a list that is too long anyway, and of no other', () => {
  const rows = (length) => Array.from({ length }, (_, id) => ({ id }));
  const lists = () => [rows(40), rows(25), [...new Array(45).fill('some text'), null]];
  const index = recorded();
  const subject = new Subject();
  subject.pipe(map((n) => lists()[n] ?? {})).subscribe();
  for (const n of [...new Array(97).fill(-1), 2, 1, 0, 0, 1, 2]) subject.next(n);
  const taken = index().roots[0].values.slice(97);
  expect(taken.map(({ value }) => [value.items.length, value.more ?? 0])).toEqual([
    [46, 0],
    [25, 0],
    [25, 15],
    [10, 30],
    [25, 0],
    [46, 0],
  ]);
});

test.each([
  ['a string', 1000, 1, (path) => path],
  ['a cut string', 3000, 2, (path) => ({ kind: 'string', text: path.slice(0, 1000), more: 2000 })],
])('%s that passes through many steps takes the room of one', (_, length, bufferMegabytes, taken) => {
  const index = recorded({ bufferMegabytes });
  const paths = new Subject();
  paths.pipe(...Array.from({ length: 10 }, () => tap(() => {}))).subscribe();
  const sent = Array.from({ length: 200 }, (_, i) => `M${i}`.padEnd(length, ' L1,1'));
  for (const path of sent) paths.next(path);
  expect(index().gaps).toEqual([]);
  expect(index().roots[0].values.map(({ value }) => value)).toEqual(sent.map(taken));
});

test('a copy is the same with and without earlier copies, however the value is changed in between', () => {
  const change = fc.tuple(fc.nat(), fc.constantFrom('a', 'b', 'token', 0), fc.nat(), fc.boolean());
  const texts = [undefined, 1n, 'x'.repeat(90), 'y'.repeat(600)];
  fc.assert(
    fc.property(fc.array(change, { minLength: 20, maxLength: 60 }), (changes) => {
      const objects = [{}, {}, {}, {}, [], [], new Date(0)];
      const pick = (list, n) => list[n % list.length];
      const [copies, redaction] = [new EarlierCopies(), new Redaction()];
      for (const [owner, key, part, isObject] of changes) {
        pick(objects, owner)[key] = pick(isObject ? objects : texts, part);
        const [value, limits] = [pick(objects, part), pick([EMITTED, EMITTED, IN_LIBRARY], owner)];
        expect(new Snapshot(limits, redaction, undefined, copies).take(value)).toEqual(
          new Snapshot(limits, redaction).take(value),
        );
      }
    }),
    { seed: 1 },
  );
});

describe('a reactive value is shown, and the running effect does not come to depend on it', () => {
  const contents = () => ({ n: 1, list: [{ a: 1 }], byId: new Map([[1, 'a']]), tags: new Set(['t']) });
  const change = (state) => [
    state.n++,
    state.list.push(0),
    state.list[0].a++,
    state.byId.set(2, 'b'),
    (state.more = 1),
  ];

  test.each([
    ['Vue', reactive, effect, change],
    ['Vue, read-only', reactive, effect, change, readonly],
    ['MobX', observable, autorun, (state) => runInAction(() => change(state))],
  ])('%s', (_, makeReactive, watch, write, view = (state) => state) => {
    const index = recorded();
    const [state, flat] = [makeReactive(contents()), makeReactive({ n: 1 })];
    const run = vi.fn(() => of(view(state), view(flat)).subscribe());
    watch(run);
    write(state);
    runInAction(() => Object.assign(flat, { n: 2, more: 1 }));
    expect(run).toHaveBeenCalledOnce();
    expect(index().roots[0].values.map(({ value }) => preview(value))).toEqual([
      '{n: 1, list: [{a: 1}], byId: Map {1 => "a"}, tags: Set {"t"}}',
      '{n: 1}',
    ]);
  });
});

describe('redaction', () => {
  const secrets = () => ({
    user: 'a',
    password: 'p',
    nested: [{ accessToken: 't' }, new Map([['Authorization', 'b']])],
  });

  test('hides the usual keys by default, at any depth', () => {
    expect(preview(emitted(secrets()), 200)).toBe(
      '{user: "a", password: (redacted), nested: [{accessToken: (redacted)}, Map {"Authorization" => (redacted)}]}',
    );
  });

  test.each([
    ['{pin: (redacted), n: 2, token: (redacted)}', ['pin']],
    ['{pin: (redacted), n: 2, token: (redacted)}', /^p/g],
    ['{pin: 1, n: (redacted), token: (redacted)}', (_, value) => value === 2],
    ['(redacted)', () => JSON.parse('{')],
    ['{pin: 1, n: 2, token: 3}', false],
  ])('gives %s under %s', (expected, redact) => {
    expect(preview(emitted({ pin: 1, n: 2, token: 3 }, { redact }))).toBe(expected);
  });

  test('covers messages and models, and a rule that uses RxJS is not itself recorded', () => {
    const index = recorded({ redact: (key) => Boolean(of(key).subscribe()) && key === 'user' });
    start(sandbox({ name: 's', update: (_, msg) => msg }), { model: {} }).dispatch({
      user: 'a',
      password: 'p',
    });
    const { events } = index();
    expect(events.map(({ kind }) => kind)).toEqual(['init', 'update']);
    expect([events[1].value, events[1].model].map((value) => preview(value))).toEqual(
      Array(2).fill('{user: (redacted), password: (redacted)}'),
    );
  });
});
