import { Op, OP_BITS } from '../../wire/batch.ts';
import { EventCursor } from '../../wire/event-cursor.ts';
import { Chunk, type ReadableChunk } from './chunk.ts';
import type { LabelTable } from './label-table.ts';
import { LibraryEvents } from './library-events.ts';
import type { PackedChunk } from './packed-chunk.ts';

/** These chunks without the events that only libraries have to do with, and that those `after` them do not need. */
export function withoutLibraryEvents(
  chunks: readonly PackedChunk[],
  after: readonly ReadableChunk[],
  labels: LabelTable,
): PackedChunk[] {
  const words = [...chunks, ...after].map((chunk) => chunk.words.subarray(0, chunk.length));
  const unwanted = new LibraryEvents(words, chunks[0]!.firstId, chunks.at(-1)!.nextId, labels);
  return chunks.map((chunk, i) => {
    if (!unwanted.hasAnyIn(chunk)) return chunk;
    const closed = chunk.closed.filter(({ id }) => !unwanted.has(id));
    return chunk.with(wordsWithout(unwanted, chunk, words[i]!), closed);
  });
}

/**
 * A chunk's words with `skip` records in place of some events. Its values stay as they are: a `REPEAT` stands for the
 * object of its cause, which stays with it.
 */
function wordsWithout(unwanted: LibraryEvents, chunk: ReadableChunk, words: Uint32Array): Uint32Array {
  const left = new Chunk(chunk.ordinal, chunk.firstId, chunk.time, new Uint32Array(words.length));
  let { time } = chunk;
  left.seek(chunk.firstId + 1, time);
  for (const event = new EventCursor(words); event.advance();) {
    if (unwanted.has(event.id)) continue;
    skipTo(left, event.id);
    if (event.time !== time) left.seek(event.id, (time = event.time));
    for (let at = event.start; at < event.end; at++) left.word(words[at]!);
    left.commit();
  }
  skipTo(left, chunk.nextId);
  return left.words.subarray(0, left.length);
}

function skipTo(chunk: Chunk, id: number): void {
  if (id === chunk.nextId) return;
  chunk.word(Op.skip | ((id - chunk.nextId) << OP_BITS));
  chunk.commitAside();
  chunk.nextId = id;
}
