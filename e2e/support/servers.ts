import { test as base } from '@playwright/test';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { createServer } from 'vite';
import { fromRoot } from '../../scripts/project.ts';
import { serveApps, type AppOptions, type AppServer } from './app-server.ts';

interface Servers {
  /**
   * The URL of a page that runs a fixture app, given by its path from the spec: `appUrl('fixtures/leak.ts')`.
   * The app is one script that imports `rxjs` and `teascope` as any app does. It is built with the Teascope plugin,
   * so it records, with names and sites. Its page has an empty body.
   */
  appUrl(file: string, options?: AppOptions): string;
}

interface WorkerServers {
  /** The demo's URL, with a final slash: `page.goto(`${demoUrl}?latency=0#/counter`)`. */
  demoUrl: string;
  appServer: AppServer;
}

/** Playwright's `test` with our servers, for specs that need no extension. Each starts when it is first asked for. */
export const test = base.extend<Servers, WorkerServers>({
  demoUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      // Workers that shared a cache would rewrite it under each other.
      const scratch = await mkdtemp(join(tmpdir(), 'teascope-demo-'));
      const server = await createServer({
        configFile: fromRoot('demo-app/vite.config.ts'),
        cacheDir: join(scratch, 'node_modules/.vite'),
        logLevel: 'warn',
        server: { port: 0, watch: null },
      });
      await server.listen();
      await use(server.resolvedUrls!.local[0]!);
      await server.close();
      await rm(scratch, { recursive: true, force: true });
    },
    { scope: 'worker' },
  ],

  appServer: [
    // eslint-disable-next-line no-empty-pattern -- As above.
    async ({}, use) => {
      const server = await serveApps();
      await use(server);
      server.close();
    },
    { scope: 'worker' },
  ],

  appUrl: ({ appServer }, use, { file: spec }) =>
    use((file, options) =>
      appServer.url(relative(fromRoot(), resolve(dirname(spec), file)).replaceAll('\\', '/'), options),
    ),
});

export { expect } from '@playwright/test';
