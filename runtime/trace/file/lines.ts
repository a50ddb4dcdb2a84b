import { LIMITS, overLimit, TraceFileError } from './format.ts';

/** Besides white space and byte-order marks: the zeros that a crash leaves, and the end-of-file mark of DOS. */
// eslint-disable-next-line no-control-regex
const CONTENT = /[^\s\0\x1a]/;

/** Cuts text into numbered lines at LF, CRLF or CR, passes over blank ones, and holds to the limits on size. */
export class LineSplitter {
  readonly #take: (text: string, line: number) => void;
  #line = 1;
  #unfinished = '';
  #afterCr = false;
  #size = 0;
  #blank = 0;

  constructor(take: (text: string, line: number) => void) {
    this.#take = take;
  }

  push(text: string): void {
    if (!text) return;
    this.#size += text.length;
    if (this.#size > LIMITS.size) this.#refuse('the text', LIMITS.size);
    const rest = this.#afterCr && text.startsWith('\n') ? text.slice(1) : text;
    this.#afterCr = text.endsWith('\r');

    rest.split(rest.includes('\r') ? /\r\n?|\n/ : '\n').forEach((part, i) => {
      if (i > 0) this.endLine();
      this.#unfinished += part;
      if (this.#unfinished.length > LIMITS.line) this.#refuse('its length', LIMITS.line);
    });
  }

  endLine(): void {
    const text = this.#unfinished;
    this.#unfinished = '';
    if (CONTENT.test(text)) {
      const content = text.trim();
      this.#blank = text.length - content.length;
      this.#take(content, this.#line);
    } else this.#blank += text.length + 1;
    if (this.#blank > LIMITS.blank) this.#refuse('the blank space up to here', LIMITS.blank);
    this.#line++;
  }

  #refuse(what: string, limit: number): never {
    throw new TraceFileError(overLimit(what, limit, 'characters'), this.#line);
  }
}
