import { open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { FORMAT } from '../trace/file/format.ts';
import { textOf } from '../trace/file/text.ts';
import { STANDARD_INPUT } from './read-trace.ts';

/** A file so named is meant for a trace, and is reported if it turns out not to be one. */
const TRACE_NAME = /\.teascope(\.jsonl?)?(\.gz)?$/i;
const HEADER = new RegExp(`^\\s*\\{[^\\n]*"format"\\s*:\\s*"${FORMAT}"`);
/** Enough for gzip's largest stored block, of which nothing can be read until all is there. */
const HEAD_BYTES = 70_000;

/** A file itself; for a folder, the traces in and below it, known by their name or their first line. */
export async function findTraces(path: string): Promise<string[]> {
  if (path === STANDARD_INPUT || !(await stat(path)).isDirectory()) return [path];
  const found = [];
  const entries = await readdir(path, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    const inner = join(path, entry.name);
    if (entry.isDirectory()) {
      if (entry.name !== 'node_modules' && entry.name !== '.git') found.push(...(await findTraces(inner)));
    } else if (TRACE_NAME.test(entry.name) || (await startsAsTrace(inner))) found.push(inner);
  }
  return found;
}

async function startsAsTrace(path: string): Promise<boolean> {
  // A link is followed to a file only: one to a folder could lead in a circle, and a pipe would never open.
  if (!(await stat(path).catch(() => undefined))?.isFile()) return false;
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES));
    for (const { data } of textOf(buffer.subarray(0, bytesRead))) {
      if (data) return HEADER.test(data.slice(0, 4096));
    }
    return false;
  } catch {
    return false;
  } finally {
    await file.close();
  }
}
