import { existsSync, readFileSync } from 'node:fs';
import type { Plugin, Rolldown } from 'vite';
import {
  COMPONENT_FILE,
  isAppFile,
  isOwnFile,
  RXJS_IMPORT,
  SCRIPT_FILE,
  siteFile,
  START_MODULE,
} from './files.ts';
import { checkOptions, type TeascopeOptions } from './options.ts';
import { instrument } from './transform/instrument.ts';

export type { TeascopeOptions };

/** Requests for a file as text or as an address, for a part of a component, or for a script that cannot import. */
const NOT_THE_MODULE = /(?:^|&)(?:raw|url|inline|worker|sharedworker|vue|svelte|type=classic)(?:[&=]|$)/;

/** For a browser, `require` finds another build of RxJS than `import` does, which would go unrecorded. */
const oneRxjs: Rolldown.Plugin = {
  name: 'teascope:one-rxjs',
  resolveId: {
    order: 'pre',
    filter: { id: RXJS_IMPORT },
    handler(id, importer, { kind }) {
      return kind === 'require-call' ? this.resolve(id, importer, { kind: 'import-statement' }) : null;
    },
  },
};

/**
 * Records the app's RxJS streams, with their names and sites, in the dev server and in development builds.
 *
 * ```ts
 * export default defineConfig({ plugins: [teascope()] });
 * ```
 */
export default function teascope(options: TeascopeOptions = {}): { readonly name: string } {
  checkOptions(options);
  let root = '';
  let inTests = false;

  const plugin: Plugin = {
    name: 'teascope',
    enforce: 'pre',
    apply: (_config, { command, mode }) => options.enabled ?? (command === 'serve' || mode === 'development'),
    // Pre-bundling would give the app a second copy of the modules that transformed code imports by path.
    config: () => ({
      optimizeDeps: { exclude: ['teascope'], include: ['rxjs'], rolldownOptions: { plugins: [oneRxjs] } },
    }),
    configResolved(config) {
      root = config.root;
      inTests = config.plugins.some(({ name }) => name.startsWith('vitest'));
    },
    resolveId(id, importer, how) {
      // A linked Teascope has an RxJS of its own beside it, but it is the app's that must be recorded.
      if (id !== 'rxjs' || !importer || !isOwnFile(importer)) return null;
      return this.resolve(id, `${root}/index.html`, { ...how, skipSelf: true });
    },
    transformIndexHtml: {
      order: 'pre',
      handler: () => [
        { tag: 'script', attrs: { type: 'module' }, children: `import ${JSON.stringify(START_MODULE)};` },
      ],
    },
    transform: {
      order: 'pre',
      handler(code, id, how) {
        const [path = '', query = ''] = id.split('?');
        const isInline = query.startsWith('html-proxy') && query.endsWith('.js');
        const isSource = isInline || SCRIPT_FILE.test(path) || COMPONENT_FILE.test(path);
        if (!isSource || path.startsWith('\0') || NOT_THE_MODULE.test(query)) return null;
        if (!isAppFile(path, options)) return null;
        // A server or a unit test has no panel to answer. Names alone serve code that calls `record` itself.
        const record = !how?.ssr && !inTests;
        const before = isInline ? textBefore(code, path) : '';
        return instrument(code, { path, file: siteFile(root, path), record, before });
      },
    },
  };
  return plugin;
}

/** What a page has before one of its inline scripts. */
function textBefore(script: string, page: string): string {
  const html = existsSync(page) ? readFileSync(page, 'utf8').replaceAll('\r\n', '\n') : '';
  return html.slice(0, Math.max(0, html.indexOf(script)));
}
