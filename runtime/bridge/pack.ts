import { Reader } from '../record/buffer/reader.ts';
import type { Recorder } from '../record/recorder.ts';
import type { Batch } from './batch.ts';
import { withHead } from './protocol.ts';

/** Gives the next batch as text. With nothing new: undefined, or if asked an empty batch that tells the time. */
export type ReadPacked = (evenIfEmpty?: boolean) => string | undefined;

/** Few enough to pass as the arguments of one call. */
const BYTES_PER_CALL = 8192;

export function packedReader(recorder: Recorder, beforeRead?: (recorder: Recorder) => void): ReadPacked {
  const reader = new Reader(recorder);
  return (evenIfEmpty) => {
    beforeRead?.(recorder);
    const batch = reader.read();
    if (batch) return pack(batch);
    if (!evenIfEmpty) return undefined;
    return pack({ words: new Uint32Array(), values: [], models: [], labels: [], now: recorder.clock.read() });
  };
}

/** Extension ports carry JSON only, and one string crosses them far faster than a list of numbers. */
export function pack({ words, ...tables }: Batch): string {
  return withHead(tables, toBase64(new Uint8Array(words.buffer, words.byteOffset, words.byteLength)));
}

function toBase64(bytes: Uint8Array & { toBase64?(): string }): string {
  if (bytes.toBase64) return bytes.toBase64();
  let binary = '';
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_PER_CALL)) as string;
  }
  return btoa(binary);
}
