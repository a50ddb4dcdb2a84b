import { readFileSync } from 'node:fs';
import { parseTrace, serializeTrace } from 'teascope/trace';
import { expect, test } from 'vitest';
import { givenName } from '../label.ts';
import { requestName } from '../names.ts';
import { preview } from '../preview.ts';
import { RecordingIndex } from '../recording-index.ts';

// Files of this version are out there for ever. If a test here fails, mend the code and leave the fixture alone.
const read = (name) => readFileSync(new URL(`fixtures/${name}.teascope.jsonl`, import.meta.url), 'utf8');
const trace = parseTrace(read('version-2'));
const page = trace.recordings.at(-1);
const index = RecordingIndex.of(page);

test('a file of version 2 opens whole, with each of its 33 kinds of event', () => {
  expect(trace.warning).toBeUndefined();
  expect(new Set(trace.recordings.flatMap(({ events }) => events.map(({ kind }) => kind))).size).toBe(33);
  expect(trace.recordings.slice(0, -1)).toStrictEqual(parseTrace(read('version-1')).recordings);
});

test('its requests, components, stores and sources mean what they did', () => {
  const [request] = index.requests.values();
  expect([requestName(request), request.end.status, givenName(request.step.label)]).toEqual([
    'GET /api/teas',
    200,
    "TeaService.find('green')",
  ]);
  expect(request.step.component).toMatchObject({ name: 'TeaList', end: { kind: 'destroyed', time: 40 } });
  expect([...index.causesOf(request.start)].at(-1).text).toBe('click on button "Find"');
  expect([...index.programs.values()][0]).toMatchObject({
    start: { store: 'ngrx' },
    steps: [{ event: { caller: { site: { line: 9 } } } }],
  });
  expect(page.sources).toEqual([
    { file: 'src/teas.ts', firstLine: 4, lines: ['return this.http.get(url);'] },
  ]);
});

test('its repeated values mean what they did', () => {
  const tea = '{name: "Sencha from Shizuoka", cup: Observable}';
  expect(index.events.flatMap((event) => ('value' in event ? preview(event.value, 200) : []))).toEqual([
    `[${tea}, ${tea}]`,
    tea,
  ]);
});

test('nothing of it is lost when it is saved again', () => {
  expect(parseTrace(serializeTrace(trace))).toStrictEqual(trace);
});

test("a model's parts are numbered like values, and one that comes back is written once", () => {
  const name = 'Sencha from Shizuoka';
  const teas = () => ({ kind: 'array', items: [{ kind: 'object', keys: ['name'], items: [name] }] });
  const update = { kind: 'update', program: 1, origin: 'dispatch', changed: true, duration: 0 };
  const events = [
    { kind: 'init', name: 'shop', model: teas() },
    { ...update, value: 'clear', model: name },
    { ...update, value: teas(), model: teas() },
  ].map((event, i) => ({ id: i + 1, time: 0, cause: 0, ...event }));
  const saved = { recordings: [{ realm: page.realm, now: 0, events }] };
  const text = serializeTrace(saved);
  expect(text.match(/\{"set":.*}/g)).toEqual([
    `{"set":[1,[2,"${name}"]]}`,
    `{"set":"${name}"}`,
    '{"set":[-3]}',
  ]);
  expect(parseTrace(text)).toEqual(saved);
});
