import { build } from 'esbuild';
import { expect, test } from 'vitest';
import esbuildPlugin from '../esbuild.ts';
import { calls, shareCalls } from './calls-when-ready.ts';
import * as real from './index.ts';
import './start-in-webpack.ts';

test('every call is shared with the remotes of a page, and the first copy keeps its own', () => {
  shareCalls({ made: (value) => value });
  expect({ ...calls }).toEqual({ ...real });
});

test("the operators that an app does not use stay out of esbuild's bundle", async () => {
  const { outputFiles } = await build({
    stdin: { contents: `export { bufferToggle } from 'rxjs';`, resolveDir: import.meta.dirname },
    bundle: true,
    format: 'esm',
    write: false,
    plugins: [esbuildPlugin()],
  });
  const [{ text }] = outputFiles;
  expect(text).toContain('function bufferToggle(');
  expect(text.includes('function windowToggle(')).toBe(false);
});
