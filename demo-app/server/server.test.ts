import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { serveChat } from './chat.ts';
import { answer } from './http.ts';

const server = createServer(answer);
let host;

beforeAll(async () => {
  serveChat(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host = `127.0.0.1:${server.address().port}`;
});

afterAll(() => {
  server.closeAllConnections();
  server.close();
});

async function join(room) {
  const socket = new WebSocket(`ws://${host}/api/chat?room=${room}`);
  await once(socket, 'message');
  const texts = [];
  socket.on('message', (data) => texts.push(JSON.parse(data).text));
  return { socket, texts, say: (text) => socket.send(JSON.stringify({ text })) };
}

test('each request says for itself whether it fails', async () => {
  const paths = ['/fox?fail', '/fox?number=nonsense&latency=nonsense', '/owl'];
  const responses = await Promise.all(paths.map((path) => fetch(`http://${host}${path}`)));
  expect(responses.map(({ status }) => status)).toEqual([503, 200, 404]);
});

test('a line reaches its own room only', async () => {
  const [speaker, listener, stranger] = await Promise.all(['a', 'a', 'b'].map(join));
  speaker.say('hi');
  await expect.poll(() => listener.texts).toEqual(['hi', 'You said “hi”.']);
  stranger.say('alone');
  await expect.poll(() => stranger.texts).toEqual(['alone', 'You said “alone”.']);
  for (const { socket } of [speaker, listener, stranger]) socket.close();
});

test('the chat refuses a page of another origin, and a message that is not a line', async () => {
  const [error] = await once(
    new WebSocket(`ws://${host}/api/chat`, { origin: 'http://localhost:1' }),
    'error',
  );
  expect(error.message).toContain('403');
  const { socket } = await join('c');
  socket.send('null');
  expect((await once(socket, 'close'))[0]).toBe(1003);
});
