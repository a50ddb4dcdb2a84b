import { record } from 'teascope/record';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { libraryRxjs } from '../../plugin/fixtures/library-rxjs.ts';
import { run } from '../../plugin/fixtures/run.ts';
import { TRIGGERS } from '../events.ts';
import { RecordingIndex } from '../recording-index.ts';
import { trim } from '../trim.ts';
import { interactionsOf } from './interactions.ts';
import { outcomesOf } from './outcomes.ts';

const library = libraryRxjs();

beforeEach(() => {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
});
afterEach(() => void [vi.useRealTimers(), vi.unstubAllGlobals()]);

/**
 * Records code in which `user$.next('click Save')` stands for a DOM event: that call becomes an interaction with
 * the value as its text, and the first word, if that is one, as its trigger.
 */
function indexOf(code) {
  const recording = record();
  onTestFinished(recording.stop);
  run(
    `import * as rx from 'rxjs'; import { every, wait } from 'time'; const user$ = new rx.Subject(); ${code}`,
    {
      time: { wait: vi.advanceTimersByTime, every: (ms, tick) => setInterval(tick, ms) },
      http: { get: (url) => library.of('progress', url).pipe(library.filter((sent) => sent === url)) },
    },
  );
  const [{ events, now }] = recording.trace().recordings;
  const asInteraction = ({ id, time, value }) => ({
    id,
    time,
    cause: 0,
    kind: 'interaction',
    trigger: TRIGGERS.find((trigger) => value.startsWith(`${trigger} `)) ?? 'event',
    text: value,
  });
  return RecordingIndex.of({
    now,
    events: events.map((event) =>
      event.kind === 'subject-next' && event.label.variable === 'user$' ? asInteraction(event) : event,
    ),
  });
}

const brief = ({ text, starts }) => (starts.length > 1 ? `${text} ×${starts.length}` : text);
function listsOf(index) {
  const { listed, recurring } = interactionsOf(index);
  return { listed: listed.slice(1).map(brief), recurring: [...recurring.values()].map(brief) };
}

function treeOf(index, interaction = interactionsOf(index).listed.at(-1)) {
  const lines = (outcomes, indent) =>
    outcomes.flatMap(({ subject, verb, count, children, folded }) => [
      `${indent}${subject} ${verb}${count > 1 ? ` ×${count}` : ''}`,
      ...(folded ? [] : lines(children, `${indent}  `)),
    ]);
  return lines(outcomesOf(index, interaction).outcomes, '');
}

const afterClick = (inner, ms = 1000) =>
  `user$.pipe(rx.switchMap(() => ${inner})).subscribe({ error() {} }); user$.next('click Go'); wait(${ms});`;

test.each([
  ['interval', 'rx.interval(100)', ['interval(100) at app.ts:1 ×10']],
  ['a timer with a period, after its first value', 'rx.timer(100, 100)', ['timer(100, 100) at app.ts:1 ×9']],
  [
    'a wait that is set again for ever',
    'rx.of(1).pipe(rx.repeat({ delay: 50 }))',
    [expect.stringMatching(/^repeat.* ×14$/)],
  ],
  ['a one-off timer', 'rx.timer(100)', []],
  ['a few retries', `rx.throwError(() => 'no').pipe(rx.retry({ count: 3, delay: 100 }))`, []],
  ['many waits side by side', 'rx.range(0, 20).pipe(rx.mergeMap((n) => rx.timer(10 + n)))', []],
  ['a source that emits all at once', 'rx.range(0, 20)', []],
])('of what a click starts, only ticks leave it: %s', (_, inner, recurring) => {
  expect(listsOf(indexOf(afterClick(inner)))).toEqual({ listed: ['click Go'], recurring });
});

test('a source that keeps emitting is a timer, whatever drives it', () => {
  const index = indexOf(`
    const price$ = new rx.Observable((out) => { every(100, () => out.next(1)); });
    price$.subscribe(); wait(1000);`);
  expect(listsOf(index).recurring).toEqual(['price$ at app.ts:2 ×9']);
});

test('keys fold until a pause, and clicks never do', () => {
  const index = indexOf(`user$.subscribe();
    for (const [text, ms] of [['input a', 100], ['input a', 3000], ['input a', 1], ['click b', 1], ['click b', 1], ['input a', 1]]) user$.next(text), wait(ms);`);
  expect(listsOf(index).listed).toEqual(['input a ×2', 'input a', 'click b', 'click b', 'input a']);
});

describe('a click', () => {
  const after = (texts, ms = 50) =>
    indexOf(`user$.subscribe(); for (const text of ${JSON.stringify(texts)}) user$.next(text), wait(${ms});`);
  const CLICK = ['mousedown on a', 'blur on b', 'focus on a', 'mouseup on a', 'click on a'];

  test('takes in the press that led up to it, with all its events, however often', () => {
    const index = after(Array(12).fill(CLICK).flat());
    expect(listsOf(index)).toEqual({ listed: Array(12).fill('click on a'), recurring: [] });
    const last = interactionsOf(index).listed.at(-1);
    expect(last.events).toEqual(index.events.slice(-2 * CLICK.length));
    expect(last.events.every(({ id }) => interactionsOf(index).of(id) === last)).toBe(true);
  });

  test.each([
    ['a press on something else', ['mousedown on b', 'mouseup on b', 'click on a'], 50],
    ['a focus that came long before', ['focus on a', 'click on a'], 2000],
    ['a press before a key', ['mousedown on a', 'key in a', 'click on a'], 50],
  ])('leaves %s alone', (_, texts, ms) => {
    expect(listsOf(after(texts, ms)).listed).toEqual(texts);
  });
});

