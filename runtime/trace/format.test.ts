import { expect, test } from 'vitest';
import { shortSite } from './format.ts';

test.each([
  ['src/search.ts', 'search.ts:12'],
  ['http://app.test/src/search.ts?t=1/2', 'search.ts:12'],
  ['src/search/index.tsx', 'search/index.tsx:12'],
  ['C:\\app\\search\\index.ts', 'search/index.ts:12'],
  ['src/header/_/index.ts', 'header/_/index.ts:12'],
  ['src/index.spec.ts', 'index.spec.ts:12'],
  ['./index.ts', 'index.ts:12'],
  ['http://app.test/index.js', 'index.js:12'],
  ['http://app.test/', 'http://app.test/:12'],
])('a site in %s is %s in short', (file, short) =>
  expect(shortSite({ file, line: 12, column: 1 })).toBe(short),
);
