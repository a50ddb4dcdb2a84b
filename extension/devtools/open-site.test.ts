import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { positionIn, resourceFor } from './open-site.ts';

const urls = [
  'http://localhost/src/my-app.ts',
  'http://localhost/node_modules/lib/src/app.ts',
  'http://localhost/src/app.ts?t=1',
  'webpack://shop/./src/cart%20page.ts',
  'http://localhost/@fs/repo/lib/x.ts',
];

test.each([
  ['src/app.ts', urls[2]],
  ['http://localhost/src/app.ts', urls[2]],
  ['src/cart page.ts', urls[3]],
  ['../lib/x.ts', urls[4]],
  ['pp.ts', undefined],
])('finds the resource for %s', (file, url) =>
  expect(
    resourceFor(
      file,
      urls.map((url) => ({ url })),
    )?.url,
  ).toBe(url),
);

test('a site is carried into a compiled module, and only there', () => {
  const source = 'type A = 1;\ntype B = 2;\nconst a: A = make();\n';
  const { code } = transformSync(source, { loader: 'ts', sourcemap: 'inline', sourcefile: 'app.ts' });
  const site = { file: 'src/app.ts', line: 3, column: 14 };
  expect(positionIn(code, site)).toEqual({ line: 1, column: 11 });
  expect(positionIn(source, site)).toBe(site);
  expect(positionIn('//# sourceMappingURL=data:application/json;base64,?', site)).toBe(site);
});
