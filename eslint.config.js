import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const tests = ['**/*.test.{ts,tsx}', '**/fixtures/**', 'e2e/**', 'checks/**'];

/** Imports point one way: the source files matching `files` may not import what `regex` matches. */
function forbid(files, regex, message) {
  return {
    files,
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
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
  forbid(['runtime/program/**'], '^(?!\\./|rxjs$)', 'program imports rxjs only.'),
  forbid(
    ['runtime/trace/**'],
    '^(rxjs|node:|teascope)|\\.\\./(program|record|bridge|plugin|streams|testing|cli|extension)/',
    'trace imports nothing else of ours, and runs anywhere.',
  ),
  forbid(
    ['runtime/{record,bridge,plugin,streams,testing,cli}/**'],
    '\\.\\./(extension|demo-app)/',
    'The runtime does not depend on the extension.',
  ),
  forbid(['extension/panel/**'], '^webextension-polyfill$', 'The panel talks to a Connection only.'),
  forbid(['demo-app/**'], '\\.\\./(runtime|extension)/', 'The demo uses the public entry points only.'),
);
