import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { serveViewer } from './viewer-server.ts';

const viewing = { name: 'a.jsonl', bytes: Buffer.from('the trace'), panel: Buffer.from(''), port: 0 };
const server = await serveViewer(viewing);
const { address, port } = server.address();
afterAll(() => server.close());

async function ask(path, options) {
  const [response] = await once(
    request({ host: address, port, path, agent: false, ...options }).end(),
    'response',
  );
  return [response.statusCode, await text(response)];
}

test('listens on loopback only', async () => {
  expect(address).toBe('127.0.0.1');
  expect(await ask('/trace')).toEqual([200, 'the trace']);
  expect(await ask('/trace', { headers: { host: 'localhost:8080' } })).toEqual([200, 'the trace']);
});

test.each(['other.test', 'localhost.other.test', '127.0.0.1.other.test:80'])(
  'refuses the Host %s',
  async (host) => {
    expect((await ask('/trace', { headers: { host } }))[0]).toBe(403);
  },
);

test('serves nothing else, and takes nothing', async () => {
  expect((await ask('/../package.json'))[0]).toBe(404);
  expect((await ask('/trace', { method: 'POST' }))[0]).toBe(405);
});

test('says so when the port is taken', async () => {
  await expect(serveViewer({ ...viewing, port })).rejects.toThrow(`port ${port}: it is in use`);
});
