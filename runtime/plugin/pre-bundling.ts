import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { PluginBuild } from 'esbuild';
import type { Rolldown, UserConfig } from 'vite';
import {
  CALLS_MODULE,
  CALLS_PACKAGE,
  isInstalledFor,
  LIVE_MODULE,
  RXJS_IMPORT,
  START_IN_VITE_MODULE,
  versionFrom,
} from './files.ts';
import { nameRxjsExports, RXJS_INDEX } from './transform/name-rxjs.ts';

/** How a page gets Teascope's modules. It must get them all in one way, or it has two recorders. */
export interface PageModules {
  readonly calls: string;
  readonly start: string;
  readonly live: string;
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
  live: 'teascope/internal/live',
};
/** Listed ahead, because Vite reloads the page when it finds one late, as in a worker. */
const FOR_THE_APP = [
  '',
  '/auto',
  '/record',
  '/redux',
  '/rxjs',
  '/rxjs/operators',
  '/source-maps',
  '/streams',
];

const PRE_BUNDLED: PageModules = {
  ...BY_NAME,
  include: [...Object.values(BY_NAME), ...FOR_THE_APP.map((entry) => `teascope${entry}`)],
  exclude: [],
};

/** Another version lacks exports that some entry points import, and that would stop the dev server. */
const SUPPORTED_RXJS = /^7\.(?:[5-9]|\d\d)/;

/** For a dev server with this configuration. Vitest leaves packages for Node to load. */
export function servedModules({ root = '', optimizeDeps }: UserConfig): PageModules {
  const isRefused = optimizeDeps?.noDiscovery || optimizeDeps?.exclude?.includes('teascope');
  const folder = resolve(root);
  const isPossible = isInstalledFor(folder) && SUPPORTED_RXJS.test(versionFrom(folder, 'rxjs') ?? '');
  return isPossible && !isRefused && !process.env.VITEST ? PRE_BUNDLED : BY_PATH;
}

/** Names the operators that libraries use, in the dependencies that Vite 8 pre-bundles. */
export const rxjsInRolldown: Rolldown.Plugin = {
  name: 'teascope:rxjs',
  resolveId: {
    order: 'pre',
    filter: { id: RXJS_IMPORT },
    // For a browser, `require` finds another build of RxJS than `import` does, which would go unrecorded.
    handler(id, importer, { kind }) {
      return kind === 'require-call' ? this.resolve(id, importer, { kind: 'import-statement' }) : null;
    },
  },
  transform: { filter: { id: RXJS_INDEX }, handler: (code) => ({ code: nameRxjsExports(code), map: null }) },
};

/** The same names in esbuild, with which earlier versions of Vite pre-bundle. */
export const rxjsInEsbuild = {
  name: 'teascope:rxjs',
  setup(build: PluginBuild): void {
    build.onLoad({ filter: RXJS_INDEX, namespace: 'file' }, async ({ path }) => ({
      contents: nameRxjsExports(await readFile(path, 'utf8')),
    }));
  },
};

/** Before version 7, Vite pre-bundles private members into WeakMaps, which would slow the recorder. */
export const CLASS_SYNTAX: Record<string, boolean> = Object.fromEntries(
  ['field', 'private-field', 'private-method', 'private-accessor', 'private-brand-check'].map((feature) => [
    `class-${feature}`,
    true,
  ]),
);
