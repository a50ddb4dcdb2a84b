import { isComposite, sameValue, type Composite, type Value } from '../../trace/value.ts';
import { EarlierCopies } from '../values/earlier-copies.ts';
import { rawOf } from '../values/reactive.ts';
import type { Redaction } from '../values/redaction.ts';
import { IN_LIBRARY, type Limits } from '../values/limits.ts';
import { Snapshot } from '../values/snapshot.ts';
import type { Chunk } from './chunk.ts';

/** What a unit of a snapshot's size takes on the heap, roughly. */
const BYTES_PER_SIZE = 4;
/** A longer string is not kept alive just to be known again. */
const MAX_KEPT_TEXT = 100_000;

/** The latest copy of one object. */
interface Stored {
  readonly taken: Value;
  /** A guess at the bytes of the real object. */
  readonly liveBytes: number;
  readonly limits: Limits;
  readonly revision: number;
  /** Whether all that was read of the object is frozen, as NgRx's state and actions are in development. */
  readonly frozen: boolean;
  /** Its place in the chunk's values. */
  readonly index: number;
}

type Written = Pick<Stored, 'taken' | 'liveBytes'>;

/**
 * Stores an object once in a chunk, however often it is emitted. An app can change an object in place and send it
 * again, so it is read each time and compared with its last copy, unless it is frozen.
 */
export class StoredValues {
  /** Emptied with each chunk, or else a copy would outlast the buffer's budget for as long as the app keeps its object. */
  #byObject = new WeakMap<object, Stored>();
  /** By prototype, the last instance that was too wide to be read inside a library. */
  #byClass = new WeakMap<object, Stored>();
  /** The last string that was cut. Step after step passes the same one on. */
  #lastText: { readonly text: string; readonly stored: Stored } | undefined;
  #ordinal = 0;
  #copies = new EarlierCopies();
  #revision = 0;

  /**
   * Writes a library's object, if its copy is known without taking one. A framework sends such objects for each row
   * of a list: its state, or a directive.
   */
  writeKnown(object: object, redaction: Redaction, chunk: Chunk): Written | undefined {
    if (this.#ordinal !== chunk.ordinal) return undefined;
    const last = this.#byObject.get(object);
    const known = last?.frozen ? last : this.#alike(object);
    return known?.revision === redaction.revision ? again(known, IN_LIBRARY, chunk) : undefined;
  }

  /** Writes a copy of `value` as a field of the event under way. */
  write(value: unknown, limits: Limits, redaction: Redaction, chunk: Chunk): Written {
    if (this.#ordinal !== chunk.ordinal) this.#startChunk(chunk);
    const isLastText = typeof value === 'string' && value === this.#lastText?.text;
    const last = isLastText ? this.#lastText!.stored : this.#byObject.get(value as object);
    if (last?.frozen && last.limits.size >= limits.size && last.revision === redaction.revision)
      return again(last, limits, chunk);

    if (this.#revision !== redaction.revision)
      [this.#revision, this.#copies] = [redaction.revision, new EarlierCopies()];
    // A user's rule that is a function has to see every value.
    const snapshot = new Snapshot(limits, redaction, undefined, redaction.byValue ? undefined : this.#copies);
    const taken = snapshot.take(value);
    if (last && sameValue(last.taken, taken)) return again(last, limits, chunk);

    const stored = {
      taken,
      liveBytes: snapshot.size * BYTES_PER_SIZE + snapshot.omitted,
      limits,
      revision: redaction.revision,
      frozen: snapshot.frozen,
      index: chunk.recorded(taken, (snapshot.size - snapshot.shared) * BYTES_PER_SIZE),
    };
    if (typeof value === 'string' && value.length <= MAX_KEPT_TEXT && !redaction.byValue)
      this.#lastText = { text: value, stored };
    if (!isComposite(taken)) return stored;
    this.#byObject.set(value as object, stored);
    if (limits === IN_LIBRARY && taken.kind !== 'error') chunk.inLibrary.add(stored.index);
    if (limits === IN_LIBRARY && isUnread(taken)) this.#byClass.set(prototypeOf(value as object), stored);
    return stored;
  }

  #startChunk({ ordinal }: Chunk): void {
    this.#ordinal = ordinal;
    this.#byObject = new WeakMap();
    this.#byClass = new WeakMap();
    this.#lastText = undefined;
  }

  /** The copy of an instance of the same class, with as many fields, none of which was read. */
  #alike(object: object): Stored | undefined {
    const stored = this.#byClass.get(prototypeOf(object));
    return stored && (stored.taken as Composite).more === fieldCount(object) ? stored : undefined;
  }
}

function again(stored: Stored, limits: Limits, chunk: Chunk): Stored {
  if (limits !== IN_LIBRARY) chunk.inLibrary.delete(stored.index);
  chunk.recordedAgain(stored.index);
  return stored;
}

function isUnread({ kind, items, more = 0 }: Composite): boolean {
  return kind === 'object' && items.length === 0 && more > IN_LIBRARY.instanceWidth;
}

function prototypeOf(object: object): object {
  try {
    return (Object.getPrototypeOf(object) as object | null) ?? Object.prototype;
  } catch {
    // A Proxy threw.
    return Object.prototype;
  }
}

function fieldCount(object: object): number {
  try {
    return Object.keys(rawOf(object)).length;
  } catch {
    return NaN;
  }
}
