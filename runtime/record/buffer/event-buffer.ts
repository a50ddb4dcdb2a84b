import { Op, REPEAT, TOKEN_BITS } from '../../wire/batch.ts';
import { LiveValues, WEIGHTLESS } from '../values/live-values.ts';
import { isTracking } from '../values/reactive.ts';
import type { Redaction } from '../values/redaction.ts';
import { EMITTED, IN_LIBRARY, type Limits } from '../values/limits.ts';
import { StoredValues } from './stored-values.ts';
import { History } from './history.ts';
import type { LabelTable } from './label-table.ts';
import { isSmallInteger, Chunk } from './chunk.ts';
import { QuietRun } from './quiet-run.ts';

/** The subscription that a value is for. */
interface Emitter {
  readonly id: number;
  readonly limits: Limits;
  /** Whether its values go to no code that is meant to change them. */
  readonly isQuiet: boolean;
  countCopy(): void;
}

/** Writes events onto chunks, and keeps as many chunks as fit a budget. */
export class EventBuffer {
  readonly history: History;
  readonly chunks: History['chunks'];
  readonly live = new LiveValues();
  chunk: Chunk;
  /** True while a value is being read: what a Proxy trap or a redact function does then is not recorded. */
  busy = false;
  /** The time of the events to come. */
  time = 0;
  /** No event of the synchronous cascade under way has a lower id. */
  cascadeStart = 0;
  readonly quietRun = new QuietRun();
  private readonly stored = new StoredValues();
  private lastLimits = EMITTED;

  /** Call `seek` before the first event. */
  constructor(
    readonly firstId: number,
    readonly labels: LabelTable,
    readonly redaction: Redaction,
    public budget: number,
  ) {
    this.history = new History(labels);
    this.chunks = this.history.chunks;
    // V8 takes a field that was set once for a constant, and a time of 0 for an integer. Without this stand-in, it
    // would throw away most of the recorder's optimised code at the second chunk, while the app is starting.
    this.chunk = new Chunk(0, firstId, 0.5);
    this.chunks.push((this.chunk = new Chunk(0, firstId, 0, this.chunk.words)));
  }

  /** How many events were written, dropped ones included. Each chunk keeps one id for itself. */
  get total(): number {
    return this.chunk.nextId - this.firstId - this.chunk.ordinal - 1;
  }

  /** Sets the time, and the id if it is not simply the next, of the events to come. Leaves room for one. */
  seek(time: number, id?: number): void {
    this.time = time;
    if (!this.chunk.full) this.chunk.seek(id ?? this.chunk.nextId, time);
    if (this.chunk.full) this.nextChunk(id);
  }

  /** The chunk that has room for the next event. */
  get ready(): Chunk {
    if (this.chunk.full) this.nextChunk();
    return this.chunk;
  }

  /** Starts an event. Its fields follow, then `chunk.commit()`. */
  begin(op: number, cause: number): Chunk {
    const chunk = this.ready;
    chunk.begin(op, cause);
    return chunk;
  }

  /** Writes a `next` event, and returns its id. `relayed` says that the value is probably that of its cause. */
  next(cause: number, span: Emitter, value: unknown, relayed: boolean): number {
    if (!isSmallInteger(value) || this.redaction.byValue) return this.nextOther(cause, span, value, relayed);
    return this.ready.short(Op.next, cause, span.id, value << TOKEN_BITS);
  }

  /** Apart from `next`, so that the engine can inline that. */
  private nextOther(cause: number, span: Emitter, value: unknown, relayed: boolean): number {
    const chunk = this.ready;
    const { id: subscription, limits } = span;
    if (relayed && span.isQuiet) this.quietRun.add(chunk.nextId, cause);
    if (relayed && this.repeats(value, cause, limits))
      return chunk.short(Op.next, cause, subscription, REPEAT);
    chunk.begin(Op.next, cause);
    chunk.word(subscription);
    if (!(relayed && this.writeKnown(value, cause, limits))) this.value(value, limits);
    span.countCopy();
    return chunk.commit();
  }

  /** Writes the value of the event under way. True if it was small and flat, and needed no copy. */
  value(value: unknown, limits = EMITTED): boolean {
    const isObject = typeof value === 'object' && value !== null;
    const isWritten = !isObject && !this.redaction.byValue && this.chunk.primitive(value, this.redaction);
    return isWritten || this.read(value, limits);
  }

  /** Writes a field of text, such as a name or a URL. Like every string, it is redacted when it is read. */
  text(text: string): void {
    this.chunk.recorded(text, 32 + 2 * text.length);
  }

  /** Writes the value of the event under way, which is probably that of its cause. */
  relayed(value: unknown, cause: number, limits = EMITTED): void {
    if (this.repeats(value, cause, limits)) this.chunk.word(REPEAT);
    else if (!this.writeKnown(value, cause, limits)) this.value(value, limits);
  }

  /** Whether a library has lately sent an instance of this value's class that was too wide to read. */
  isKnownAsWide(value: object): boolean {
    return this.stored.isWide(value);
  }

  nextChunk(nextId = this.chunk.nextId + 1): void {
    const { chunks, chunk: last } = this;
    const spare = this.history.makeRoom(this.budget, this.time);
    this.live.dropBefore(chunks[0]!.firstId);
    chunks.push((this.chunk = new Chunk(last.ordinal + 1, last.nextId, this.time, spare)));
    this.chunk.seek(nextId, this.time);
  }

  /** Whether this is the very object that the event `from` carried, with none read since. It need not be read again. */
  private repeats(value: unknown, from: number, limits: Limits): boolean {
    const { chunk } = this;
    const isEnough = limits.size <= this.lastLimits.size;
    return from > chunk.firstId && isEnough && this.live.passOn(value, from, chunk.nextId);
  }

  /** Writes an object that is only being passed on, if it has a copy that still holds. */
  private writeKnown(value: unknown, cause: number, limits: Limits): boolean {
    const { chunk, redaction } = this;
    if (typeof value !== 'object' || value === null || redaction.byValue) return false;
    const since = limits === IN_LIBRARY ? this.cascadeStart : this.quietRun.startFor(chunk.nextId, cause);
    const known = this.stored.writeAgain(value, limits, since, redaction, chunk);
    if (!known) return false;
    this.lastLimits = limits;
    this.live.keep(chunk.nextId, value, known.keeping);
    return true;
  }

  private read(value: unknown, limits: Limits): boolean {
    const { chunk, redaction } = this;
    this.lastLimits = limits;
    this.busy = true;
    try {
      const mayBeQuick = typeof value === 'object' && !redaction.byValue && !isTracking();
      // Nothing is kept of it, but the object before it is no longer the last.
      if (mayBeQuick && limits === IN_LIBRARY && this.stored.writeWide(value!, redaction, chunk))
        this.live.keep(chunk.nextId, undefined, WEIGHTLESS);
      else if (mayBeQuick && chunk.flat(value!, redaction)) {
        // It was taken whole, whatever the limits.
        this.lastLimits = EMITTED;
        this.live.keep(chunk.nextId, value, WEIGHTLESS);
        return true;
      } else this.snapshot(value, limits);
      return false;
    } finally {
      this.busy = false;
    }
  }

  private snapshot(value: unknown, limits: Limits): void {
    const { taken, keeping } = this.stored.write(value, limits, this.redaction, this.chunk);
    if (typeof taken === 'object') this.live.keep(this.chunk.nextId, value, keeping);
  }
}
