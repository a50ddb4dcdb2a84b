import {
  CONSTANT,
  DOUBLE,
  double,
  doubleWords,
  EXTENDED_KINDS,
  FLAT,
  Op,
  OP_BITS,
  TABLE,
  TOKEN_BITS,
  type ExtendedKind,
} from '../../wire/batch.ts';
import { REDACTED_TEXT, type Value } from '../../trace/value.ts';
import { hadManyKeys } from '../values/key-lists.ts';
import { isVueProxy } from '../values/reactive.ts';
import { keyOfValue } from '../secrets/named-values.ts';
import type { Redaction } from '../values/redaction.ts';
import { EMITTED } from '../values/limits.ts';
import { isPlainNumber } from '../values/snapshot.ts';

const CHUNK_WORDS = 16_384;
const MAX_FLAT_KEYS = 12;
/** More than any one record takes. */
const ROOM_FOR_A_RECORD = 32 + 4 * MAX_FLAT_KEYS;
const MAX_CHUNK_BYTES = 256_000;
const MAX_DISTANCE = 2 ** 25;
/** In place of a key's index: an object with this key needs the full copy. */
const NOT_FLAT = -1;

export function isSmallInteger(value: unknown): value is number {
  return (
    typeof value === 'number' &&
    (value << TOKEN_BITS) >> TOKEN_BITS === value &&
    (value !== 0 || 1 / value > 0)
  );
}

/** A model, kept by reference until a reader wants it. */
export interface KeptModel {
  readonly id: number;
  readonly program: number;
  readonly model: unknown;
  readonly before?: unknown;
  readonly msg?: unknown;
  readonly mutated?: boolean;
}

/** What a reader needs of a chunk, packed or not. */
export type ReadableChunk = Readonly<
  Pick<
    Chunk,
    | 'ordinal'
    | 'firstId'
    | 'nextId'
    | 'time'
    | 'length'
    | 'words'
    | 'values'
    | 'valueCount'
    | 'models'
    | 'modelBytes'
    | 'closed'
    | 'searched'
    | 'bytes'
  >
>;

/** A run of records that decodes on its own, in the format of a `Batch`. The buffer drops whole chunks. */
export class Chunk {
  readonly values: Value[] = [];
  readonly models: KeptModel[] = [];
  /** The spans that opened in an earlier chunk and closed in this one. */
  readonly closed: { readonly id: number }[] = [];
  /** A guess at the memory that this chunk holds. */
  bytes = CHUNK_WORDS * 4;
  /** The words of finished records. One that is cut short, as by a stack overflow, is written over. */
  length = 0;
  /** The id after the last finished event. */
  nextId: number;
  /** How many of its values and models have been searched for secrets. */
  readonly searched = { values: 0, models: 0 };
  /** The places in `values` of objects that only passed between a library's streams. */
  readonly inLibrary = new Set<number>();
  private valueBytes = 0;
  private at = 0;
  private readonly keys = new Map<string, number>();
  private newestKey = -1;
  /** The place in `values` of the last string that was a value in this instant. Step after step passes the same one on. */
  private lastText = -1;

  /** `firstId` belongs to no event: it is the id of the gap, should the chunks before this one be dropped. */
  constructor(
    readonly ordinal: number,
    readonly firstId: number,
    readonly time: number,
    readonly words: Uint32Array = new Uint32Array(CHUNK_WORDS),
  ) {
    this.nextId = firstId;
    this.begin(Op.chunk, 0);
    this.length = this.at;
  }

  get full(): boolean {
    return this.length > CHUNK_WORDS - ROOM_FOR_A_RECORD || this.bytes > MAX_CHUNK_BYTES;
  }

  get valueCount(): number {
    return this.values.length;
  }

  /** The part of `bytes` that programs have added for their messages and models. */
  get modelBytes(): number {
    return this.bytes - CHUNK_WORDS * 4 - this.valueBytes;
  }

  seek(id: number, time: number): void {
    this.begin(Op.seek, 0);
    this.double(id);
    this.double(time);
    this.length = this.at;
    this.nextId = id;
    this.lastText = -1;
  }

  begin(op: number, cause: number): void {
    this.at = this.length;
    this.word(header(op, this.nextId, cause));
  }

  /** Finishes an event, and returns its id. */
  commit(): number {
    this.length = this.at;
    return this.nextId++;
  }

  /** Finishes a record that is not an event. */
  commitAside(): void {
    this.length = this.at;
  }

  /** A whole event about one subscription, with no value or a one-word one. Most events are, so it is done in one go. */
  short(op: number, cause: number, subscription: number, token?: number): number {
    const { words, nextId } = this;
    let at = this.length;
    words[at++] = header(op, nextId, cause);
    words[at++] = subscription;
    if (token !== undefined) words[at++] = token;
    this.length = at;
    this.nextId = nextId + 1;
    return nextId;
  }

