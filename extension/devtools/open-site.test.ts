import { expect, test } from 'vitest';
import { resourceFor } from './open-site.ts';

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
])('finds the resource for %s', (file, url) => expect(resourceFor(file, urls)).toBe(url));
