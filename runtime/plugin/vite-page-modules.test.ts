import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from './files.ts';
import { PRE_BUNDLED, SUPPORTED_RXJS } from './vite-page-modules.ts';

const manifest = JSON.parse(readFileSync(`${PACKAGE_ROOT}/package.json`, 'utf8'));

test('all that is pre-bundled is an export of the package', () => {
  const exported = Object.keys(manifest.exports).map((entry) => entry.replace('.', 'teascope'));
  expect(exported).toEqual(expect.arrayContaining(PRE_BUNDLED.include));
});

test('the RxJS for which it is pre-bundled is that of the peer range', () => {
  const [, major, minor] = /^\^(\d+)\.(\d+)\.0$/.exec(manifest.peerDependencies.rxjs).map(Number);
  const versions = [
    `${major}.${minor - 1}.9`,
    `${major}.${minor}.0`,
    `${major}.10.1`,
    `${major + 1}.${minor}.0`,
  ];
  expect(versions.map((version) => SUPPORTED_RXJS.test(version))).toEqual([false, true, true, false]);
});
