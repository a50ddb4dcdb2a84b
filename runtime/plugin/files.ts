import { dirname, extname, isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TeascopeOptions } from './options.ts';

const here = fileURLToPath(import.meta.url);
export const PACKAGE_ROOT = slashed(resolve(here, '../../..')).replace(/\/dist$/, '');
const ownFolders = ['dist', 'runtime', 'extension'].map((folder) => `${PACKAGE_ROOT}/${folder}/`);

/** The module that transformed code calls. It goes by its path, as not every package of a monorepo can see ours. */
export const CALLS_MODULE = pageModule('index');
/** The module that starts recording. */
export const START_MODULE = pageModule('start');
/** The same, and they also record hot updates. */
export const START_IN_VITE_MODULE = pageModule('start-in-vite');
export const START_IN_WEBPACK_MODULE = pageModule('start-in-webpack');
/** The module that feeds the recording to a dev server. */
export const LIVE_MODULE = pageModule('live');
/** CALLS_MODULE for a build that shares RxJS by Module Federation. */
export const CALLS_WHEN_READY_MODULE = pageModule('calls-when-ready');
export const LOADER = resolve(here, '../loader' + extname(here));
/**
 * CALLS_MODULE by name, for a server. A bundler may leave `teascope/record` for Node to load, and only a name makes
 * it do the same with this. A second copy would keep names where `record` cannot see them.
 */
export const CALLS_PACKAGE = 'teascope/internal/page';
/** LIVE_MODULE by name. */
export const LIVE_PACKAGE = 'teascope/internal/live';

export const SCRIPT_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
export const COMPONENT_FILE = /\.(?:vue|svelte)$/;

export function isOwnFile(path: string): boolean {
  return ownFolders.some((folder) => slashed(path).startsWith(folder));
}

export function isAppFile(path: string, { exclude }: TeascopeOptions): boolean {
  const file = slashed(path);
  return !file.includes('/node_modules/') && !isOwnFile(file) && !(exclude && file.search(exclude) >= 0);
}

/** How a file is written in sites. */
export function siteFile(root: string, path: string): string {
  return slashed(relative(root, path));
}

/** How `importer` is to import a module of ours. Turbopack takes no absolute path. */
export function specifierOf(module: string, importer: string): string {
  const path = relative(dirname(importer), module);
  return slashed(isAbsolute(path) || path.startsWith('..') ? path : `./${path}`);
}

function pageModule(name: string): string {
  return slashed(resolve(here, '../page', name + extname(here)));
}

function slashed(path: string): string {
  return path.replaceAll('\\', '/');
}

/** Matches `rxjs` and its further entry points. */
export const RXJS_IMPORT = /^rxjs(\/|$)/;
