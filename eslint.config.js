import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import noCrossing from './scripts/lint/no-crossing.js';
import noImportCircle from './scripts/lint/no-import-circle.js';

const tests = ['**/*.test.{ts,tsx}', '**/fixtures/**', 'e2e/**', 'checks/**'];

/** Each folder of runtime/, and the others that it may import. */
const LAYERS = {
  program: [],
  trace: [],
  wire: ['trace'],
  redux: ['trace'],
  link: ['trace', 'wire'],
  record: ['program', 'trace', 'wire', 'redux'],
  streams: ['program', 'record'],
  bridge: ['trace', 'wire', 'record'],
  live: ['trace', 'wire', 'link', 'record', 'bridge'],
  mcp: ['trace', 'live'],
  plugin: ['trace', 'redux', 'record', 'live'],
  node: ['plugin'],
  angular: ['plugin', 'live'],
  init: ['plugin', 'angular'],
  testing: ['program', 'trace', 'wire', 'record', 'bridge', 'plugin'],
  cli: ['trace', 'live', 'mcp', 'plugin', 'angular', 'init'],
};

/** The folders of the panel that only its shell may import. */
const VIEWS = [
  'overview',
  'messages',
  'marbles',
  'subscriptions',
  'streams',
  'findings',
  'inspector',
  'shell',
];

const inPanel = (folder) => `extension/panel/${folder}/`;

/** The source files matching `files` may import `only` from some folders of ours, or `never` from some. */
function confine(files, folders) {
  return { files, ignores: tests, rules: { 'teascope/no-crossing': ['error', folders] } };
}

/** The source files matching `files` may not import what `regex` matches. */
function forbid(files, regex, message) {
  return {
    files,
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

export default defineConfig(
  { ignores: ['**/dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-undef': 'off',
      // With noUncheckedIndexedAccess, `!` is how a bounds-checked read is written.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{runtime,extension,demo-app,scripts}/**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: ['{runtime,extension,demo-app}/**/*.{ts,tsx}'],
    ignores: tests,
    plugins: { teascope: { rules: { 'no-import-circle': noImportCircle, 'no-crossing': noCrossing } } },
    rules: { 'teascope/no-import-circle': 'error' },
  },
  ...Object.entries(LAYERS).map(([layer, below]) =>
    confine([`runtime/${layer}/**/*.ts`], {
      only: [layer, ...below]
        .map((folder) => `runtime/${folder}/`)
        .concat(layer === 'plugin' ? 'runtime/auto.ts' : []),
    }),
  ),
  ...VIEWS.filter((view) => view !== 'shell').map((view) =>
    confine([`extension/panel/${view}/**/*.{ts,tsx}`], {
      never: VIEWS.filter((other) => other !== view).map(inPanel),
    }),
  ),
  confine(['extension/panel/{programs,state,store,widgets}/**/*.{ts,tsx}'], { never: VIEWS.map(inPanel) }),
  confine(['demo-app/**/*.{ts,tsx}'], { only: ['demo-app/'] }),
  forbid(['runtime/program/**'], '^(?!\\./|rxjs$)', 'program imports rxjs only.'),
  forbid(['runtime/trace/**'], '^(rxjs|node:|teascope)', 'trace runs anywhere.'),
  forbid(
    ['extension/panel/**'],
    '^webextension-polyfill$|/runtime/trace/',
    'The panel talks to a Connection only, and reaches the trace core through #trace.',
  ),
);
