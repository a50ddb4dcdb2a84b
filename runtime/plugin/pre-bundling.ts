import { readFile } from 'node:fs/promises';
import type { PluginBuild } from 'esbuild';
import type { Rolldown } from 'vite';
import { RXJS_IMPORT } from './files.ts';
import { nameRxjsExports, RXJS_INDEX } from './transform/name-rxjs.ts';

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

/** Before version 7, Vite pre-bundles `#private` fields into WeakMaps, which would slow the recorder's stamps. */
export const CLASS_SYNTAX: Record<string, boolean> = Object.fromEntries(
  ['field', 'private-field', 'private-method', 'private-accessor', 'private-brand-check'].map((feature) => [
    `class-${feature}`,
    true,
  ]),
);
