import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Logger, Plugin } from 'vite';
import { devServerHub, type DevServerHub } from '../live/dev-server.ts';
import {
  CALLS_PACKAGE,
  COMPONENT_FILE,
  isAppFile,
  isOwnFile,
  RXJS_IMPORT,
  SCRIPT_FILE,
  siteFile,
  START_IN_VITE_MODULE,
} from './files.ts';
import { canImport } from './find-package.ts';
import { NOTHING_NAMED } from './nothing-named.ts';
import { checkOptions, type TeascopeOptions } from './options.ts';
import { CLASS_SYNTAX, rxjsInEsbuild, rxjsInRolldown } from './pre-bundling.ts';
import { NAMESPACE } from './transform/edits.ts';
import { instrument } from './transform/instrument.ts';
import { nameRxjsExports, RXJS_INDEX } from './transform/name-rxjs.ts';
import { BY_PATH, servedModules } from './vite-page-modules.ts';

export type { TeascopeOptions };

/** Requests for a file as text or as an address, for a part of a component, or for a script that cannot import. */
const NOT_THE_MODULE = /(?:^|&)(?:raw|url|inline|worker|sharedworker|vue|svelte|type=classic)(?:[&=]|$)/;

/** How long a loaded page has to import the rest of the app, before it counts as one in which nothing is named. */
const LOADING_MS = 3000;

/**
 * Records the app's RxJS streams, with their names and sites, in the dev server and in development builds.
 *
 * ```ts
 * export default defineConfig({ plugins: [teascope()] });
 * ```
 */
export default function teascope(options: TeascopeOptions = {}): { readonly name: string } {
  checkOptions(options);
  return plugin(options);
}

function plugin(options: TeascopeOptions): Plugin {
  let root = '';
  let cacheDir = '';
  let modules = BY_PATH;
  let inTests = false;
  let named = false;
  let warned = false;
  let logger: Logger;
  let hub: DevServerHub | undefined;

  function warnIfNothingIsNamed(): void {
    if (!named && !warned) logger.warn(NOTHING_NAMED);
    warned = true;
  }

  return {
    name: 'teascope',
    enforce: 'pre',
    apply: (_config, { command, mode }) => options.enabled ?? (command === 'serve' || mode === 'development'),
    config(config, { command }) {
      if (command === 'serve') modules = servedModules(config);
      const preBundler = (this as Partial<typeof this> | undefined)?.meta?.rolldownVersion
        ? { rolldownOptions: { plugins: [rxjsInRolldown] } }
        : { esbuildOptions: { plugins: [rxjsInEsbuild], supported: CLASS_SYNTAX } };
      return {
        optimizeDeps: { exclude: [...modules.exclude], include: ['rxjs', ...modules.include], ...preBundler },
        // A build bundles each worker apart, with plugins of its own.
        worker: { plugins: () => [plugin({ ...options, enabled: true })] },
      };
    },
    configResolved(config) {
      ({ root, cacheDir, logger } = config);
      inTests = config.plugins.some(({ name }) => name.startsWith('vitest'));
    },
    resolveId(id, importer, how) {
      // A linked Teascope has an RxJS of its own beside it, but it is the app's that must be recorded.
      if (!RXJS_IMPORT.test(id) || !importer || !isOwnFile(importer)) return null;
      return this.resolve(id, `${root}/index.html`, { ...how, skipSelf: true });
    },
    transformIndexHtml: {
      order: 'pre',
      handler() {
        // Only a page that the dev server itself serves can ask it for the hub.
        const children = importOf(modules.start) + (hub ? importOf(modules.live) : '');
        return [{ tag: 'script', attrs: { type: 'module' }, children }];
      },
    },
    configureServer(server) {
      server.ws.on('teascope:loaded', () => void setTimeout(warnIfNothingIsNamed, LOADING_MS).unref());
      if (inTests) return;
      hub = devServerHub({
        root,
        print: options.findings === false ? undefined : (text) => logger.warn(text),
      });
      server.middlewares.use(hub.middleware);
    },
    closeBundle: () => hub?.close(),
    generateBundle(_output, bundle) {
      const ids = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      if (ids.includes(START_IN_VITE_MODULE)) warnIfNothingIsNamed();
    },
    transform: {
      order: 'pre',
      handler(code, id, how) {
        const [path = '', query = ''] = id.split('?');
        if (RXJS_INDEX.test(path)) return { code: nameRxjsExports(code), map: null };
        const isInline = query.startsWith('html-proxy') && query.endsWith('.js');
        const isSource = isInline || SCRIPT_FILE.test(path) || COMPONENT_FILE.test(path);
        if (!isSource || path.startsWith('\0') || NOT_THE_MODULE.test(query)) return null;
        if (!isAppFile(path, options) || path.startsWith(`${cacheDir}/`)) return null;
        // A server or a unit test has no panel to answer. Names alone serve code that calls `record` itself.
        const record = !how?.ssr && !inTests;
        const before = isInline ? textBefore(code, path) : '';
        const onServer = how?.ssr && !inTests && canImport(dirname(path), 'teascope');
        const from = how?.ssr ? BY_PATH : modules;
        const calls = JSON.stringify(onServer ? CALLS_PACKAGE : from.calls);
        const link = { calls: `import * as ${NAMESPACE} from ${calls};`, start: importOf(from.start) };
        const result = instrument(code, { path, file: siteFile(root, path), record, before, link });
        named ||= result !== undefined;
        return result;
      },
    },
  };
}

function importOf(module: string): string {
  return `import ${JSON.stringify(module)};`;
}

/** What a page has before one of its inline scripts. */
function textBefore(script: string, page: string): string {
  const html = existsSync(page) ? readFileSync(page, 'utf8').replaceAll('\r\n', '\n') : '';
  return html.slice(0, Math.max(0, html.indexOf(script)));
}
