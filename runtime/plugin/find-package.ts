import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** One of the app's packages, as Node finds it. */
export interface InstalledPackage {
  readonly folder: string;
  readonly version: string;
  /** Loads what this package would get. */
  readonly require: NodeJS.Require;
}

/** The package that a file in the folder `from` would get. */
export function findPackage(name: string, from: string): InstalledPackage | undefined {
  try {
    const manifest = createRequire(join(from, 'package.json')).resolve(`${name}/package.json`);
    const require = createRequire(manifest);
    return {
      folder: dirname(manifest),
      version: (require(manifest) as { version: string }).version,
      require,
    };
  } catch {
    return undefined;
  }
}

/** Whether a file in `folder` would find this package. */
export function canImport(folder: string, name: string): boolean {
  return findPackage(name, folder) !== undefined;
}
