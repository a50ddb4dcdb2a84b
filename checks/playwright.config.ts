import { defineConfig } from '@playwright/test';
import config from '../playwright.config.ts';

/** The checks that install packages from the registry, which makes them too slow for `npm test`. */
export default defineConfig({
  ...config,
  testDir: '.',
  outputDir: '../test-results/checks',
  globalSetup: '../e2e/support/build-first.ts',
  projects: undefined,
  workers: 1,
  timeout: 20 * 60_000,
});
