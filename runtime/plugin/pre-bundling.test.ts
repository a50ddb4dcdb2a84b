import { build } from 'esbuild';
import { expect, test } from 'vitest';
import vitePlugin from './vite.ts';

test("the recorder's private members stay native under the target of Vite 5 and 6", async () => {
  const { config } = vitePlugin();
  const { outputFiles } = await build({
    entryPoints: [`${import.meta.dirname}/page/start.ts`],
    bundle: true,
    format: 'esm',
    packages: 'external',
    write: false,
    target: 'es2020',
    ...config({}, { command: 'serve' }).optimizeDeps.esbuildOptions,
  });
  expect(outputFiles[0].text).toContain('this.#');
  expect(outputFiles[0].text).not.toContain('__private');
});
