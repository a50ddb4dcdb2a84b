import { expect, test } from 'vitest';
import { LineSplitter } from './lines.ts';

test('a CRLF that falls between two chunks ends one line', () => {
  const lines = [];
  const splitter = new LineSplitter((text, line) => lines.push([line, text]));
  for (const chunk of ['a\r', '', '\nb', 'c\r', '\r\nd']) splitter.push(chunk);
  splitter.endLine();
  expect(lines).toEqual([
    [1, 'a'],
    [2, 'bc'],
    [4, 'd'],
  ]);
});

test('text is refused at the line where it passes the limit on size', () => {
  const splitter = new LineSplitter(() => undefined);
  const megabyte = `${'x'.repeat(999_999)}\n`;
  for (let i = 0; i < 500; i++) splitter.push(megabyte);
  expect(() => splitter.push('x')).toThrow('Line 501: the text is over the limit of 500,000,000 characters.');
});
