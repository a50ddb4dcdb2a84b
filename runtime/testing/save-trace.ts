import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Trace } from '../trace/events.ts';
import { serializeTrace } from '../trace/file/serialize.ts';

/** Writes a trace file, gzipped if its name ends in `.gz`. */
export function saveTrace(path: string, trace: Trace): void {
  const text = serializeTrace(trace);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, path.endsWith('.gz') ? gzipSync(text) : text);
}
