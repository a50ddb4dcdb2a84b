import { Op, type Batch } from '../../wire/batch.ts';
import { ProgramSpan } from '../programs.ts';
import type { Recorder } from '../recorder.ts';
import { learnSecrets, redactBatch } from '../secrets/redact-batch.ts';
import type { KeptModel, ReadableChunk } from './chunk.ts';
import type { ReadingPlace } from './history.ts';
import { ModelCopies } from './model-copies.ts';
import { Span } from './spans.ts';
import { EventBuffer } from './event-buffer.ts';

/** Younger events are read without a pause: a reader that fell behind a flood would lose them. */
const OLD_MS = 5000;

/** One consumer's place in a recording. It starts at the oldest event kept, and reports what it missed as a gap. */
export class Reader {
  /** The chunk being read, and how much of each of its lists has been. */
  private ordinal: number;
  private amountRead = { words: 0, values: 0, models: 0 };
  /** The id after the last one read. */
  private nextId: number;
  private labelsRead = 0;
  private readonly place: ReadingPlace = { ordinal: 0 };
  /** Chunks that stand in for dropped ones, to be read first. */
  private standIns: ReadableChunk[] = [];
  private readonly models: ModelCopies;

  constructor(
    private readonly recorder: Recorder,
    from = { ordinal: 0, firstId: recorder.firstId },
  ) {
    this.models = new ModelCopies(recorder.buffer.redaction);
    this.ordinal = from.ordinal;
    this.nextId = from.firstId + 1;
  }

  /**
   * Spreads the reading of a long history over many calls. False if the recorder's clock has passed `deadline` with old
   * events still to be searched or read: leave `read` for later then.
   */
  prepare(deadline: number): boolean {
    const { buffer, clock } = this.recorder;
    for (const chunk of buffer.chunks) {
      if (chunk.time > deadline - OLD_MS) break;
      if (chunk.ordinal <= this.ordinal) continue;
      if (clock.read() > deadline) return false;
      this.unrecorded(() => this.search(chunk));
    }
    return true;
  }

  /** The next batch, of at most one chunk; undefined when there is nothing new. Use it at once: its words are not a copy. */
  read(): Batch | undefined {
    const { chunks, history, labels } = this.recorder.buffer;
    const oldest = chunks[0]!;
    if (this.standIns.length === 0 && this.ordinal < oldest.ordinal) this.skipTo(oldest);
    const standIn = this.standIns.shift();
    if (standIn) return this.batch(standIn, { words: 0, values: 0, models: 0 }, this.standIns[0] ?? oldest);

    let chunk = chunks[this.ordinal - oldest.ordinal]!;
    if (this.amountRead.words === chunk.length && chunk !== chunks.at(-1))
      this.moveTo((chunk = chunks[++this.ordinal - oldest.ordinal]!));
    if (this.amountRead.words === chunk.length && this.labelsRead === labels.changes.length) {
      const running = [...this.recorder.lasting].filter((span) => span instanceof ProgramSpan);
      this.unrecorded(() => this.models.forgetPast(running));
      return undefined;
    }
    const batch = this.batch(chunk, this.amountRead, chunks[this.ordinal - oldest.ordinal + 1]);
    this.amountRead = { words: chunk.length, values: chunk.valueCount, models: chunk.models.length };
    this.nextId = chunk.nextId;
    this.place.ordinal = chunk.ordinal;
    history.readingPlaces.add(this.place);
    return batch;
  }

  /** Lets the history be thinned where this stopped. It must read no more. */
  close(): void {
    this.recorder.buffer.history.readingPlaces.delete(this.place);
  }

  private moveTo(chunk: ReadableChunk): void {
    this.ordinal = chunk.ordinal;
    this.nextId = chunk.firstId + 1;
    this.amountRead = { words: 0, values: 0, models: 0 };
  }

  private batch(
    chunk: ReadableChunk,
    from: { words: number; values: number; models: number },
    next: ReadableChunk | undefined,
  ): Batch {
    const { buffer, clock } = this.recorder;
    const { redaction, labels } = buffer;
    return this.unrecorded(() => {
      const batch = {
        words: chunk.words.subarray(from.words, chunk.length),
        values: chunk.values.slice(from.values),
        models: chunk.models.slice(from.models).map((kept) => this.models.delta(kept)),
        labels: labels.changes.slice(this.labelsRead),
        now: next?.time ?? clock.read(),
        more: next !== undefined,
      };
      this.labelsRead = labels.changes.length;
      for (const later of buffer.chunks.slice(buffer.chunks.indexOf(chunk) + 1)) this.search(later);
      return redaction.enabled ? redactBatch(batch, redaction) : batch;
    });
  }

  /** Copying and redacting run the user's rules, and what those do is not to be recorded. */
  private unrecorded<Result>(work: () => Result): Result {
    const { buffer } = this.recorder;
    const { busy } = buffer;
    buffer.busy = true;
    try {
      return work();
    } finally {
      buffer.busy = busy;
    }
  }

  private search(chunk: ReadableChunk): void {
    const { redaction } = this.recorder.buffer;
    if (redaction.enabled) learnSecrets(chunk, redaction, (model) => this.models.copy(model));
  }

  /** Writes what stands in for the dropped chunks: the openings of what outlived them, then the gap. */
  private skipTo(oldest: ReadableChunk): void {
    const { buffer, open, lasting } = this.recorder;
    const closed = buffer.chunks.flatMap((chunk) => chunk.closed).filter((span) => span instanceof Span);
    const outlived = [...open, ...lasting, ...closed].filter((span) => span.id < oldest.firstId);
    const unseen = new Set(outlived.filter((span) => span.id >= this.nextId));
    for (const { parent, companion } of unseen) {
      for (const span of [parent, companion])
        if (span && span.id >= this.nextId && span.id < oldest.firstId) unseen.add(span);
    }
    const reservedIds = oldest.ordinal - this.ordinal - 1;
    const dropped = oldest.firstId - this.nextId - reservedIds - unseen.size;

    const standIn = new EventBuffer(this.nextId - 1, buffer.labels, buffer.redaction, Infinity);
    for (const span of [...unseen].sort((a, b) => a.id - b.id)) {
      standIn.seek(span.time, span.id);
      span.write(standIn);
      standIn.chunk.commit();
    }
    if (dropped > 0) this.writeGap(standIn, oldest, outlived, dropped);
    this.standIns = standIn.chunks;
    this.moveTo(oldest);
  }

  private writeGap(
    standIn: EventBuffer,
    oldest: ReadableChunk,
    outlived: readonly Span[],
    dropped: number,
  ): void {
    const firstSteps = new Map<number, KeptModel>();
    for (const chunk of this.recorder.buffer.chunks) {
      for (const kept of chunk.models) if (!firstSteps.has(kept.program)) firstSteps.set(kept.program, kept);
    }
    for (const span of outlived) {
      if (!(span instanceof ProgramSpan)) continue;
      const step = firstSteps.get(span.id);
      standIn.seek(oldest.time, oldest.firstId);
      const chunk = standIn.begin(Op['gap-model'], 0);
      chunk.word(span.id);
      chunk.commitAside();
      chunk.models.push({ id: oldest.firstId, program: span.id, model: step ? step.before : span.model });
    }
    standIn.seek(oldest.time, oldest.firstId);
    const chunk = standIn.begin(Op.gap, 0);
    chunk.double(dropped);
    chunk.recorded({ kind: 'array', items: outlived.map((span) => span.id) });
    chunk.commit();
  }
}
