import { isComposite, sameValue } from '../../trace/value.ts';
import { EarlierCopies, type WholeCopy } from '../values/earlier-copies.ts';
import { guessSize } from '../values/guess-size.ts';
import type { Redaction } from '../values/redaction.ts';
import { IN_LIBRARY, type Limits } from '../values/limits.ts';
import { keepingOf } from '../values/live-values.ts';
import { Snapshot } from '../values/snapshot.ts';
import { stillMatches } from '../values/still-matches.ts';
import type { Chunk } from './chunk.ts';

/** What a unit of a snapshot's size takes on the heap, roughly. */
const BYTES_PER_SIZE = 4;
/** About 60 items. With more left out, a snapshot says too little of the real object's size. */
const MUCH_OMITTED = 2000;
/** A longer string is not kept alive just to be known again. */
const MAX_KEPT_TEXT = 100_000;

/** The latest copy of one object. */
interface Stored extends WholeCopy {
  readonly hasNodes: boolean;
  readonly revision: number;
  /** Whether all that was read of the object is frozen, as NgRx's state and actions are in development. */
  readonly frozen: boolean;
  /** Its place in the chunk's values. */
  readonly index: number;
  /** The last event for which the object was read. */
  readAt: number;
}

type Written = Pick<Stored, 'taken' | 'keeping'>;

/**
 * Stores an object once in a chunk, however often it is emitted. An app can change an object in place and send it
 * again, so it is read and compared with its last copy, unless it is frozen or has just been read.
 */
export class StoredValues {
  /** Emptied with each chunk, or else a copy would outlast the buffer's budget for as long as the app keeps its object. */
  private byObject = new WeakMap<object, Stored>();
  /** By prototype, the last instance that was too wide to be read inside a library. */
  private byClass = new WeakMap<object, Stored>();
  /** The last string that was cut. Step after step passes the same one on. */
  private lastText: { readonly text: string; readonly stored: Stored } | undefined = undefined;
  private ordinal = 0;
  private copies = new EarlierCopies();
  private revision = 0;

  /** Writes an object's last copy, if that was read at or after the event `since`, or cannot go out of date. */
  writeAgain(
    object: object,
    limits: Limits,
    since: number,
    redaction: Redaction,
    chunk: Chunk,
  ): Written | undefined {
    const last = this.ordinal === chunk.ordinal ? this.byObject.get(object) : undefined;
    return last && holds(last, limits, since, redaction) ? again(last, limits, chunk) : undefined;
  }

  isWide(object: object): boolean {
    return this.byClass.has(prototypeOf(object));
  }

  /** Writes an instance of a class that a library has sent before, and that is too wide to read: a directive, say. */
  writeWide(object: object, redaction: Redaction, chunk: Chunk): boolean {
    const last = this.ordinal === chunk.ordinal ? this.byClass.get(prototypeOf(object)) : undefined;
    if (last?.revision !== redaction.revision) return false;
    chunk.recordedAgain(last.index);
    return true;
  }

  /** Writes a copy of `value` as a field of the event under way. */
  write(value: unknown, limits: Limits, redaction: Redaction, chunk: Chunk): Written {
    if (this.ordinal !== chunk.ordinal) this.startChunk(chunk);
    const isLastText = typeof value === 'string' && value === this.lastText?.text;
    const last = isLastText ? this.lastText!.stored : this.byObject.get(value as object);
    if (last && (holds(last, limits, Infinity, redaction) || isCopyOf(value, last, limits, redaction))) {
      last.readAt = chunk.nextId;
      return again(last, limits, chunk);
    }

    if (this.revision !== redaction.revision)
      [this.revision, this.copies] = [redaction.revision, new EarlierCopies()];
    const { revision } = this;
    const whole = redaction.byValue ? undefined : this.copies.getFrozen(value as object, limits);
    if (!whole) return this.writeNew(value, last, limits, redaction, chunk);
    const index = chunk.recorded(whole.taken);
    const stored = { ...whole, hasNodes: false, revision, frozen: true, index, readAt: chunk.nextId };
    this.byObject.set(value as object, stored);
    if (limits === IN_LIBRARY) chunk.inLibrary.add(index);
    return stored;
  }

