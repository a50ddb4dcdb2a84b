import { expect, test } from 'vitest';
import { mergeFindings } from './merge-findings.ts';

const at = (line, fields) => ({
  rule: 'subscription-leak',
  level: 'suspicion',
  site: line && { file: 'a.ts', line, column: 1 },
  count: 1,
  ...fields,
});

test('a fault speaks for the suspicions at its site, and comes first', () => {
  const byTrace = new Map([
    ['one', [at(10), at(9), at(30, { message: 'maybe' })]],
    ['two', [at(30, { level: 'fault', message: 'surely', count: 4 }), at(30)]],
  ]);
  expect(mergeFindings(byTrace)).toMatchObject([
    { site: { line: 30 }, level: 'fault', message: 'surely', count: 6, traces: ['two', 'one'] },
    { site: { line: 9 } },
    { site: { line: 10 } },
  ]);
});

test('other rules, and with no site other messages, stay apart', () => {
  const findings = [
    at(1),
    at(1, { rule: 'retry-loop' }),
    ...['a', 'a', 'b'].map((message) => at(undefined, { message })),
  ];
  expect(mergeFindings(new Map([['one', findings]]))).toHaveLength(4);
});
