/**
 * Every builder that runs webpack, custom-webpack among them, compiles with `AngularWebpackPlugin`. So wherever that
 * plugin is applied, ours is too.
 */
import { createRequire } from 'node:module';
import type { Compiler } from 'webpack';
import { LIVE_PACKAGE } from '../plugin/files.ts';
import teascope from '../plugin/webpack.ts';
import type { Hook } from './hook.ts';
import { findPackage } from '../plugin/find-package.ts';

interface CompilerModule {
  readonly AngularWebpackPlugin: { readonly prototype: { apply(compiler: Compiler): void } };
}

export const hookWebpack: Hook = (packages, { exclude, isServed }, onReached) => {
  const found = packages.map(({ folder }) => findPackage('@ngtools/webpack', folder)).findLast(Boolean);
  if (!found) return () => {};
  const { prototype } = (found.require(found.folder) as CompilerModule).AngularWebpackPlugin;
  const { apply } = prototype;
  const seen = new WeakSet<Compiler>();

  prototype.apply = function (compiler) {
    apply.call(this, compiler);
    // With web workers, Angular applies its plugin twice.
    if (seen.has(compiler)) return;
    seen.add(compiler);
    teascope({ enabled: true, exclude }).apply(compiler);
    if (isServed) feedHub(compiler);
    onReached();
  };
  return () => void (prototype.apply = apply);
};

/** The import is dynamic because, with Module Federation, an entry may not load the shared RxJS itself. */
function feedHub({ options: { entry } }: Compiler): void {
  const code = `import(/* webpackChunkName: "teascope" */ ${JSON.stringify(createRequire(import.meta.url).resolve(LIVE_PACKAGE))});`;
  if (typeof entry === 'object')
    entry.main?.import?.unshift(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}
