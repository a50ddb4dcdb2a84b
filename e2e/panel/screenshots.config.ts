import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config.ts';

export default defineConfig({
  ...tests,
  testDir: '.',
  testMatch: 'screenshots.ts',
  globalSetup: '../support/build-first.ts',
  outputDir: '../../test-results',
  projects: [{ name: 'screenshots' }],
  workers: 1,
});
