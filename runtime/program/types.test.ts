import ts from 'typescript';
import { expect, test } from 'vitest';

test('types are inferred, and misuse fails to compile', () => {
  const program = ts.createProgram([`${import.meta.dirname}/fixtures/misuse.ts`], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const problems = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    return `${file?.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
  expect(problems).toEqual([]);
});
