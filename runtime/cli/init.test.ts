import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { runCommandLine as run } from './command-line.ts';

const CONFIG = "import react from 'react';\n\nexport default {\n  plugins: [react()],\n};\n";

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'teascope-'));
  save('package.json', '{}');
});
afterEach(() => rmSync(folder, { recursive: true }));

function save(name, content) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}

const read = (name) => readFileSync(join(folder, name), 'utf8');

async function init(within, ...flags) {
  const result = { out: '', err: '' };
  const output = (key) => ({ write: (text) => (result[key] += text) });
  const streams = { stdout: output('out'), stderr: output('err'), env: {} };
  return { code: await run(['init', join(folder, within), ...flags], streams), ...result };
}

test('prints the lines that it changes, and what to do next', async () => {
  save('vite.config.mjs', CONFIG);
  const lines = [
    "    2 + import teascope from 'teascope/vite';",
    '    4 - plugins: [react()],',
    '    5 + plugins: [teascope(), react()],',
  ];
  const dryRun = await init('', '--dry-run');
  expect(dryRun.out.split('\n')).toEqual([
    expect.stringMatching(/^Vite: would change .*vite.config.mjs$/),
    ...lines,
    '',
  ]);
  expect(read('vite.config.mjs')).toBe(CONFIG);

  const { code, out } = await init('');
  expect(code).toBe(0);
  expect(out).toContain(lines.join('\n'));
  expect(out).toMatch(/1\. Install Teascope.*3\. Start the dev server/s);
  expect((await init('')).out).toContain('vite.config.mjs is set up already.');

  expect((await init('', '--undo')).code).toBe(0);
  expect(read('vite.config.mjs')).toBe(CONFIG);
});

test('gives the recipe for a configuration that it does not understand', async () => {
  save('webpack.config.js', "module.exports = require('./shared')();\n");
  const { code, out } = await init('');
  expect(code).toBe(2);
  expect(out).toMatch(/^webpack: left .* as it is, because its configuration comes from require/);
  expect(out).toContain("import teascope from 'teascope/webpack';");
  expect(read('webpack.config.js')).toBe("module.exports = require('./shared')();\n");
});

test('works from a folder inside the project', async () => {
  save('vite.config.mjs', CONFIG);
  save('src/app/main.ts', '');
  await init('src/app');
  expect(read('vite.config.mjs')).toContain('teascope()');
});

test('at the root of a monorepo, lists the apps and changes none', async () => {
  save('apps/shop/package.json', '{}');
  save('apps/shop/vite.config.mjs', CONFIG);
  save('libs/money/package.json', '{}');
  const { code, out } = await init('');
  expect(code).toBe(2);
  expect(out).toMatch(/These folders have one:\n\n {2}npx teascope init \S*apps\/shop\n$/);
  expect(read('apps/shop/vite.config.mjs')).toBe(CONFIG);
});

test('at the root of an Nx workspace, lists the apps and not the libraries', async () => {
  const targets = { serve: { executor: '@angular/build:dev-server' } };
  save('apps/shop/project.json', JSON.stringify({ projectType: 'application', targets }));
  save('libs/money/project.json', JSON.stringify({ projectType: 'library' }));
  save('libs/money/vite.config.mjs', CONFIG);
  expect((await init('')).out).toMatch(/These folders have one:\n\n {2}npx teascope init \S*apps\/shop\n$/);
  expect((await init('apps/shop')).out).toMatch(/Start nx serve.*"npx teascope init --undo \S*apps\/shop"/s);
});

test('with no tool chain, gives the recipe that needs none', async () => {
  expect(await init('')).toMatchObject({ code: 2, out: expect.stringContaining("import 'teascope/auto';") });
});

test.each(['latin1', 'utf16le'])('refuses a file in %s, which it would damage', async (encoding) => {
  const bytes = Buffer.from(`// café\n${CONFIG}`, encoding);
  save('vite.config.mjs', bytes);
  expect(await init('')).toMatchObject({
    code: 2,
    err: expect.stringContaining('vite.config.mjs is not UTF-8'),
  });
  expect(readFileSync(join(folder, 'vite.config.mjs'))).toEqual(bytes);
});
