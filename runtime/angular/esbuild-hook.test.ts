import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hookEsbuild } from './esbuild-hook.ts';
import { builderPackages } from './builder-packages.ts';

const ESBUILD = 'exports.context = (options) => options.plugins.map(({ name }) => name);';
const FILES = {
  '@angular/build/package.json': '{}',
  '@angular/build/index.js': "module.exports = require('./bundler.js');",
  '@angular/build/bundler.js': "exports.esbuild = require('esbuild');",
  'esbuild/package.json': '{}',
  'esbuild/index.js': ESBUILD,
  'vite/package.json': '{ "type": "module" }',
  'vite/index.js': "export { default as esbuild } from 'esbuild';",
  'vite/node_modules/esbuild/package.json': '{}',
  'vite/node_modules/esbuild/index.js': ESBUILD,
};

const app = {
  entryPoints: { main: 'main.ts' },
  platform: 'browser',
  plugins: [{ name: 'angular-compiler' }],
};

function workspace() {
  const root = mkdtempSync(join(tmpdir(), 'teascope-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, 'node_modules', file)), { recursive: true });
    writeFileSync(join(root, 'node_modules', file), text);
  }
  return { root, packages: builderPackages('@angular/build:application', root) };
}

test('reaches the esbuild that Angular requires and the one that Vite imports, until it is ended', () => {
  const { root, packages } = workspace();
  const onReached = vi.fn();
  const end = hookEsbuild(packages, { root }, onReached);

  const { require } = packages[0];
  const dependencies = { plugins: [{ name: 'angular-vite-optimize-deps' }] };
  expect(require('esbuild').context(app)).toContain('teascope:apps-rxjs');
  expect(require('vite').esbuild.context(dependencies)).toContain('teascope:apps-rxjs');
  expect(onReached).toHaveBeenCalledOnce();

  end();
  expect(require('esbuild').context(app)).toEqual(['angular-compiler']);
});

test('reaches a builder that was loaded before the hook, as Nx has it', () => {
  const { root, packages } = workspace();
  const { require } = packages[0];
  require('@angular/build');
  onTestFinished(hookEsbuild(packages, { root }, () => {}));
  expect(require('@angular/build').esbuild.context(app)).toContain('teascope:apps-rxjs');
});
