import { expect, test, vi } from 'vitest';
import { until } from '../../fixtures/time.ts';
import { recorded } from '../../record/fixtures/recorded.ts';
import { run, runPlain, transformed } from '../fixtures/run.ts';

const app = (handler) => `
  import { from, Subject, switchMap } from 'rxjs';
  export const saves = new Subject(), done = new Subject(), log = [];
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  const finish = () => done.next('done');
  ${handler}
`;

async function causesOfDone(code, act = ({ saves }) => saves.next('save')) {
  const index = recorded();
  act(run(app(code)));
  const sent = () => index().events.findLast((event) => event.value === 'done');
  await until(() => expect(sent()).toBeDefined());
  return [...index().causesOf(sent())].map(
    (event) => event.text ?? `${event.kind} ${event.value ?? ''}`.trim(),
  );
}

test.each([
  'async () => { await pause(); await null; finish(); }',
  'async () => { try { await pause().then(() => { throw 1; }); } catch { finish(); } }',
  'async () => { try { await Promise.reject(); } catch {} finally { finish(); } }',
  '() => pause().then(pause).then(finish)',
  '() => Promise.reject().catch(() => finish())',
  '() => setTimeout(() => globalThis.setTimeout(finish))',
  '() => queueMicrotask(finish)',
])('a cause survives %s', async (handler) => {
  expect(await causesOfDone(`saves.subscribe(${handler});`)).toEqual(['next save', 'subject-next save']);
});

test('functions that wait at the same time keep their own causes, and lend them to nothing else', async () => {
  const index = recorded();
  const { saves, done } = run(
    app(`saves.subscribe(async (value) => { await null; done.next(value + '!'); });`),
  );
  saves.next('a');
  saves.next('b');
  await new Promise((resolve) => setTimeout(resolve));
  done.next('c!');
  const causeOf = (text) => index().event(index().events.find(({ value }) => value === text).cause)?.value;
  expect(['a!', 'b!', 'c!'].map(causeOf)).toEqual(['a', 'b', undefined]);
});

test.each([
  ['saves.subscribe(() => { const id = setInterval(() => (clearInterval(id), finish())); });', 'setInterval'],
  [
    'const tick = (n) => setTimeout(() => (n ? tick(n - 1) : finish())); saves.subscribe(() => tick(2));',
    'setTimeout',
  ],
  ['setTimeout(finish);', 'setTimeout'],
])('a clock is a cause of its own: %s', async (code, timer) => {
  expect(await causesOfDone(code)).toEqual([expect.stringContaining(`${timer} at app.ts:6:`)]);
});

test('a request made after an await belongs to the subscription to that function', async () => {
  vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response());
  const index = recorded();
  run(
    app(`saves.pipe(switchMap(async () => { await pause(); return fetch('/tea'); })).subscribe();`),
  ).saves.next();
  await until(() => expect(index().requests.size).toBe(1));
  expect([...index().requests.values()][0].subscription.parent.label.operator).toBe('switchMap');
  vi.restoreAllMocks();
});

test('microtasks run in the order that they did', async () => {
  const code = app(`
    const note = (text) => () => void log.push(text);
    saves.subscribe(async () => { for (const i of [1, 2, 3]) { await (i % 2 ? i : Promise.resolve()); log.push(i); } });
    saves.subscribe(() => Promise.reject().catch(note('catch')).then(note('then')).finally(note('finally')));
    saves.subscribe(() => from(Promise.resolve()).subscribe(() => queueMicrotask(note('queued'))));
    saves.subscribe(async () => { try { await Promise.reject(); } catch { log.push('caught'); } });
  `);
  async function order(load) {
    const { saves, log } = load(code);
    saves.next();
    await until(() => expect(log).toHaveLength(8));
    return log;
  }
  const plain = await order(runPlain);
  recorded();
  expect(await order(run)).toEqual(plain);
});

test('a function that may be sent away as text is left as it is', () => {
  const sent = `async (url: Url) => { const answer = await fetch(url); setTimeout(() => answer.text().then(postMessage)); }`;
  const code = `import { page, type Url } from './page'; export const go = async () => await page.evaluate(${sent});`;
  expect(transformed(code)).toContain(sent);
  expect(transformed(code)).toContain('resumed');
});
