import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { createServer } from 'vite';
import { fromRoot } from '../../scripts/project.ts';
import { BRIDGE_KEY } from '../../runtime/wire/protocol.ts';
import { bundlers, expect, installedVitePlugin, plugin, test } from './project.ts';
import { outlineOf } from './recording.ts';

const SHOP = [
  '(library) map(fn)',
  '  (library) BehaviorSubject',
  'of cart.ts:11:3 <- cart.ts:11:18',
  '#total total$ = combineLatest([count$, prices(…)]) main.ts:7:16 <- main.ts:8:8',
  '  count$ = scan(fn, 0) cart.ts:7:37',
  '    added = Subject cart.ts:6:20',
  '  prices main.ts:7:44',
];

test("Vite's dev server names the app's streams, and marks those of a pre-bundled library", async ({
  page,
  project,
  serve,
}) => {
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));
  await page.goto(await serve(project('shop'), [await plugin('vite')]));
  await expect(page).toHaveTitle('1000 cents');
  expect(await outlineOf(page)).toEqual(SHOP);
  expect(requested).toContainEqual(expect.stringContaining('/deps/ticker.js'));
});

test.describe("Vite's dev server, with Teascope installed and not linked,", () => {
  for (const [what, settings] of [
    ['by default', {}],
    ['with its cache outside node_modules', { cacheDir: '.cache' }],
  ]) {
    test(`sends it as a few files ${what}`, async ({ page, project, serve }) => {
      const root = project('shop');
      const requested = [];
      page.on('request', (request) => requested.push(request.url()));
      await page.goto(await serve(root, [await installedVitePlugin(root)], settings));
      await expect(page).toHaveTitle('1000 cents');
      expect(await outlineOf(page)).toEqual(SHOP);
      expect(requested.length).toBeLessThan(40);
    });
  }

  test('has one recorder where the project keeps it from being pre-bundled', async ({
    page,
    project,
    serve,
  }) => {
    const root = project('shop');
    const settings = { optimizeDeps: { exclude: ['teascope'] } };
    await page.goto(await serve(root, [await installedVitePlugin(root)], settings));
    await expect(page).toHaveTitle('1000 cents');
    expect(await outlineOf(page)).toEqual(SHOP);
  });

  test("records the app's RxJS where Teascope would find another", async ({ page, project, serve }) => {
    const root = project('shop');
    const installed = await installedVitePlugin(root);
    symlinkSync(
      fromRoot('node_modules/rxjs'),
      join(root, 'node_modules/teascope/node_modules/rxjs'),
      'junction',
    );
    await page.goto(await serve(root, [installed]));
    await expect(page).toHaveTitle('1000 cents');
    expect(await outlineOf(page)).toEqual(SHOP);
  });

  test('names the streams of a package that cannot find Teascope', async ({ page, project, serve }) => {
    const workspace = project('worker');
    const root = join(workspace, 'app');
    mkdirSync(root);
    for (const name of ['node_modules', 'index.html']) renameSync(join(workspace, name), join(root, name));
    mkdirSync(join(workspace, 'node_modules'));
    symlinkSync(join(root, 'node_modules/rxjs'), join(workspace, 'node_modules/rxjs'), 'junction');
    writeFileSync(join(root, 'main.ts'), "import '../job.ts';");
    await page.goto(await serve(root, [await installedVitePlugin(root)]));
    await expect.poll(() => outlineOf(page)).toEqual(['done$ = of ../job.ts:3:15 <- ../job.ts:4:7']);
  });

  test('records a worker', async ({ page, project, serve }) => {
    const root = project('worker');
    await page.goto(await serve(root, [await installedVitePlugin(root)]));
    await expect(page).toHaveTitle('Done');
    expect(await outlineOf(page.workers()[0])).toEqual(['done$ = of job.ts:3:15 <- job.ts:4:7']);
  });
});

test('an inline script has its sites in the page', async ({ page, project, serve }) => {
  await page.goto(await serve(project('inline'), [await plugin('vite')]));
  await expect(page).toHaveTitle('Inline');
  expect(await outlineOf(page)).toEqual(['title$ = of index.html:6:18 <- index.html:7:10']);
});

test('code that Vite runs on a server works, and records nothing', async ({ project }) => {
  const plugins = [await plugin('vite')];
  const options = { root: project('shop'), configFile: false, plugins, optimizeDeps: { noDiscovery: true } };
  const server = await createServer({ ...options, server: { middlewareMode: true, ws: false, watch: null } });
  const { Cart } = await server.ssrLoadModule('/cart.ts').finally(() => server.close());
  const cart = new Cart();
  const counts = [];
  cart.count$.subscribe((count) => counts.push(count));
  cart.added.next(3);
  expect(counts).toEqual([3]);
  expect(globalThis[Symbol.for('teascope.inspector')]).toBeUndefined();
});

for (const [name, bundle] of Object.entries(bundlers)) {
  test(`${name} records in development, and in production only when asked`, async ({
    page,
    project,
    serve,
  }) => {
    const root = project('shop');
    const output = (file) => readFileSync(join(root, 'dist', file), 'utf8');

    await test.step('development', async () => {
      await bundle(root, 'development');
      await page.goto(await serve(root));
      await expect(page).toHaveTitle('1000 cents');
      expect(await outlineOf(page)).toEqual(SHOP);
    });

    await test.step('its source map leads to the original line and column', async () => {
      const [, line, column] = /main\.js:(\d+):(\d+)/.exec(await page.evaluate('stack'));
      const at = originalPositionFor(new TraceMap(output('main.js.map')), {
        line: +line,
        column: column - 1,
      });
      expect(at).toMatchObject({ source: expect.stringMatching(/main\.ts$/), line: 10, column: 33 });
    });

    await test.step('production', async () => {
      await bundle(root, 'production');
      for (const trace of [BRIDGE_KEY, '"site"', 'Uint32Array', 'postMessage'])
        expect(output('main.js')).not.toContain(trace);
      await page.reload();
      await expect(page).toHaveTitle('1000 cents');
    });

    await test.step('production, when asked', async () => {
      await bundle(root, 'production', { enabled: true, exclude: /cart\.ts$/ });
      await page.reload();
      expect(await outlineOf(page)).toEqual(
        expect.arrayContaining([SHOP[3], '  (library) count$ = scan(fn, 0)']),
      );
    });
  });
}

test('without the plugin, names come from teascope/rxjs and sites from source maps', async ({
  page,
  appUrl,
}) => {
  await page.goto(appUrl('fixtures/by-hand.ts', { bare: true }));
  await expect
    .poll(() => outlineOf(page))
    .toEqual([
      '#query debounceTime(300) <- e2e/instrumenting/fixtures/by-hand.ts:8:67',
      '  mergeWith',
      '    Subject',
      '    Subject',
    ]);
});

test('a dependency that loads RxJS by require gets the recorded copy', async ({ page, project, serve }) => {
  const root = project('required');
  writeFileSync(join(root, 'node_modules/legacy.js'), "exports.ready$ = require('rxjs').of(1);");
  await page.goto(await serve(root, [await installedVitePlugin(root)]));
  await expect(page, 'vite').toHaveTitle('one RxJS');
  for (const name of ['webpack', 'esbuild']) {
    await bundlers[name](root, 'development');
    await page.goto(await serve(root));
    await expect(page, name).toHaveTitle('one RxJS');
  }
});
