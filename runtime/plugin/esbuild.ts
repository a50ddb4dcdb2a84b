import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { BuildOptions, Loader, PluginBuild } from 'esbuild';
import { cachedByFile } from './cached-by-file.ts';
import {
  CALLS_MODULE,
  CALLS_PACKAGE,
  isAppFile,
  isOwnFile,
  RXJS_IMPORT,
  SCRIPT_FILE,
  siteFile,
  START_MODULE,
} from './files.ts';
import { canImport } from './find-package.ts';
import { NOTHING_NAMED } from './nothing-named.ts';
import { checkOptions, type TeascopeOptions } from './options.ts';
import { rxjsInEsbuild } from './pre-bundling.ts';
import { instrument } from './transform/instrument.ts';

export type { TeascopeOptions };

/**
 * Records the app's RxJS streams, with their names and sites, unless the build minifies or sets `NODE_ENV` to
 * `production`. esbuild lets only one plugin load a file, so put this one last.
 *
 * ```ts
 * await build({ entryPoints: ['src/main.ts'], bundle: true, plugins: [teascope()] });
 * ```
 */
export default function teascope(options: TeascopeOptions = {}): {
  readonly name: string;
  setup(build: object): void;
} {
  checkOptions(options);
  return {
    name: 'teascope',
    setup(build: PluginBuild) {
      if (!(options.enabled ?? !isProduction(build.initialOptions))) return;
      if (build.initialOptions.bundle) instrumentBundle(build, options);
      else
        build.onStart(() => ({ warnings: [{ text: 'Teascope needs "bundle: true" to record the app.' }] }));
    },
  };
}

function isProduction({ minify, define }: BuildOptions): boolean {
  const mode = define?.['process.env.NODE_ENV'] ?? process.env.NODE_ENV;
  return minify === true || /^["']?production/.test(mode ?? '');
}

function instrumentBundle(build: PluginBuild, options: TeascopeOptions): void {
  const config = build.initialOptions;
  const root = config.absWorkingDir ?? process.cwd();
  const record = config.platform !== 'node';
  if (record) config.inject = [START_MODULE, ...(config.inject ?? [])];

  // A linked Teascope has an RxJS of its own beside it, but it is the app's that must be recorded.
  const rootHasRxjs = canImport(root, 'rxjs');
  build.onResolve({ filter: RXJS_IMPORT }, ({ path, importer, kind }) =>
    rootHasRxjs && isOwnFile(importer) ? build.resolve(path, { kind, resolveDir: root }) : undefined,
  );

  // For a browser, `require` finds another build of RxJS than `import` does, which would go unrecorded.
  build.onResolve({ filter: RXJS_IMPORT }, ({ path, kind, resolveDir }) =>
    record && kind === 'require-call'
      ? build.resolve(path, { kind: 'import-statement', resolveDir })
      : undefined,
  );

  // If Node is left to load Teascope, a bundled copy would keep names where `record` cannot see them.
  if (
    !record &&
    (config.packages === 'external' || config.external?.some((id) => id.startsWith('teascope')))
  ) {
    build.onResolve({ filter: /index\.[jt]s$/ }, ({ path }) =>
      path === CALLS_MODULE ? { path: CALLS_PACKAGE, external: true } : undefined,
    );
  }

  rxjsInEsbuild.setup(build);

  const transformed = cachedByFile((code: string, path) => {
    const result = instrument(code, { path, file: siteFile(root, path), record });
    return result && `${result.code}\n//# sourceMappingURL=${result.map.toUrl()}`;
  });
  let named = false;
  build.onStart(() => void (named = false));
  build.onEnd(({ errors }) =>
    record && !named && !errors.length ? { warnings: [{ text: NOTHING_NAMED }] } : undefined,
  );

  build.onLoad({ filter: SCRIPT_FILE, namespace: 'file' }, async ({ path, with: attributes }) => {
    const loader = config.loader?.[extname(path)] ?? (extname(path).replace(/^\.[cm]?/, '') as Loader);
    if (!isAppFile(path, options) || !/^[jt]sx?$/.test(loader) || attributes?.type) return undefined;
    const contents = transformed(await readFile(path, 'utf8'), path);
    named ||= contents !== undefined;
    return contents === undefined ? undefined : { contents, loader };
  });
}
