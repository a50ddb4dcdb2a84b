import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { context } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import teascope from './esbuild.ts';
import { instrument } from './transform/instrument.ts';

vi.mock('./transform/instrument.ts', { spy: true });

test('a rebuild transforms only the files that have changed', async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'teascope-')));
  const write = (file, code) => writeFileSync(join(root, file), code);
  write(
    'main.ts',
    "import { of } from 'rxjs'; import './sums.ts'; import './cart.ts'; export const one$ = of(1);",
  );
  write('sums.ts', 'export const two = 1 + 1;');
  write('cart.ts', "import { of } from 'rxjs'; export const teas$ = of();");
  const builder = await context({
    absWorkingDir: root,
    entryPoints: ['main.ts'],
    bundle: true,
    external: ['rxjs'],
    write: false,
    plugins: [teascope()],
  });
  onTestFinished(async () => {
    await builder.dispose();
    rmSync(root, { recursive: true });
  });

  async function rebuild() {
    instrument.mockClear();
    const { outputFiles, warnings } = await builder.rebuild();
    const transformed = instrument.mock.calls.map(([, { path }]) => basename(path)).sort();
    return [transformed, outputFiles[0].text.match(/(?<="variable":")\w+\$/g), warnings];
  }

  expect(await rebuild()).toEqual([['cart.ts', 'main.ts', 'sums.ts'], ['teas$', 'one$'], []]);
  expect(await rebuild()).toEqual([[], ['teas$', 'one$'], []]);
  write('cart.ts', "import { of } from 'rxjs'; export const cups$ = of();");
  expect(await rebuild()).toEqual([['cart.ts'], ['cups$', 'one$'], []]);
});
