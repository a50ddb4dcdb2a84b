/**
 * Angular's compiler is an esbuild plugin that answers every `onLoad`, and the plugins that a builder may add come
 * after it. So we stand between Angular and esbuild, and change the options of each build. That rests on esbuild's
 * public API and on two plugins' names, and serves third-party builders as well.
 */
import { Module } from 'node:module';
import { sep } from 'node:path';
import type * as Esbuild from 'esbuild';
import { forApp, forDependencies } from './esbuild-plugins.ts';
import type { Hook } from './hook.ts';
import { findPackage, type InstalledPackage } from '../plugin/find-package.ts';

type Adjust = (options: Esbuild.BuildOptions) => Esbuild.BuildOptions;

export const hookEsbuild: Hook = (packages, instrumenting, onReached) => {
  let isOn = true;
  const adjust: Adjust = (options) => {
    if (!isOn) return options;
    const adjusted = forApp(options, instrumenting);
    if (adjusted) onReached();
    return adjusted ?? forDependencies(options, instrumenting) ?? options;
  };

  // The dev server's Vite may have an esbuild of its own.
  const users = packages.flatMap((found) => [found, findPackage('vite', found.folder) ?? found]);
  const copies = users.flatMap(({ folder }) => findPackage('esbuild', folder) ?? []);
  // Nx loads Angular's builders before ours, and they keep the esbuild that they got then.
  if (copies.some(({ require }) => require.resolve('esbuild') in require.cache)) packages.forEach(unload);
  for (const copy of new Map(copies.map((each) => [each.folder, each])).values()) replaceModule(copy, adjust);
  return () => void (isOn = false);
};

/** Has a package's modules run again when they are next required. */
function unload({ folder, require }: InstalledPackage): void {
  for (const file of Object.keys(require.cache))
    if (file.startsWith(folder + sep)) Reflect.deleteProperty(require.cache, file);
}

/**
 * esbuild's exports are read-only, so those who load it from now on get another module. New exports on the old one
 * would not do: for an `import`, such as Vite's, Node remembers those that a module first had.
 */
function replaceModule({ require }: InstalledPackage, adjust: Adjust): void {
  const esbuild = require('esbuild') as typeof Esbuild;
  const exports = {
    ...esbuild,
    build: (options: Esbuild.BuildOptions) => esbuild.build(adjust(options)),
    context: (options: Esbuild.BuildOptions) => esbuild.context(adjust(options)),
  };
  const filename = require.resolve('esbuild');
  require.cache[filename] = Object.assign(new Module(filename), {
    filename,
    loaded: true,
    exports: Object.assign(exports, { __esModule: true, default: exports }),
  });
}
