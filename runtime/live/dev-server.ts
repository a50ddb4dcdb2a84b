import type { IncomingMessage, ServerResponse } from 'node:http';
import { FindingPrinter } from './finding-printer.ts';
import { HUB_PATH } from './frames.ts';
import { isLocal } from './guards.ts';
import type { Live } from './start-live.ts';

export interface DevServerOptions {
  /** The project's folder, from which sites are written. */
  readonly root: string;
  /** Prints a finding in the dev server's terminal. With none, no finding is printed. */
  readonly print: ((text: string) => void) | undefined;
}

export interface DevServerHub {
  /** Tells the dev server's own pages where the hub is. */
  middleware(request: IncomingMessage, response: ServerResponse, next: () => void): void;
  close(): Promise<void>;
}

/** A hub beside a dev server. It starts when the first page asks for it. */
export function devServerHub({ root, print }: DevServerOptions): DevServerHub {
  let starting: Promise<Live> | undefined;
  const printer = print && new FindingPrinter(root, (text) => print(`[teascope] ${text}`));

  async function addressFor(origin: string): Promise<string> {
    starting ??= import('./start-live.ts').then(({ startLive }) =>
      startLive({ root, printer, endedKept: 0, sparing: true }),
    );
    const { server } = await starting;
    for (const scheme of ['http', 'https']) server.pageOrigins.add(`${scheme}://${origin}`);
    return server.feedAddress;
  }

  return {
    middleware(request, response, next) {
      if (request.url !== HUB_PATH) return next();
      // Not an error status, which the browser would log.
      const answer = (address = ''): void =>
        void response
          .writeHead(200, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store' })
          .end(address);
      const host = String(request.headers.host ?? request.headers[':authority']);
      // Through a forwarded port, as from outside a container, the hub's own port is out of reach.
      const isDirect =
        Number(/:(\d+)$/.exec(host)?.[1] ?? request.socket.localPort) === request.socket.localPort;
      if (!isLocal(request) || !isDirect || request.headers['sec-fetch-site'] !== 'same-origin')
        return answer();
      addressFor(host).then(answer, () => answer());
    },
    async close() {
      const live = await starting?.catch(() => undefined);
      await live?.close();
      live?.follower?.close();
    },
  };
}
