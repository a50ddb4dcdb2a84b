import axios from 'axios';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fromFetch } from 'rxjs/fetch';
import { element, start } from 'teascope';
import { record } from 'teascope/record';
import { defer, forkJoin, from, lastValueFrom, of, Subject, switchMap, tap } from 'teascope/rxjs';
import { serializeTrace } from 'teascope/trace';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { until } from '../../fixtures/time.ts';
import { isUnheard, requestName } from '../../trace/names.ts';
import { recorded } from '../fixtures/recorded.ts';

const server = createServer((request, response) => {
  if (request.url === '/broken') return request.socket.destroy();
  response.statusCode = request.url === '/missing' ? 404 : 200;
  response.end(request.url);
});
let origin;
const get = (path, init?) => fetch(origin + path, init).then((response) => response.text());
const summary = (index) =>
  [...index.requests.values()].map(
    (request) => `${requestName(request)} ${request.end?.outcome} ${request.end?.status}`,
  );
/** Each request beside the value that its subscription gave, which the server made of the path. */
const pairs = (index) =>
  [...index.requests.values()].map((request) => [requestName(request), request.subscription.values[0].value]);

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => void server.close());

test.each([
  ['fromFetch', () => fromFetch(`${origin}/tea`)],
  ['defer', () => defer(() => get('/tea'))],
  ['from', () => from(get('/tea'))],
  ['a promise in switchMap', () => of(1).pipe(switchMap(() => get('/tea')))],
  ['a Request', () => from(fetch(new Request(`${origin}/tea#top`)))],
  ['axios', () => from(axios.get(`${origin}/tea`, { adapter: 'fetch' }))],
  [
    'axios with interceptors',
    () => {
      const client = axios.create({ adapter: 'fetch' });
      for (let i = 0; i < 3; i++) client.interceptors.request.use(async (config) => config);
      return from(client.get(`${origin}/tea`));
    },
  ],
])('a request is recorded through %s', async (_name, make) => {
  const index = recorded();
  await lastValueFrom(make());
  expect(summary(index())).toEqual(['GET /tea finished 200']);
});

test('a request that no stream started is left out, however close it comes', async () => {
  const index = recorded();
  const before = get('/before');
  const result = lastValueFrom(
    of(1).pipe(
      tap(() => get('/beside')),
      switchMap(() => get('/tea')),
    ),
  );
  const other = [get('/earlier'), lastValueFrom(from(get('/cake'))), get('/after')];
  await Promise.all([before, result, ...other]);
  expect(pairs(index())).toEqual([
    ['GET /tea', '/tea'],
    ['GET /cake', '/cake'],
  ]);
});

test('several promises made at once each get their own request', async () => {
  const index = recorded();
  await lastValueFrom(forkJoin([get('/a'), from(get('/b')), defer(() => get('/c'))]));
  expect(pairs(index())).toEqual(['/a', '/b', '/c'].map((path) => [`GET ${path}`, path]));
});

test('an error status is an answer, and a broken connection a failure', async () => {
  const index = recorded();
  await lastValueFrom(from(get('/missing')));
  await expect(lastValueFrom(from(get('/broken')))).rejects.toThrow();
  expect(summary(index())).toEqual(['GET /missing finished 404', 'GET /broken failed 0']);
});

test('a request that is switched from is aborted, or else left to finish unheard', async () => {
  const index = recorded();
  const query$ = new Subject();
  query$.pipe(switchMap((path) => (path === '/aborted' ? fromFetch(origin + path) : get(path)))).subscribe();
  for (const path of ['/aborted', '/unheard', '/heard']) query$.next(path);
  await until(() =>
    expect(summary(index())).toEqual([
      'GET /aborted aborted 0',
      'GET /unheard finished 200',
      'GET /heard finished 200',
    ]),
  );
  expect([...index().requests.values()].map(isUnheard)).toEqual([false, true, false]);
});

test("a command's request is tied to it", async () => {
  const index = recorded();
  const program = start(
    element({ name: 'shop', initCmds: () => ['/tea'], update: (_model, model) => ({ model }) }),
    {
      model: '',
      runCmd: (path) => get(path),
    },
  );
  await until(() => expect(program.model).toBe('/tea'));
  program.stop();
  expect([...index().requests.values()].map(({ effect }) => effect.start.value)).toEqual(['/tea']);
});

test('fingerprints tell bodies and queries apart, and no body is kept', async () => {
  const recording = record();
  const bodies = ['sencha', 'sencha', 'oolong', new Blob(['sencha'])];
  for (const body of bodies) await lastValueFrom(defer(() => get('/tea', { method: 'post', body })));
  await lastValueFrom(defer(() => get('/tea?cup=2', { method: 'post', body: 'sencha' })));
  recording.stop();
  const requests = recording.trace().recordings[0].events.filter(({ kind }) => kind === 'request');
  const [first, same, otherBody, unreadable, otherQuery] = requests.map(({ fingerprint }) => fingerprint);
  expect([same, unreadable, new Set([first, otherBody, otherQuery]).size]).toEqual([first, 0, 3]);
  expect(requests[0].method).toBe('POST');
  expect(serializeTrace(recording.trace())).not.toMatch(/sencha|oolong/);
});

test('the app gets the promise of a mocked fetch, whose properties show, and stop() puts it back', () => {
  const response = Promise.resolve({ status: 200 });
  const mock = vi.spyOn(globalThis, 'fetch').mockReturnValue(response);
  const recording = record();
  expect(fetch('/tea')).toBe(response);
  expect(fetch.mock.calls).toEqual([['/tea']]);
  recording.stop();
  expect(fetch).toBe(mock);
  mock.mockRestore();
});
