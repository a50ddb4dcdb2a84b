/** The project's files. */
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { applySplices } from './splices.ts';
import type { Change, Project } from './tool-chain.ts';

export function projectAt(folder: string): Project {
  return {
    read(file) {
      const path = resolve(folder, file);
      if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
      const bytes = readFileSync(path);
      // Decoded as UTF-8 and written back, such a file would lose characters.
      if (!file.endsWith('.html') && (!isUtf8(bytes) || bytes.includes(0))) {
        throw new Error(`${path} is not UTF-8. Save it as UTF-8, and run this again.`);
      }
      return bytes.toString();
    },
  };
}

export function write(folder: string, { file, source = '', splices }: Change): void {
  const text = applySplices(source, splices);
  if (text) writeFileSync(resolve(folder, file), text);
  else rmSync(resolve(folder, file));
}

/** `folder` and those above it, as far as the root of its package. */
export function foldersUp(folder: string): string[] {
  const isTop =
    ['package.json', '.git'].some((name) => existsSync(join(folder, name))) || dirname(folder) === folder;
  return isTop ? [folder] : [folder, ...foldersUp(dirname(folder))];
}

/** The packages of a monorepo and the apps of an Nx workspace, such as apps/shop. */
export function packagesIn(folder: string, depth = 2): string[] {
  if (depth === 0) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
    .map(({ name }) => join(folder, name))
    .flatMap((inner) => (isPackage(inner) ? [inner] : packagesIn(inner, depth - 1)));
}

function isPackage(folder: string): boolean {
  if (existsSync(join(folder, 'package.json'))) return true;
  return /"projectType"\s*:\s*"application"/.test(projectAt(folder).read('project.json') ?? '');
}
