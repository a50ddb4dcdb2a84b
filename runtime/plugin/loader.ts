/** The loader for webpack, Rspack and Turbopack. It may see a file twice: before its compiler, and after. */
import { dirname } from 'node:path';
import type { LoaderContext } from 'webpack';
import { hasModuleSyntax, instrumentCompiled, type Compiled } from './compiled.ts';
import {
  CALLS_MODULE,
  CALLS_PACKAGE,
  CALLS_WHEN_READY_MODULE,
  isAppFile,
  isOwnFile,
  SCRIPT_FILE,
  specifierOf,
  START_IN_WEBPACK_MODULE,
} from './files.ts';
import { canImport } from './find-package.ts';
import type { TeascopeOptions } from './options.ts';
import { startWithRxjs } from './start-with-rxjs.ts';
import { NAMESPACE } from './transform/edits.ts';
import { nameRxjsExports, RXJS_INDEX } from './transform/name-rxjs.ts';

/** Plain data, as Turbopack requires. */
export interface LoaderOptions {
  readonly root: string;
  /** The source and the flags of the plugin's `exclude`. */
  readonly exclude?: readonly [string, string];
  /** Whether the build may share RxJS by Module Federation. */
  readonly federated?: boolean;
  /** Whether no compiler comes after, so that each import is one that the bundler will follow. */
  readonly last?: boolean;
}

const SERVER_TARGET = /node|electron-main/;
const CHECKS_TYPES = /[\\/]ts-loader[\\/]/;
const TAKES_TEXT = /[\\/](?:raw|file|url)-loader[\\/]/;

export function loaderOptions(root: string, { exclude }: TeascopeOptions): LoaderOptions {
  return { root, ...(exclude && { exclude: [exclude.source, exclude.flags] }) };
}

export default function loader(
  this: LoaderContext<LoaderOptions>,
  code: string,
  map?: Compiled['map'],
): void {
  const { root, exclude, federated = false, last = false } = this.getOptions();
  const path = this.resourcePath;
  if (RXJS_INDEX.test(path)) return this.callback(null, nameRxjsExports(code));
  const isAsset =
    this._module?.type?.startsWith('asset') || this.loaders.some((each) => TAKES_TEXT.test(each.path));
  if (isAsset || isOwnFile(path)) return this.callback(null, code, map as string);

  const inBrowser = !SERVER_TARGET.test(String(this.target));
  const commonjs = !hasModuleSyntax(code) && /\brequire\(/.test(code);
  // After a compiler that ignores the text that it is given, a script is still to do. A component's parts are not.
  const isSource =
    isAppFile(path, { exclude: exclude && new RegExp(...exclude) }) && (!last || SCRIPT_FILE.test(path));
  const result =
    isSource &&
    instrumentCompiled(code, {
      path,
      root,
      map,
      commonjs,
      typeChecked: !last && this.loaders.some((each) => CHECKS_TYPES.test(each.path)),
      link: { calls: linkOf(path, { inBrowser, federated, commonjs }) },
    });
  // Kept with the module, since no loader runs for one that comes from the cache.
  if (result && this._module?.buildInfo) this._module.buildInfo.teascope = true;
  const named = result ? result.code : code;
  this.callback(
    null,
    last && inBrowser ? startWithRxjs(named, path, specifierOf(START_IN_WEBPACK_MODULE, path)) : named,
    result ? (JSON.parse(result.map) as string) : (map as string),
  );
}

/** The statements that give a file what its transformed code calls. */
function linkOf(path: string, build: Record<'inBrowser' | 'federated' | 'commonjs', boolean>): string {
  const quoted = (module: string): string => JSON.stringify(specifierOf(module, path));
  if (build.inBrowser && build.federated) {
    const from = quoted(CALLS_WHEN_READY_MODULE);
    return build.commonjs
      ? `var ${NAMESPACE} = require(${from}).calls;`
      : `import { calls as ${NAMESPACE} } from ${from};`;
  }
  const from =
    !build.inBrowser && canImport(dirname(path), 'teascope') ? `'${CALLS_PACKAGE}'` : quoted(CALLS_MODULE);
  const start = build.inBrowser ? quoted(START_IN_WEBPACK_MODULE) : undefined;
  return build.commonjs
    ? `${start ? `require(${start});` : ''}var ${NAMESPACE} = require(${from});`
    : `${start ? `import ${start};` : ''}import * as ${NAMESPACE} from ${from};`;
}
