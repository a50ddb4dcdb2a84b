import { double, doubleWords, Op, OP_BITS } from '../../wire/batch.ts';
import { EventCursor } from '../../wire/event-cursor.ts';
import type { ReadableChunk } from './chunk.ts';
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
  const left = new WordList(words.length);
  let [nextId, time] = [chunk.firstId + 1, chunk.time];
  left.add(Op.chunk);
  left.seek(nextId, time);
  for (const event = new EventCursor(words); event.advance();) {
    if (unwanted.has(event.id)) continue;
    left.skip(event.id - nextId);
    nextId = event.id + 1;
    if (event.time !== time) left.seek(event.id, (time = event.time));
    for (let at = event.start; at < event.end; at++) left.add(words[at]!);
  }
  left.skip(chunk.nextId - nextId);
  return left.words;
}

class WordList {
  private readonly room: Uint32Array;
  private length = 0;

  constructor(capacity: number) {
    this.room = new Uint32Array(capacity);
  }

  get words(): Uint32Array {
    return this.room.subarray(0, this.length);
  }

  add(word: number): void {
    this.room[this.length++] = word;
  }

  skip(count: number): void {
    if (count > 0) this.add(Op.skip | (count << OP_BITS));
  }

  seek(id: number, time: number): void {
    this.add(Op.seek);
    for (const number of [id, time]) {
      double[0] = number;
      this.add(doubleWords[0]!);
      this.add(doubleWords[1]!);
    }
  }
}
