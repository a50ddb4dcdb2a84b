import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config.ts';

const { launchOptions } = tests.use!;

export default defineConfig({
  ...tests,
  testDir: '.',
  testMatch: 'screenshots.ts',
  globalSetup: '../support/build-first.ts',
  outputDir: '../../test-results',
  projects: [{ name: 'screenshots' }],
  workers: 1,
  // Subpixel text has coloured fringes on any other screen, and makes larger files.
  use: {
    ...tests.use,
    launchOptions: { ...launchOptions, args: [...launchOptions!.args!, '--disable-lcd-text'] },
  },
});
