import { build } from 'esbuild';
import { expect, test } from 'vitest';
import vitePlugin from './vite.ts';

/** The names of the `#private` members that become WeakMaps when the page's code is built for ES2020. */
async function loweredMembers(options) {
  const { outputFiles } = await build({
    entryPoints: [`${import.meta.dirname}/page/start.ts`],
    bundle: true,
    format: 'esm',
    packages: 'external',
    write: false,
    target: 'es2020',
    ...options,
  });
  return Array.from(outputFiles[0].text.matchAll(/__privateAdd\(this, _(\w+)/g), ([, name]) => name).sort();
}

test('an older target makes WeakMaps of the stamps alone, and of no other member of the recorder', async () => {
  expect(await loweredMembers({})).toEqual(['info', 'moment', 'span']);
});

test('the stamps stay native under the target of Vite 5 and 6', async () => {
  const { optimizeDeps } = vitePlugin().config({}, { command: 'serve' });
  expect(await loweredMembers(optimizeDeps.esbuildOptions)).toEqual([]);
});
