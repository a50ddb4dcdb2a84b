import { createWebpackPlugin } from 'unplugin';
import type { Compiler } from 'webpack';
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

/**
 * Records the app's RxJS streams, with their names and sites, when webpack's `mode` is `development`.
 *
 * ```ts
 * export default { mode: 'development', plugins: [teascope()] };
 * ```
 */
export default function teascope(options: TeascopeOptions = {}): { apply(compiler: object): void } {
  checkOptions(options);
  return {
    apply(compiler: Compiler) {
      if (options.enabled ?? compiler.options.mode === 'development') plugin(options).apply(compiler);
    },
  };
}

const plugin = createWebpackPlugin((options: TeascopeOptions, meta) => {
  const { compiler } = (meta as { webpack: { compiler: Compiler } }).webpack;
  // Asked late: webpack settles the platform only after it has applied the plugins.
  const inBrowser = (): boolean => compiler.platform?.web !== false;
  const pathOf = (id: string): string => id.replace(/\?.*/s, '');

  return {
    name: 'teascope',
    enforce: 'pre',
    transformInclude(id) {
      const path = pathOf(id);
      // vue-loader reads a component once for each part, and all must see the same text.
      return (SCRIPT_FILE.test(id) || COMPONENT_FILE.test(path)) && isAppFile(path, options);
    },
    transform(code, id) {
      const path = pathOf(id);
      return instrument(code, { path, file: siteFile(compiler.context, path), record: inBrowser() });
    },
    webpack() {
      // RxJS 9 lacks exports that the recorder looks for. That calls for a notice, not a failed build.
      compiler.options.module.rules.push({ include: isOwnFile, parser: { exportsPresence: false } });
      compiler.hooks.afterPlugins.tap('teascope', () => {
        // An entry with no name runs first in every entry point.
        if (inBrowser()) new compiler.webpack.EntryPlugin(compiler.context, START_MODULE, {}).apply(compiler);
      });
      compiler.hooks.normalModuleFactory.tap('teascope', ({ hooks }) => {
        hooks.beforeResolve.tap('teascope', (data) => {
          // A linked Teascope has an RxJS of its own beside it, but it is the app's that must be recorded.
          if (data.request === 'rxjs' && isOwnFile(data.contextInfo.issuer)) data.context = compiler.context;
          // For a browser, `require` finds another build of RxJS than `import` does, which would go unrecorded.
          if (RXJS_IMPORT.test(data.request)) data.dependencyType = 'esm';
        });
      });
    },
  };
});
