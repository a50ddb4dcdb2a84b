import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { MAX_PART } from '../wire/protocol.ts';
import { splitFrame } from './frames.ts';
import { isLocal, LOOPBACK } from './guards.ts';
import type { Feeder, Hub } from './hub.ts';
import { livePanel, serve } from './panel-page.ts';

/** Often enough for a panel to look live, and for a page's buffer never to overflow between two. */
export const TICK_MS = 100;
/** A part and its head, in UTF-8. */
const MAX_FRAME_BYTES = 3 * MAX_PART + 10_000;

export interface HubServer {
  /** Where a recorder connects. A page is given this, so it lets nobody read. */
  readonly feedAddress: string;
  /** Where a reader connects. */
  readonly readAddress: string;
  readonly panelAddress: string;
  /** The origins of the pages that may feed it. */
  readonly pageOrigins: Set<string>;
  /** Resolves when every recorder has hung up, or has been given a moment to. */
  close(): Promise<void>;
}

/** Serves a hub on loopback, behind two secrets made for this run. It never keeps the process alive. */
export async function serveHub(hub: Hub, beforeFeederCloses?: (feeder: Feeder) => void): Promise<HubServer> {
  const [feedSecret, readSecret] = [newSecret(), newSecret()];
  const pageOrigins = new Set<string>();
  const feeders = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES });
  const readers = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES });

  /** A program sends no Origin; a browser always does on a WebSocket. */
  const mayFeed = (request: IncomingMessage, { origin } = request.headers): boolean =>
    knows(request, feedSecret) && (origin === undefined || pageOrigins.has(origin));
  const mayRead = (request: IncomingMessage, { origin, host } = request.headers): boolean =>
    knows(request, readSecret) && (origin === undefined || origin === `http://${host}`);

  function addFeeder(socket: WebSocket): void {
    const feeder = hub.addFeeder((frame) => socket.send(frame));
    socket.on('message', (data) => feeder.receive(String(data)));
    socket.on('close', () => {
      beforeFeederCloses?.(feeder);
      feeder.close();
    });
  }

  function addReader(socket: WebSocket): void {
    const channel = hub.addReader((signal) => socket.send(JSON.stringify(signal)));
    socket.on('message', (data) => channel.send(...splitFrame(String(data))));
    socket.on('close', channel.close);
  }

  const server = createServer((request, response) => {
    if (mayRead(request)) serve(livePanel(), request.url!.slice(readSecret.length + 1), request, response);
    else response.writeHead(403).end('Open the address that Teascope printed, on this machine.');
  });
  server.on('connection', (socket) => socket.unref());
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (mayFeed(request)) feeders.handleUpgrade(request, socket, head, (client) => addFeeder(quiet(client)));
    else if (mayRead(request))
      readers.handleUpgrade(request, socket, head, (client) => addReader(quiet(client)));
    else socket.end('HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n');
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  server.unref();
  const ticker = setInterval(() => hub.tick(), TICK_MS).unref();
  const host = `${LOOPBACK}:${(server.address() as AddressInfo).port}`;

  return {
    feedAddress: `ws://${host}/${feedSecret}/`,
    readAddress: `ws://${host}/${readSecret}/`,
    panelAddress: `http://${host}/${readSecret}/`,
    pageOrigins,
    async close() {
      clearInterval(ticker);
      server.close();
      for (const sockets of [feeders, readers]) await Promise.all(Array.from(sockets.clients, hangUp));
      server.closeAllConnections();
    },
  };
}

function newSecret(): string {
  return randomBytes(16).toString('hex');
}

function knows(request: IncomingMessage, secret: string): boolean {
  const given = Buffer.from(request.url?.split('/')[1] ?? '');
  return given.length === secret.length && timingSafeEqual(given, Buffer.from(secret)) && isLocal(request);
}

/** A socket that fails also closes, and that is all that the hub needs to hear. */
function quiet(socket: WebSocket): WebSocket {
  return socket.on('error', () => undefined);
}

function hangUp(socket: WebSocket): Promise<void> {
  const giveUp = setTimeout(() => socket.terminate(), 1000);
  socket.close();
  return new Promise((closed) => socket.once('close', () => closed(clearTimeout(giveUp))));
}
