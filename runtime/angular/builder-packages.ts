import { findPackage, type InstalledPackage } from '../plugin/find-package.ts';

/**
 * The package of a builder, then those that it passes the work on to. Each is looked up from the one before,
 * because pnpm shows a package only its own dependencies.
 */
export function builderPackages(builder: string, root: string): InstalledPackage[] {
  const found: InstalledPackage[] = [];
  for (const name of [builder.split(':')[0]!, '@angular-devkit/build-angular', '@angular/build']) {
    const next = findPackage(name, found.at(-1)?.folder ?? root);
    if (next) found.push(next);
  }
  return found;
}
