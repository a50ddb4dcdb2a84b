import { resolve } from 'node:path';
import type { UserConfig } from 'vite';
import {
  CALLS_MODULE,
  CALLS_PACKAGE,
  LIVE_MODULE,
  LIVE_PACKAGE,
  PACKAGE_ROOT,
  START_IN_VITE_MODULE,
} from './files.ts';
import { findPackage } from './find-package.ts';

/** How a page gets Teascope's modules. It must get them all in one way, or it has two recorders. */
interface PageModules {
  readonly calls: string;
  readonly start: string;
  readonly live: string;
  /** For Vite's `optimizeDeps`. */
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

/** Under the dev server, this makes the page ask for some 150 files. */
export const BY_PATH: PageModules = {
  calls: CALLS_MODULE,
  start: START_IN_VITE_MODULE,
  live: LIVE_MODULE,
  include: [],
  exclude: ['teascope'],
};

const BY_NAME = {
  calls: CALLS_PACKAGE,
  start: 'teascope/internal/start-in-vite',
  live: LIVE_PACKAGE,
};
/**
 * Vite finds the page's imports by itself, but reloads the page for one that only a worker has. So those that a worker
 * is likely to have are listed ahead. Not all are, since each splits the bundle into more files.
 */
const FOR_WORKERS = ['teascope', 'teascope/auto', 'teascope/streams'];

export const PRE_BUNDLED: PageModules = {
  ...BY_NAME,
  include: [...Object.values(BY_NAME), ...FOR_WORKERS],
  exclude: [],
};

/** Another version lacks exports that some entry points import, and that would stop the dev server. */
export const SUPPORTED_RXJS = /^7\.(?:[5-9]|\d\d)/;

/** For a dev server with this configuration. Vitest leaves packages for Node to load. */
export function servedModules({ root = '', optimizeDeps }: UserConfig): PageModules {
  const isRefused = optimizeDeps?.noDiscovery || optimizeDeps?.exclude?.includes('teascope');
  return !isRefused && !process.env.VITEST && canPreBundleFor(resolve(root)) ? PRE_BUNDLED : BY_PATH;
}

/** Whether this copy of Teascope is installed for `folder`, and not linked, and gets the same, supported RxJS. */
function canPreBundleFor(folder: string): boolean {
  const [teascope, rxjs] = ['teascope', 'rxjs'].map((name) => {
    const found = findPackage(name, folder);
    return found?.folder === findPackage(name, PACKAGE_ROOT)?.folder ? found : undefined;
  });
  return PACKAGE_ROOT.includes('/node_modules/') && !!teascope && SUPPORTED_RXJS.test(rxjs?.version ?? '');
}
