import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BuildOptions, Plugin, PluginBuild } from 'esbuild';
import { cachedByFile } from '../plugin/cached-by-file.ts';
import { instrumentCompiled, withInlineMap } from '../plugin/compiled.ts';
import { CALLS_PACKAGE, isAppFile, isOwnFile, LIVE_PACKAGE } from '../plugin/files.ts';
import { NOTHING_NAMED } from '../plugin/nothing-named.ts';
import { NAMESPACE } from '../plugin/transform/edits.ts';
import { nameRxjsExports, RXJS_INDEX } from '../plugin/transform/name-rxjs.ts';
import type { Instrumenting } from './hook.ts';

const COMPILER = /^angular-compiler$/;
const DEPENDENCY_LINKER = /^angular-vite-optimize-deps(?!-ssr)/;

// `ng serve` leaves packages to Vite, which knows them only by name. Imported by their paths, our modules would be
// bundled with the app, apart from the copy of Teascope that an import of `teascope/record` gets.
const START = "import 'teascope/internal/start';";
const LINK = { calls: `${START}import * as ${NAMESPACE} from '${CALLS_PACKAGE}';` };

/** For the entry of a page that the dev server serves. An update's id is its file, `@` and its class, encoded. */
const WHEN_SERVED =
  `import '${LIVE_PACKAGE}';import { hotUpdated as ${NAMESPACE}HotUpdated } from '${CALLS_PACKAGE}';` +
  `import.meta.hot?.on('angular:component-update', ({ id }) => ${NAMESPACE}HotUpdated(decodeURIComponent(id).replace(/@[^@]*$/, '')));`;

/** If `options` bundle the app for the browser, the same with the app instrumented. */
export function forApp(options: BuildOptions, instrumenting: Instrumenting): BuildOptions | undefined {
  // The polyfills and the server have builds of their own, with the same compiler plugin.
  const main = (options.entryPoints as Record<string, string> | undefined)?.main;
  if (!main || options.platform !== 'browser') return undefined;
  const { root, isServed } = instrumenting;
  const entry = pathAsLoaded(resolve(root, main), options);
  let isAnyNamed = false;

  function withNames(code: string, path: string): string {
    const output =
      isAppFile(path, instrumenting) &&
      instrumentCompiled(code, { path, root, link: LINK, hasDestroyRef: true });
    if (output) isAnyNamed = true;
    return output ? withInlineMap(output) : code;
  }

  const warnIfNothingIsNamed: Plugin = {
    name: 'teascope:nothing-named',
    setup: (build) =>
      build.onEnd(({ errors }) =>
        isAnyNamed || errors.length ? undefined : { warnings: [{ text: NOTHING_NAMED }] },
      ),
  };

  return afterLoading(options, COMPILER, root, [warnIfNothingIsNamed], (path) => {
    if (path === entry) return (code) => START + (isServed ? WHEN_SERVED : '') + withNames(code, path);
    return isAppFile(path, instrumenting) ? withNames : forLibraryFile(path);
  });
}

/** If `options` are those with which the dev server's Vite bundles packages for the browser, the same for recording. */
export function forDependencies(options: BuildOptions, { root }: Instrumenting): BuildOptions | undefined {
  return afterLoading(options, DEPENDENCY_LINKER, root, [], forLibraryFile);
}

function pathAsLoaded(path: string, { preserveSymlinks }: BuildOptions): string {
  return preserveSymlinks || !existsSync(path) ? path : realpathSync(path);
}

type Transform = (code: string, path: string) => string;

function forLibraryFile(path: string): Transform | undefined {
  return RXJS_INDEX.test(path) ? nameRxjsExports : undefined;
}

/** If `options` have a plugin of this name, the same with a transform of the files that it loads. */
function afterLoading(
  options: BuildOptions,
  name: RegExp,
  root: string,
  more: readonly Plugin[],
  transformFor: (path: string) => Transform | undefined,
): BuildOptions | undefined {
  const { plugins = [] } = options;
  const loading = plugins.find((plugin) => name.test(plugin.name));
  if (!loading) return undefined;
  return {
    ...options,
    plugins: [
      appsRxjs(root),
      ...plugins.with(plugins.indexOf(loading), transforming(loading, transformFor)),
      ...more,
    ],
  };
}

function transforming(plugin: Plugin, transformFor: (path: string) => Transform | undefined): Plugin {
  // Angular gives the very same contents for a file that has not changed.
  const transformed = cachedByFile(
    (input: string | Uint8Array, path) =>
      transformFor(path)?.(typeof input === 'string' ? input : new TextDecoder().decode(input), path) ??
      input,
  );

  return {
    name: plugin.name,
    setup(build) {
      const onLoad: PluginBuild['onLoad'] = (filter, load) =>
        build.onLoad(filter, async (args) => {
          const loaded = await load(args);
          const isScript = loaded?.contents && loaded.loader === 'js' && args.namespace === 'file';
          return isScript ? { ...loaded, contents: transformed(loaded.contents!, args.path) } : loaded;
        });
      return plugin.setup({ ...build, onLoad });
    },
  };
}

/** A linked Teascope has an RxJS of its own beside it, but it is the app's that must be recorded. */
function appsRxjs(root: string): Plugin {
  return {
    name: 'teascope:apps-rxjs',
    setup: (build) =>
      build.onResolve({ filter: /^rxjs$/ }, ({ path, importer, kind }) =>
        isOwnFile(importer) ? build.resolve(path, { kind, resolveDir: root }) : undefined,
      ),
  };
}
