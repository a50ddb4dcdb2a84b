import type { IncomingMessage, ServerResponse } from 'node:http';
import { ROUTES } from './routes.ts';

/** Longer than anyone waits, and short enough for `setTimeout`. */
const MAX_LATENCY_MS = 3_600_000;

/** Answers a request after its own `latency` in milliseconds, with a 503 if it has `fail`. */
export function answer(request: IncomingMessage, response: ServerResponse): void {
  const { pathname, searchParams: query } = new URL(request.url ?? '/', 'http://localhost');
  const endpoint = `${request.method} ${pathname}`;
  const route = ROUTES[endpoint];
  const latency = Math.min(Number(query.get('latency')) || 0, MAX_LATENCY_MS);

  function send(status: number, body: unknown): void {
    response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
    response.end(JSON.stringify(body));
  }

  const timer = setTimeout(() => {
    if (!route) send(404, { error: `No such endpoint: ${endpoint}` });
    else if (query.has('fail')) send(503, { error: 'The server is asleep' });
    else send(200, route(query));
  }, latency);
  response.on('close', () => clearTimeout(timer));
}