  private writeNew(
    value: unknown,
    last: Stored | undefined,
    limits: Limits,
    redaction: Redaction,
    chunk: Chunk,
  ): Written {
    // A user's rule that is a function has to see every value, and a library's values have too few parts to share.
    const copies = redaction.byValue || limits === IN_LIBRARY ? undefined : this.copies;
    const snapshot = new Snapshot(limits, redaction, undefined, copies);
    const taken = snapshot.take(value);
    const same = last && sameValue(last.taken, taken) ? last : undefined;
    const liveBytes =
      same?.limits === limits ? same.keeping.bytes : liveBytesOf(value, snapshot, limits, redaction);
    const stored = {
      taken,
      limits,
      size: snapshot.borrowed ? Infinity : snapshot.size,
      keeping: keepingOf(value, liveBytes, snapshot.nodes),
      hasNodes: snapshot.nodes !== undefined,
      revision: redaction.revision,
      frozen: snapshot.frozen,
      index: same
        ? again(same, limits, chunk).index
        : chunk.recorded(taken, (snapshot.size - snapshot.shared) * BYTES_PER_SIZE),
      readAt: chunk.nextId,
    };
    if (snapshot.isWide) this.byClass.set(prototypeOf(value as object), stored);
    if (typeof value === 'string' && value.length <= MAX_KEPT_TEXT && !redaction.byValue)
      this.lastText = { text: value, stored };
    if (!isComposite(taken)) return stored;
    this.byObject.set(value as object, stored);
    if (stored.frozen) this.copies.setFrozen(value as object, stored, snapshot.size - snapshot.shared);
    if (!same && limits === IN_LIBRARY && taken.kind !== 'error') chunk.inLibrary.add(stored.index);
    return stored;
  }

  private startChunk({ ordinal }: Chunk): void {
    this.ordinal = ordinal;
    this.byObject = new WeakMap();
    this.byClass = new WeakMap();
    this.lastText = undefined;
  }
}

function liveBytesOf(value: unknown, snapshot: Snapshot, limits: Limits, redaction: Redaction): number {
  // So little is read of a library's object that it could hold anything, such as a view that has left the page.
  if (limits === IN_LIBRARY && !snapshot.frozen) return Infinity;
  const atLeast = snapshot.size * BYTES_PER_SIZE + snapshot.omitted + snapshot.borrowedBytes;
  // What is frozen in a library is nearly always a store's state, which is charged as a model.
  const mayBeLarge = snapshot.omitted > MUCH_OMITTED || (snapshot.isDeeper && limits !== IN_LIBRARY);
  return mayBeLarge ? Math.max(atLeast, guessSize(value, redaction)) : atLeast;
}

function holds(stored: Stored, limits: Limits, since: number, { revision }: Redaction): boolean {
  const isCurrent = stored.frozen || stored.readAt >= since;
  return isCurrent && stored.limits.size >= limits.size && stored.revision === revision;
}

function isCopyOf(value: unknown, last: Stored, limits: Limits, redaction: Redaction): boolean {
  const isTakenAlike = last.limits === limits && last.revision === redaction.revision && !redaction.byValue;
  // A node may have given way to another that reads the same.
  return isTakenAlike && !last.hasNodes && stillMatches(value, last.taken, redaction);
}

function again(stored: Stored, limits: Limits, chunk: Chunk): Stored {
  if (limits !== IN_LIBRARY) chunk.inLibrary.delete(stored.index);
  chunk.recordedAgain(stored.index);
  return stored;
}

function prototypeOf(object: object): object {
  try {
    return (Object.getPrototypeOf(object) as object | null) ?? Object.prototype;
  } catch {
    // A Proxy threw.
    return Object.prototype;
  }
}
