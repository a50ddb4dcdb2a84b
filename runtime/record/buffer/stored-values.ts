import { isComposite, sameValue, type Value } from '../../trace/value.ts';
import { EarlierCopies } from '../values/earlier-copies.ts';
import type { Redaction } from '../values/redaction.ts';
import { IN_LIBRARY, Snapshot, type Limits } from '../values/snapshot.ts';
import type { Chunk } from './chunk.ts';

/** What a unit of a snapshot's size takes on the heap, roughly. */
const BYTES_PER_SIZE = 4;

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

/**
 * Stores an object once in a chunk, however often it is emitted. An app can change an object in place and send it
 * again, so it is read each time and compared with its last copy, unless it is frozen.
 */
export class StoredValues {
  /** Emptied with each chunk, or else a copy would outlast the buffer's budget for as long as the app keeps its object. */
  #byObject = new WeakMap<object, Stored>();
  #ordinal = 0;
  #copies = new EarlierCopies();
  #revision = 0;

  /** Writes a copy of `value` as a field of the event under way. */
  write(
    value: unknown,
    limits: Limits,
    redaction: Redaction,
    chunk: Chunk,
  ): Pick<Stored, 'taken' | 'liveBytes'> {
    if (this.#ordinal !== chunk.ordinal) [this.#ordinal, this.#byObject] = [chunk.ordinal, new WeakMap()];
    const last = this.#byObject.get(value as object);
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
    if (!isComposite(taken)) return stored;
    this.#byObject.set(value as object, stored);
    if (limits === IN_LIBRARY && taken.kind !== 'error') chunk.inLibrary.add(stored.index);
    return stored;
  }
}

function again(stored: Stored, limits: Limits, chunk: Chunk): Stored {
  if (limits !== IN_LIBRARY) chunk.inLibrary.delete(stored.index);
  chunk.recordedAgain(stored.index);
  return stored;
}