  /** Starts an event of a kind that the header has no room for. */
  extended(kind: ExtendedKind, cause: number): this {
    this.begin(Op.extended, cause);
    this.word(EXTENDED_KINDS.indexOf(kind));
    return this;
  }

  /** Starts an event with its first four fields, in one go too. */
  long(op: number, cause: number, a: number, b: number, c: number, d: number): void {
    const { words } = this;
    let at = this.length;
    words[at++] = header(op, this.nextId, cause);
    words[at++] = a;
    words[at++] = b;
    words[at++] = c;
    words[at++] = d;
    this.at = at;
  }

  word(word: number): void {
    this.words[this.at++] = word;
  }

  double(number: number): void {
    double[0] = number;
    this.word(doubleWords[0]!);
    this.word(doubleWords[1]!);
  }

  /** Writes a value that has been copied, and returns its place in `values`. */
  recorded(value: Value, bytes = 0): number {
    this.count(bytes);
    const index = this.values.push(value) - 1;
    this.recordedAgain(index);
    return index;
  }

  recordedAgain(index: number): void {
    this.word((index << TOKEN_BITS) | TABLE);
  }

  /** Writes a common primitive with no allocation. False, with nothing written, for any other value. */
  primitive(value: unknown, redaction: Redaction, key = ''): boolean {
    if (isSmallInteger(value)) this.word(value << TOKEN_BITS);
    else if (typeof value === 'boolean') this.word(((value ? 3 : 2) << TOKEN_BITS) | CONSTANT);
    else return this.rarerPrimitive(value, redaction, key);
    return true;
  }

  /** Writes a small plain object of primitives, the commonest value by far. False, with nothing written, otherwise. */
  flat(object: object, redaction: Redaction): boolean {
    const start = this.at++;
    const { bytes } = this;
    const stored = this.values.length;
    try {
      const size = this.pairs(object, redaction);
      this.words[start] = (size << TOKEN_BITS) | FLAT;
      if (size >= 0) return true;
    } catch {
      // A Proxy threw. The full snapshot has a name for that.
    }
    this.at = start;
    // The strings that were stored on the way would take room for nothing, unless a new key is among them.
    if (this.newestKey < stored && this.values.length > stored) {
      this.values.length = stored;
      this.count(bytes - this.bytes);
    }
    return false;
  }

  /** Call when the redaction changes. */
  forgetKeys(): void {
    this.keys.clear();
  }

  private count(valueBytes: number): void {
    this.bytes += valueBytes;
    this.valueBytes += valueBytes;
  }

  private rarerPrimitive(value: unknown, redaction: Redaction, key: string): boolean {
    if (typeof value === 'string' && value.length <= EMITTED.text)
      this.text(redaction.hidesTyped(value, key) ? REDACTED_TEXT : value);
    else if (value == null) this.word(((value === null ? 1 : 0) << TOKEN_BITS) | CONSTANT);
    else if (isPlainNumber(value)) {
      this.word(DOUBLE);
      this.double(value);
    } else return false;
    return true;
  }

  private text(text: string): void {
    if (this.lastText >= 0 && this.values[this.lastText] === text) this.recordedAgain(this.lastText);
    else this.lastText = this.recorded(text, 32 + 2 * text.length);
  }

  private pairs(object: object, redaction: Redaction): number {
    // Keep this order: the engine then knows the prototype from the shape that it has just checked.
    if (isVueProxy(object) || Object.getPrototypeOf(object) !== Object.prototype) return -1;
    // Even a loop that ends early lists all the keys first.
    if (hadManyKeys(object)) return -1;
    let size = 0;
    for (const key in object) {
      const property = Object.getOwnPropertyDescriptor(object, key);
      const index = this.keys.get(key) ?? this.addKey(key, redaction);
      if (++size > MAX_FLAT_KEYS || index === NOT_FLAT || !property || property.get) return -1;
      if (key === 'value' && keyOfValue(object, redaction) !== undefined) return -1;
      this.word(index);
      if (!this.primitive(property.value, redaction, key)) return -1;
    }
    return size;
  }

  private addKey(key: string, redaction: Redaction): number {
    if (key.length > 200) return NOT_FLAT;
    const index = redaction.isPlainKey(key) ? this.values.push(key) - 1 : NOT_FLAT;
    this.count(64 + key.length);
    this.keys.set(key, index);
    this.newestKey = Math.max(this.newestKey, index);
    return index;
  }
}

function header(op: number, id: number, cause: number): number {
  return cause > 0 && id - cause < MAX_DISTANCE ? op | ((id - cause) << OP_BITS) : op;
}
