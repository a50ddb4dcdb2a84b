import ts from 'typescript';
import { expect, test } from 'vitest';

test('types carry the promise, and fit both kinds of worker', () => {
  const options = { strict: true, skipLibCheck: true, noEmit: true, allowImportingTsExtensions: true };
  const file = `${import.meta.dirname}/fixtures/types.ts`;
  const program = ts.createProgram([file], { ...options, module: ts.ModuleKind.NodeNext, types: ['node'] });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(ts.formatDiagnostics(problems, ts.createCompilerHost(options))).toBe('');
});
