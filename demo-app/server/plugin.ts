import type { Server } from 'node:http';
import type { Plugin, PreviewServer, ViteDevServer } from 'vite';
import { serveChat } from './chat.ts';
import { answer } from './http.ts';

/** Serves the demo's API and chat under `/api`, from Vite's own server. */
export function demoApi(): Plugin {
  return { name: 'demo-api', configureServer: serve, configurePreviewServer: serve };
}

function serve({ middlewares, httpServer }: ViteDevServer | PreviewServer): void {
  middlewares.use('/api', answer);
  if (httpServer) serveChat(httpServer as Server);
}
