import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Trace } from '../trace/events.ts';
import { LIMITS, overLimit, TraceFileError } from '../trace/file/format.ts';
import { parseInSteps } from '../trace/file/parse.ts';
import type { Terminal } from './terminal.ts';

export const STANDARD_INPUT = '-';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission to read it was denied.',
  EISDIR: 'This is a folder. Give one trace file.',
};

export interface TraceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly trace: Trace;
}

/** Reads a file, shows progress, and passes on its warnings. Throws an error that names it. */
export async function readTrace(path: string, terminal: Terminal): Promise<TraceFile> {
  const name = path === STANDARD_INPUT ? 'standard input' : path;
  try {
    if (path !== STANDARD_INPUT) checkSize((await stat(path)).size);
    const bytes = await readAll(
      path === STANDARD_INPUT ? terminal.stdin : createReadStream(path, { highWaterMark: 1 << 20 }),
    );
    const steps = parseInSteps(bytes);
    let step = steps.next();
    for (; !step.done; step = steps.next())
      terminal.progress(`Reading ${Math.floor(step.value * 100)}% ${name}`);
    if (step.value.warning) terminal.warn(`${name}: ${step.value.warning}`);
    return { name, bytes, trace: step.value };
  } catch (error) {
    throw new Error(unreadable(name, error), { cause: error });
  }
}

export function unreadable(name: string, error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return `${name}: ${REASONS[code] ?? message}`;
}

/** A pipe has no size to ask for, and may never end. */
async function readAll(source: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks = [];
  let size = 0;
  for await (const chunk of source) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function checkSize(bytes: number): void {
  if (bytes > LIMITS.size) throw new TraceFileError(overLimit('the file', LIMITS.size, 'bytes'));
}
