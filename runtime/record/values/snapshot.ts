import type { Atom, Composite, Value } from '../../trace/value.ts';
import { atomOf, MapEntry, partsOf, type Parts } from './parts.ts';
import { untracked } from './reactive.ts';
import type { Redaction } from './redaction.ts';

export interface Limits {
  readonly depth: number;
  /** Items of one object or collection. */
  readonly width: number;
  /** Characters of one string. */
  readonly text: number;
  /** The whole, roughly in characters of JSON. */
  readonly size: number;
}

/** For what streams emit, and for messages, commands and subs: taken on the app's hot path. */
export const EMITTED: Limits = { depth: 5, width: 50, text: 1000, size: 4000 };

/** For values inside a library, such as a router's, which are large, many and seldom looked at. */
export const IN_LIBRARY: Limits = { depth: 2, width: 20, text: 200, size: 400 };

/** For models: taken only for a reader, and only where they changed. */
export const MODEL: Limits = { depth: 64, width: 100_000, text: 100_000, size: 24_000_000 };

/** Snapshots of immutable objects, to be used again wherever those objects turn up. */
export type Memo = WeakMap<object, { value: Composite; size: number; height: number }>;

const REDACTED: Atom = { kind: 'redacted', text: '(redacted)' };
const CYCLE: Atom = { kind: 'cycle', text: '(circular)' };
const UNREADABLE: Atom = { kind: 'opaque', text: '(unreadable)' };
const ITEM_SIZE = 8;
const COMPOSITE_SIZE = 32;

/** Takes one value as it is now, within limits. Never throws, and runs none of the app's getters. */
export class Snapshot {
  /** The size of what was taken. */
  size = 0;
  /** A guess at the bytes that were left out. */
  omitted = 0;
  readonly #limits: Limits;
  readonly #redaction: Redaction;
  readonly #memo: Memo | undefined;
  readonly #path: object[] = [];
  #deepest = 0;

  constructor(limits: Limits, redaction: Redaction, memo?: Memo) {
    this.#limits = limits;
    this.#redaction = redaction;
    this.#memo = memo;
  }

  take(value: unknown): Value {
    return untracked((root) => (this.#redaction.hidesValue('', root) ? REDACTED : this.#any(root)), value);
  }

  /** Takes the items of `parts` from `start` on. */
  takeFrom(owner: object, parts: Parts, start: number): Composite {
    const { kind, name } = parts;
    const full = this.#path.length >= this.#limits.depth || this.size >= this.#limits.size;
    // Even an error that is cut short keeps its message.
    const end = start + (full ? Number(kind === 'error') : this.#limits.width);
    const keys = parts.keys?.slice(start, end).map((key) => shorten(String(key), 200));
    const children = parts.slice(start, end);

    this.size += COMPOSITE_SIZE;
    this.#deepest = Math.max(this.#deepest, this.#path.push(owner));
    const items = children.map((child, i) => {
      this.size += keys?.[i]?.length ?? 0;
      return hides(this.#redaction, owner, parts, start + i, child) ? REDACTED : this.#any(child);
    });
    this.#path.pop();

    const value: { -readonly [K in keyof Composite]: Composite[K] } = keys
      ? { kind, keys, items }
      : { kind, items };
    if (name !== undefined) value.name = name;
    if (parts.size > end) this.omitted += 32 * (value.more = parts.size - end);
    return value;
  }

  #any(value: unknown): Value {
    this.size += ITEM_SIZE;
    if (typeof value === 'string') return this.#text(value);
    if (typeof value === 'boolean' || value === null || isPlainNumber(value)) return value;
    const depth = this.#path.length;
    try {
      return typeof value === 'object' ? this.#object(value) : this.#atom(atomOf(value));
    } catch {
      this.#path.length = depth;
      return UNREADABLE;
    }
  }

  #text(text: string): Value {
    const room = this.size < this.#limits.size ? this.#limits.text : 100;
    const kept = shorten(text, room);
    this.size += kept.length;
    if (kept.length === text.length) return text;
    this.omitted += text.length;
    return { kind: 'string', text: kept, more: text.length - kept.length };
  }

  #atom(atom: Atom): Atom {
    this.size += COMPOSITE_SIZE + Math.min(atom.text.length, 1000);
    return atom.text.length > 1000
      ? { ...atom, text: shorten(atom.text, 1000), more: atom.text.length - 1000 }
      : atom;
  }

  #object(object: object): Value {
    const depth = this.#path.length;
    const known = this.#memo?.get(object);
    if (
      known &&
      depth + known.height <= this.#limits.depth + 1 &&
      this.size + known.size <= this.#limits.size
    ) {
      this.size += known.size;
      this.#deepest = Math.max(this.#deepest, depth + known.height);
      return known.value;
    }
    if (this.#path.includes(object)) return CYCLE;
    const parts = partsOf(object);
    if (!('slice' in parts)) {
      if (object instanceof ArrayBuffer) this.omitted += object.byteLength;
      return this.#atom(parts);
    }

    const sizeBefore = this.size;
    const deepestBefore = this.#deepest;
    this.#deepest = depth;
    const value = this.takeFrom(object, parts, 0);
    if (this.size < this.#limits.size && depth < this.#limits.depth) {
      this.#memo?.set(object, { value, size: this.size - sizeBefore, height: this.#deepest - depth });
    }
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    return value;
  }
}

/** Whether the part at `index` of `owner` must stay in the page. */
export function hides(
  redaction: Redaction,
  owner: object,
  parts: Parts,
  index: number,
  part: unknown,
): boolean {
  const key = owner instanceof MapEntry && index === 1 ? owner.pair[0] : parts.keys?.[index];
  if (typeof key !== 'string') return !(part instanceof MapEntry) && redaction.hidesValue(index, part);
  return redaction.hidesKey(key) || redaction.hidesValue(key, part);
}

/** A number that JSON writes faithfully. */
export function isPlainNumber(value: unknown): value is number {
  return Number.isFinite(value) && !Object.is(value, -0);
}

function shorten(text: string, length: number): string {
  // Joined afresh: a bare slice would keep the whole of a huge string alive.
  return text.length > length ? [text[0], text.slice(1, length)].join('') : text;
}
