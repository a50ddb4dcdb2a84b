import type { Server } from 'node:http';
import { WebSocketServer, type WebSocket } from 'ws';
import type { ChatLine } from './contract.ts';

const MAX_MESSAGE_BYTES = 4096;

/** A chat at `/api/chat?room=<name>`. A fox answers every line, and hangs up on whoever says "/drop". */
export function serveChat(server: Server): void {
  const chat = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const rooms = new WeakMap<WebSocket, string | null>();

  function say(room: string | null, line: ChatLine): void {
    for (const client of chat.clients) if (rooms.get(client) === room) client.send(JSON.stringify(line));
  }

  function join(client: WebSocket, room: string | null): void {
    rooms.set(client, room);
    client.send(JSON.stringify({ from: 'Fox', text: 'Welcome to the den.' } satisfies ChatLine));
    client.on('error', () => client.terminate());
    client.on('message', (data) => {
      const text = textOf(String(data));
      if (text === undefined) return client.close(1003, 'Expected a JSON object with a text');
      if (text === '/drop') return client.terminate();
      say(room, { from: 'Guest', text });
      say(room, { from: 'Fox', text: `You said “${text}”.` });
    });
  }

  server.on('upgrade', (request, socket, head) => {
    const { pathname, searchParams: query } = new URL(request.url ?? '/', 'http://localhost');
    // Vite's own socket shares this server.
    if (pathname !== '/api/chat') return;
    // Browsers let any site open a WebSocket to loopback.
    const { origin, host } = request.headers;
    if (origin && origin !== `http://${host}`) socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    else chat.handleUpgrade(request, socket, head, (client) => join(client, query.get('room')));
  });
}

function textOf(json: string): string | undefined {
  try {
    const { text } = JSON.parse(json) as Partial<ChatLine>;
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
}
