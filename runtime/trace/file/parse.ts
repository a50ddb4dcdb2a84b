import type { Trace } from '../events.ts';
import { LineSplitter } from './lines.ts';
import { textOf } from './text.ts';
import { TraceParser } from './trace-parser.ts';

/**
 * Reads a trace file: its text, or its bytes, which may be gzipped or UTF-16. Throws an error that names the
 * cause and the line. A file that is cut off opens up to the cut, with a `warning`.
 *
 * ```ts
 * const findings = diagnose(parseTrace(readFileSync('bug.teascope.jsonl')));
 * ```
 */
export function parseTrace(input: string | Uint8Array | ArrayBuffer): Trace {
  const steps = parseInSteps(input);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The same, pausing every few milliseconds to yield its progress, from 0 to 1. */
export function* parseInSteps(input: string | Uint8Array | ArrayBuffer): Generator<number, Trace> {
  const parser = new TraceParser();
  const lines = new LineSplitter((text, line) => parser.add(text, line));
  const chunks = textOf(typeof input === 'string' ? input : bytesOf(input));
  for (;;) {
    const step = chunks.next();
    if (step.done) {
      lines.endLine();
      return parser.finish(step.value);
    }
    lines.push(step.value.data);
    yield step.value.progress;
  }
}

/** Avoids `instanceof`, which fails across realms, as under Jest or jsdom. */
function bytesOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') return new Uint8Array(input);
  throw new TypeError('parseTrace takes the text or the bytes of a file');
}
