import type { Compilation, Compiler, NormalModule, RuleSetRule } from 'webpack';
import { COMPONENT_FILE, isOwnFile, LOADER, RXJS_IMPORT, SCRIPT_FILE } from './files.ts';
import { canImport } from './find-package.ts';
import { loaderOptions } from './loader.ts';
import { NOTHING_NAMED } from './nothing-named.ts';
import { checkOptions, type TeascopeOptions } from './options.ts';
import { RXJS_INDEX } from './transform/name-rxjs.ts';

export type { TeascopeOptions };

const LIBRARY_FILE = /[\\/]node_modules[\\/]/;
const RXJS_FILE = /[\\/]node_modules[\\/]rxjs[\\/]/;
const ANGULAR_LOADER = /@ngtools[\\/]webpack/;
const FEDERATION_PLUGIN = /Federation|Share(?:d|Runtime)?Plugin/;

/**
 * Records the app's RxJS streams, with their names and sites, when `mode` is `development`. It works in webpack
 * and in Rspack.
 *
 * ```ts
 * export default { mode: 'development', plugins: [teascope()] };
 * ```
 */
export default function teascope(options: TeascopeOptions = {}): { apply(compiler: object): void } {
  checkOptions(options);
  return {
    apply(compiler: Compiler) {
      if (!(options.enabled ?? compiler.options.mode === 'development')) return;
      addLoaders(compiler, options);
      keepOneRxjs(compiler);
      compiler.hooks.thisCompilation.tap('teascope', warnIfNothingIsNamed);
    },
  };
}

function addLoaders(compiler: Compiler, options: TeascopeOptions): void {
  // Late, when the other plugins have shown what they are.
  compiler.hooks.afterPlugins.tap('teascope', () => {
    const common = { ...loaderOptions(compiler.context, options), federated: isFederated(compiler) };
    const use = (last: boolean): object[] => [{ loader: LOADER, options: { ...common, last } }];
    const { rules } = compiler.options.module;
    const scripts = { test: SCRIPT_FILE, resourceQuery: /^$/, exclude: LIBRARY_FILE, use: use(false) };
    // Angular's loader ignores the text that it is given. So ours runs next, before Babel lowers fields and `await`.
    const angular = rules.findIndex((rule) =>
      ANGULAR_LOADER.test((rule as RuleSetRule | null)?.loader ?? ''),
    );
    if (angular >= 0) rules.splice(angular, 0, scripts);
    else rules.push({ ...scripts, enforce: 'pre' });
    rules.push(
      { test: RXJS_INDEX, use: use(false) },
      // vue-loader reads a component once for each part, and all must see the same text.
      { enforce: 'pre', test: COMPONENT_FILE, exclude: LIBRARY_FILE, use: use(false) },
      { enforce: 'post', test: [SCRIPT_FILE, COMPONENT_FILE], exclude: RXJS_FILE, use: use(true) },
      // RxJS 9 lacks exports that the recorder looks for. That calls for a notice, not a failed build.
      { include: isOwnFile, parser: { exportsPresence: false } },
    );
  });
}

function isFederated({ options, hooks }: Compiler): boolean {
  // A plugin that another has applied is not in the options, but shows in its taps.
  const names = [
    ...options.plugins.map((plugin) => plugin?.constructor.name),
    ...hooks.thisCompilation.taps.map(({ name }) => name),
  ];
  return names.some((name) => FEDERATION_PLUGIN.test(name ?? ''));
}

function keepOneRxjs({ hooks, context }: Compiler): void {
  const rootHasRxjs = canImport(context, 'rxjs');
  hooks.normalModuleFactory.tap('teascope', (factory) => {
    factory.hooks.beforeResolve.tap('teascope', (data) => {
      if (!RXJS_IMPORT.test(data.request)) return;
      // A linked Teascope has an RxJS of its own beside it, but it is the app's that must be recorded.
      if (rootHasRxjs && isOwnFile(data.contextInfo.issuer ?? '')) data.context = context;
      // For a browser, `require` finds another build of RxJS than `import` does, which would go unrecorded.
      data.dependencyType = 'esm';
    });
  });
}

function warnIfNothingIsNamed(compilation: Compilation): void {
  compilation.hooks.finishModules.tap('teascope', (all) => {
    const modules = Array.from(all) as NormalModule[];
    const hasRxjs = modules.some(({ resource }) => RXJS_FILE.test(resource ?? ''));
    if (hasRxjs && !modules.some(({ buildInfo }) => buildInfo?.teascope)) {
      compilation.warnings.push(new compilation.compiler.webpack.WebpackError(NOTHING_NAMED));
    }
  });
}
