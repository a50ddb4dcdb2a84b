import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

interface TsConfig {
  compilerOptions: { paths: Record<string, [string]> };
}

const root = import.meta.dirname;
const { paths } = (JSON.parse(readFileSync(resolve(root, 'tsconfig.json'), 'utf8')) as TsConfig)
  .compilerOptions;

export default defineConfig({
  resolve: {
    alias: Object.entries(paths).map(([name, [source]]) => ({
      find: new RegExp(`^${name}$`),
      replacement: resolve(root, source),
    })),
  },
  test: {
    include: ['{runtime,extension,demo-app,scripts,docs}/**/*.test.{ts,tsx}'],
    execArgv: ['--expose-gc'],
    maxWorkers: '100%',
    testTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
