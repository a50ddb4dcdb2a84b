import { once } from 'node:events';
import { createServer, type Server } from 'node:http';

export const LOOPBACK = '127.0.0.1';

/** Any other name is a web page that has pointed its own domain at this machine. Any port may be a tunnel's. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src blob: data:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Teascope</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="viewer.css">
<script type="module" src="viewer.js"></script>
`;

const STYLES = 'html, body { height: 100%; margin: 0; color-scheme: light dark; }';

const SCRIPT = `import { mountPanel } from './panel.js';

const name = await (await fetch('name')).json();
const bytes = new Uint8Array(await (await fetch('trace')).arrayBuffer());
document.title = name + ' - Teascope';
mountPanel(document.body, { file: { name, bytes } });
`;

interface Viewing {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The script that exports `mountPanel`. */
  readonly panel: Uint8Array;
  readonly port: number;
}

/** Everything is served from memory, so no request can name a file. */
export async function serveViewer({ name, bytes, panel, port }: Viewing): Promise<Server> {
  const resources = new Map<string | undefined, [type: string, body: string | Uint8Array]>([
    ['/', ['text/html; charset=utf-8', PAGE]],
    ['/viewer.css', ['text/css', STYLES]],
    ['/viewer.js', ['text/javascript', SCRIPT]],
    ['/panel.js', ['text/javascript; charset=utf-8', panel]],
    ['/name', ['application/json', JSON.stringify(name)]],
    ['/trace', ['application/octet-stream', bytes]],
  ]);

  const server = createServer(({ method, url, headers }, response) => {
    const send = (status: number, type: string, body: string | Uint8Array): void =>
      void response.writeHead(status, { ...HEADERS, Allow: 'GET, HEAD', 'Content-Type': type }).end(body);
    const resource = resources.get(url?.split('?')[0]);
    if (!OWN_HOST.test(headers.host ?? ''))
      send(403, 'text/plain', `Open this page at ${LOOPBACK} or localhost.`);
    else if (method !== 'GET' && method !== 'HEAD') send(405, 'text/plain', 'This server only reads.');
    else if (resource) send(200, ...resource);
    else send(404, 'text/plain', 'Not found.');
  });

  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw new Error(`Cannot serve on port ${port}: ${reason}. Give another --port, or none.`, { cause });
  }
  return server;
}
