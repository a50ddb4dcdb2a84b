import type { Delta } from '../trace/delta.ts';
import type { TraceEvent } from '../trace/events.ts';
import type { Label } from '../trace/label.ts';
import type { Value } from '../trace/value.ts';

/**
 * Events in the form in which the recorder stores them, so that sending them is one pass.
 * Batches must be decoded in order, none left out: each continues the tables of those before it.
 */
export interface Batch {
  /** Records: a header (the op, and above it the distance back to the cause), its fields, then its value. */
  readonly words: Uint32Array;
  /** Further entries of the table that `TABLE` tokens point into. */
  readonly values: readonly Value[];
  /** One for each record that carries a model, against that program's last. */
  readonly models: readonly Delta[];
  /** New labels, and new contents for known ones. Label 0 is the empty label. */
  readonly labels: readonly (readonly [id: number, label: Label])[];
  /**
   * The moment up to which the events are known: the recorder's clock, or with `more` the time of the next event.
   * A wait must not seem long only because its end has yet to be read.
   */
  readonly now: number;
  /** Whether the recorder had further events, so that these may end in the middle of a task. */
  readonly more?: boolean;
}

export const OP_BITS = 5;

/** Each record but the first three and `skip` is an event, and takes the next id. Ids in fields are modulo 2^32. */
export const Op = {
  /** Only at the start of a batch. Empties the value table. */
  chunk: 0,
  /** Sets the next id and the time, two doubles. */
  seek: 1,
  /** Adds a program's model to the gap that follows. */
  'gap-model': 2,
  subscribe: 3,
  next: 4,
  error: 5,
  'late-error': 6,
  complete: 7,
  unsubscribe: 8,
  'subject-next': 9,
  'subject-error': 10,
  'subject-complete': 11,
  'subject-unsubscribe': 12,
  gauge: 13,
  init: 14,
  update: 15,
  'cmd-started': 16,
  'sub-started': 17,
  'update-failed': 18,
  stopped: 19,
  'cmd-resolved': 20,
  'cmd-failed': 21,
  'cmd-cancelled': 22,
  'sub-emitted': 23,
  'sub-completed': 24,
  'sub-failed': 25,
  'sub-stopped': 26,
  gap: 27,
  notice: 28,
  /** The next word is an index into `EXTENDED_KINDS`. */
  extended: 29,
  /** Passes over events that only libraries had to do with. Their number stands in place of the cause. */
  skip: 30,
} as const satisfies Record<
  Exclude<TraceEvent['kind'], ExtendedKind> | 'chunk' | 'seek' | 'gap-model' | 'extended' | 'skip',
  number
>;

/** The kinds that the header has no room for. A `store` is an `init` with one more field before the others. */
export const EXTENDED_KINDS = [
  'store',
  'handled',
  'stream-left',
  'request',
  'request-ended',
  'component',
  'destroyed',
  'interaction',
] as const;
export type ExtendedKind = (typeof EXTENDED_KINDS)[number];

/** A value starts with a word that has one of these tokens in its low bits, and a payload above them. */
export const TOKEN_BITS = 3;
export const INTEGER = 0;
export const TABLE = 1;
/** Two words follow. */
export const DOUBLE = 2;
/** The payload indexes `CONSTANTS`. */
export const CONSTANT = 3;
/** A plain object of primitives. The payload counts the pairs that follow: a key's table index, then a value. */
export const FLAT = 4;
/** The same as the last object. */
export const REPEAT = 5;

export const CONSTANTS = [undefined, null, false, true] as const;

/** The flags of a subscribe record, above its role in the low two bits. */
export const INTERNAL = 4;
export const LIBRARY = 8;
export const HANDLES_ERROR = 16;
/** Two more fields follow: the caller and the owner. */
export const CALLED = 32;
/** Then one more: the component. */
export const IN_COMPONENT = 64;

/** The flags of an update record, after its message. Each says that one more field follows: a path, then a caller. */
export const MUTATED = 1;
export const DISPATCHED = 2;

/** One double, and the same bytes as two words. */
export const double = new Float64Array(1);
export const doubleWords = new Uint32Array(double.buffer);
