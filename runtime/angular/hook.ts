import type { InstalledPackage } from '../plugin/find-package.ts';

export interface Instrumenting {
  /** The workspace, which sites are relative to. */
  readonly root: string;
  readonly exclude?: RegExp;
  /** Whether a dev server serves the page, which then feeds its hub. */
  readonly isServed?: boolean;
}

/**
 * Makes one bundler instrument the app, if a builder's `packages` run it. It calls `onReached` when they do, and
 * gives the function that ends the hook.
 */
export type Hook = (
  packages: readonly InstalledPackage[],
  instrumenting: Instrumenting,
  onReached: () => void,
) => () => void;