test('what the user does not think of as an action folds by its type at once', () => {
  const texts = ['load on img "a"', 'scroll on div', 'load on img "b"', 'error on img "c"', 'click on a'];
  const index = indexOf(`user$.subscribe(); for (const text of ${JSON.stringify(texts)}) user$.next(text);`);
  expect(listsOf(index)).toEqual({ listed: texts.slice(3), recurring: ['load ×2', 'scroll'] });
});

test('messages are listed while they are few, and fold with all their events once they are many', () => {
  const feed = (count) =>
    indexOf(
      `user$.subscribe(); user$.next('click b'); for (let i = 0; i < ${count}; i++) user$.next('message m');`,
    );
  expect(listsOf(feed(2)).listed).toEqual(['click b', 'message m', 'message m']);
  const index = feed(30);
  expect(listsOf(index)).toEqual({ listed: ['click b'], recurring: ['message m ×30'] });
  const folded = interactionsOf(index).recurring.get('message m');
  expect(folded.events).toEqual(index.events.slice(-60));
  expect(folded.events.every(({ id }) => interactionsOf(index).of(id) === folded)).toBe(true);
});

test('events that arrive one at a time are sorted as when they come together', () => {
  const whole = indexOf(afterClick('rx.timer(100, 100).pipe(rx.delay(10))'));
  const growing = new RecordingIndex();
  for (const event of whole.events) interactionsOf((growing.add([event], 0), growing));
  const owners = (index) => index.events.map(({ id }) => interactionsOf(index).of(id)?.id);
  expect(owners(growing)).toEqual(owners(whole));
  expect(new Set(owners(whole)).size).toBe(3);
});

test('after a gap there is no start-up, and ticks still fold', () => {
  const whole = indexOf('rx.interval(100).subscribe(); wait(1000);');
  const index = RecordingIndex.of({ events: [...trim(whole, 5), ...whole.events.slice(5)], now: 1000 });
  expect(interactionsOf(index).listed).toEqual([]);
  expect(listsOf(index).recurring).toEqual(['interval(100) at app.ts:1 ×6']);
});

test('the tree names the operator that swallowed a value', () => {
  const index = indexOf(`
    const length$ = user$.pipe(rx.map((text) => text.length));
    length$.pipe(rx.filter((n) => n > 99)).subscribe();
    user$.next('click Go');`);
  expect(treeOf(index)).toEqual(['length$ emitted', '  filter(fn) did not pass on']);
});

test('the tree leaves out a value that ends inside a library call', () => {
  const index = indexOf(`import * as http from 'http';
    const tea$ = user$.pipe(rx.switchMap(() => http.get('/tea')));
    tea$.subscribe(); user$.next('click Go');`);
  expect(treeOf(index)).toEqual(['tea$ emitted']);
});

test('the tree has a request, though it came after a pause, and an error once', () => {
  vi.stubGlobal('fetch', () => new Promise(() => {}));
  const index = indexOf(`
    import { fromFetch } from 'rxjs/fetch';
    const query$ = user$.pipe(rx.debounceTime(100));
    query$.pipe(rx.switchMap(() => fromFetch('/api/tea'))).subscribe();
    const broken$ = user$.pipe(rx.map(() => { throw new Error('no'); }));
    broken$.pipe(rx.map(String)).subscribe({ error() {} });
    user$.next('click Go'); wait(200);`);
  expect(treeOf(index)).toEqual(['broken$ errored', 'query$ emitted', '  GET /api/tea pending']);
  expect(interactionsOf(index).listed.at(-1)).toMatchObject({ requests: 1, failed: true });
});

test('what a framework renders just after a click goes with it, marked as having no cause', () => {
  const index = indexOf(`
    const soon$ = rx.NEVER.pipe(rx.map(String)), late$ = rx.NEVER.pipe(rx.map(String));
    user$.subscribe(); user$.next('click Go');
    wait(30); soon$.subscribe();
    wait(2000); late$.subscribe();`);
  expect(treeOf(index)).toEqual(['Just after with no recorded cause', '  soon$ was subscribed']);
});

test('subscriptions that come in dozens fold', () => {
  const index = indexOf(`
    const a$ = rx.NEVER.pipe(rx.map(String)), b$ = rx.NEVER.pipe(rx.map(String)), c$ = rx.NEVER.pipe(rx.map(String));
    user$.subscribe(() => [a$, b$, c$, c$].forEach((each$) => each$.subscribe()));
    user$.next('click Go');`);
  expect(treeOf(index)).toEqual(['4 subscriptions opened']);
});
