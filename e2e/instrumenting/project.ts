import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build as esbuild } from 'esbuild';
import { build as viteBuild, createServer, preview } from 'vite';
import { fromRoot } from '../../scripts/project.ts';
import { test as base } from '../support/index.ts';

/** As built, and by its path, because Playwright follows tsconfig.json to the sources. */
export async function plugin(bundler, options?) {
  return (await import(pathToFileURL(fromRoot(`dist/runtime/plugin/${bundler}.js`)).href)).default(options);
}

/** Puts a copy of Teascope in place of a project's link to it, as npm would, and gives that copy's Vite plugin. */
export async function installedVitePlugin(root) {
  const copy = join(root, 'node_modules/teascope');
  rmSync(copy);
  for (const part of ['package.json', 'dist/runtime', 'dist/panel'])
    cpSync(fromRoot(part), join(copy, part), { recursive: true });
  for (const name of Object.keys(JSON.parse(readFileSync(fromRoot('package.json'), 'utf8')).dependencies)) {
    const link = join(copy, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(fromRoot('node_modules', name), link, 'junction');
  }
  return (await import(pathToFileURL(join(copy, 'dist/runtime/plugin/vite.js')).href)).default();
}

/** Vite's dev server pre-bundles an installed Teascope, and serves a linked one file by file. */
export const vitePlugins = { installed: installedVitePlugin, linked: () => plugin('vite') };

/** Each writes the project to `dist`, with a source map. */
export const bundlers = {
  vite: async (root, mode, options?) =>
    viteBuild({
      root,
      mode,
      configFile: false,
      logLevel: 'error',
      plugins: [await plugin('vite', options)],
      build: { sourcemap: true, minify: false, rolldownOptions: { output: { entryFileNames: 'main.js' } } },
    }),

  /** Gives the warnings. `settings` is given webpack, and adds to the configuration. */
  async webpack(root, mode, options?, settings = (_webpack) => ({})) {
    const { default: webpack } = await import('webpack');
    const config = {
      context: root,
      mode,
      entry: './main.ts',
      devtool: 'source-map',
      output: { path: join(root, 'dist') },
      optimization: { minimize: false },
      module: {
        rules: [
          { test: /\.ts$/, loader: fromRoot('node_modules/esbuild-loader'), options: { target: 'es2022' } },
        ],
      },
      plugins: [],
      ...settings(webpack),
    };
    config.plugins.unshift(await plugin('webpack', options));
    const stats = await new Promise((done, fail) =>
      webpack(config, (error, stats) => (error ? fail(error) : done(stats))),
    );
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    writePage(join(root, 'dist'), 'main.js');
    return stats.compilation.warnings.map(({ message }) => message);
  },

  async esbuild(root, mode, options?) {
    await esbuild({
      absWorkingDir: root,
      entryPoints: ['main.ts'],
      outdir: 'dist',
      bundle: true,
      sourcemap: true,
      logLevel: 'error',
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      plugins: [await plugin('esbuild', options)],
    });
    writePage(join(root, 'dist'), 'main.js');
  },
};

export function writePage(folder, script) {
  writeFileSync(
    join(folder, 'index.html'),
    `<!doctype html><title>App</title><link rel="icon" href="data:,"><body><script type="module" src="/${script}"></script>`,
  );
}

export const test = base.extend({
  /**
   * Makes a fixture into a project outside the checkout, with Teascope linked into it. `links` gives further
   * packages, each by the path of its folder. Unless it says otherwise, the project has an RxJS of its own.
   */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  project: async ({}, use) => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), 'teascope-app-')));
    const installed = (name) => join(root, 'node_modules', name);
    await use((fixture, links = {}) => {
      writeFileSync(join(root, 'package.json'), '{}');
      writePage(root, 'main.ts');
      cpSync(join(import.meta.dirname, 'fixtures', fixture), root, { recursive: true });
      mkdirSync(installed('.'));
      cpSync(join(import.meta.dirname, 'fixtures/ticker'), installed('ticker'), { recursive: true });
      for (const [name, path] of Object.entries({ teascope: '.', tslib: 'node_modules/tslib', ...links })) {
        symlinkSync(fromRoot(path), installed(name), 'junction');
      }
      const filter = (path) => !/\.map$|rxjs.(src|dist.(types|esm|bundles))$/.test(path);
      if (!links.rxjs) cpSync(fromRoot('node_modules/rxjs'), installed('rxjs'), { recursive: true, filter });
      return root;
    });
    rmSync(root, { recursive: true, force: true });
  },

  /** Serves a project with Vite's dev server and `plugins`, or else its `dist`. */
  // eslint-disable-next-line no-empty-pattern -- As above.
  serve: async ({}, use) => {
    const servers = [];
    await use(async (root, plugins?, settings?) => {
      const address = { host: '127.0.0.1', port: 0 };
      const config = {
        root,
        configFile: false,
        logLevel: 'warn',
        plugins,
        server: address,
        preview: address,
        ...settings,
      };
      const server = await (plugins ? (await createServer(config)).listen() : preview(config));
      servers.push(server);
      return server.resolvedUrls.local[0];
    });
    for (const server of servers) await server.close();
  },
});

export { expect } from '@playwright/test';
