import MagicString from 'magic-string';
import type { Node } from 'oxc-parser';
import type { Label, Site } from '../../trace/label.ts';
import type * as calls from '../page/calls.ts';

/** What transformed code calls the module `page/calls`. */
export const NAMESPACE = '__teascope';

type Call = keyof typeof calls;

/** Insertions into one file. None adds a line, so that line numbers hold even where a source map is dropped. */
export class Edits {
  readonly text: MagicString;
  readonly #file: string;
  readonly #lineStarts: number[];

  constructor(code: string, file: string, before = '') {
    this.text = new MagicString(code);
    this.#file = file;
    const lineStarts = [0, ...Array.from((before + code).matchAll(/\n/g), ({ index }) => index + 1)];
    this.#lineStarts = lineStarts.map((start) => start - before.length);
  }

  siteOf({ start }: Node): Site {
    const line = this.#lineStarts.findLastIndex((lineStart) => lineStart <= start);
    return { file: this.#file, line: line + 1, column: start - this.#lineStarts[line]! + 1 };
  }

  /** Passes `node` through `call`. An outer node must be wrapped before those inside it. */
  wrap(node: Node, call: Call, label: Label | readonly (Label | null)[], method?: string): void {
    const followsWord = /[\w$]/.test(this.text.original[node.start - 1] ?? '');
    this.text.appendRight(node.start, `${followsWord ? ' ' : ''}${NAMESPACE}.${call}(`);
    this.text.prependLeft(node.end, `, ${method ? `'${method}', ` : ''}${constant(label)})`);
  }

  /** Labels a variable in a statement of its own, just after `statement`. */
  follow(statement: Node, variable: string, label: Label): void {
    this.text.appendLeft(statement.end, `;${NAMESPACE}.made(${variable}, ${constant(label)});`);
  }
}

/** A string literal of JSON that is also safe inside a `<script>` element. */
function constant(value: unknown): string {
  return `'${JSON.stringify(value).replace(/[\\']/g, '\\$&').replaceAll('<', '\\x3c')}'`;
}
