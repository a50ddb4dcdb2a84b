import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const root = resolve(import.meta.dirname, '..');
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }));

test('every TypeScript sample compiles on its own against the public entry points', () => {
  const samples = new Map();
  for (const { path, text } of pages) {
    for (const { 1: code, index } of text.matchAll(/^```ts\n(.*?)^```/gms)) {
      const line = text.slice(0, index).split('\n').length;
      samples.set(join(root, `${path}.line-${line}.ts`), `${code}\nexport {};`);
    }
  }
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => samples.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...samples.keys()], options, host);

  const files = [...samples.keys()].map((path) => program.getSourceFile(path));
  const problems = files.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(samples.size).toBeGreaterThan(0);
  expect(ts.formatDiagnostics(problems, host)).toBe('');
});

test('every link between pages leads somewhere', () => {
  const targets = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(path), target)),
  );
  expect(targets.filter((target) => !existsSync(join(root, target)))).toEqual([]);
});
