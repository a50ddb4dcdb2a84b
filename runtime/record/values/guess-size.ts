import { recentKeys } from './key-lists.ts';
import { EntryParts, MapEntry, type Parts } from './part-lists.ts';
import { partsOf } from './parts.ts';
import { isObject, itemAt, ownValue, platformValue } from './properties.ts';
import { rawOf, untracked } from './reactive.ts';
import type { Redaction } from './redaction.ts';

// Bounds on what is opened and compared, for a value of any size.
const MAX_OBJECTS = 300;
const MAX_COMPARED = 64;

// Between Chromium's figures and Node's, whose pointers are twice as large.
const OBJECT_BYTES = 16;
const PART_BYTES = 8;
/** A part of a Map, a Set, or an object with so many keys that it is one in all but name. */
const ENTRY_BYTES = 32;
/** V8's `JSON.parse` keeps one copy of a string up to this long. */
const MAX_SHARED_TEXT = 10;

/** A part of a value, and what stood in its place before. */
type Change = readonly [part: unknown, before: unknown];

/**
 * A guess at the bytes that `value` holds, less what it shares with `before`. An equal string is taken to be shared,
 * since nothing tells it from a copy. Never throws, and runs no getter.
 */
export function guessSize(value: unknown, redaction: Redaction, before?: unknown): number {
  try {
    return untracked((root) => new SizeGuess(redaction).of([root, before], false), value);
  } catch {
    // A Proxy threw.
    return 0;
  }
}

class SizeGuess {
  private readonly met = new Set<object>();

  constructor(readonly redaction: Redaction) {}

  of([value, before]: Change, isInInstance: boolean): number {
    if (value === before) return 0;
    if (typeof value === 'string') return value.length > MAX_SHARED_TEXT ? OBJECT_BYTES + value.length : 0;
    if (!isObject(value) || this.met.has(value)) return 0;
    this.met.add(value);
    if (value instanceof ArrayBuffer || ArrayBuffer.isView(value))
      return Number(platformValue(value, 'byteLength')) || 0;
    const parts = partsOf(value, this.redaction, recentKeys);
    if (!('slice' in parts)) return OBJECT_BYTES;

    const isRecord = parts.keys !== undefined && parts.size <= MAX_COMPARED;
    const own = OBJECT_BYTES + parts.size * (isRecord || parts.kind === 'array' ? PART_BYTES : ENTRY_BYTES);
    // An instance within an instance is likely a service or a view, which leads to all that the app holds anyway.
    if (this.met.size > MAX_OBJECTS || (isInInstance && !parts.isData)) return own;

    const old = isObject(before) ? rawOf(before) : undefined;
    const changes = changesIn(parts, old);
    const sizeOf = (change: Change): number =>
      hasItem(old, change[0]) ? 0 : this.of(change, isInInstance || !parts.isData);
    if (isRecord) return changes.reduce((sum, change) => sum + sizeOf(change), own);
    const share = changes.length / Math.min(parts.size, MAX_COMPARED);
    return changes.length === 0 ? own : own + sizeOfAlike(changes, share * parts.size, sizeOf);
  }
}

/**
 * The size of `count` items, from three of them. The others are taken to be like the middle one in size, since the first
 * to be measured also pays for what they all share.
 */
function sizeOfAlike(changes: readonly Change[], count: number, sizeOf: (change: Change) => number): number {
  const places = new Set([0, changes.length >> 1, changes.length - 1]);
  const sizes = Array.from(places, (place) => sizeOf(changes[place]!)).sort((a, b) => a - b);
  const typical = sizes[(sizes.length - 1) >> 1]!;
  return sizes.reduce((sum, size) => sum + size, Math.round(typical * (count - sizes.length)));
}

/** The parts that differ, among some that are spread evenly or, where there is no index, among the first. */
function changesIn(parts: Parts, old: object | undefined): Change[] {
  if (parts instanceof EntryParts) {
    const entries = parts.slice(0, MAX_COMPARED).map((entry) => withOldEntry(entry, old));
    return entries.filter(([part, before]) => part !== before);
  }
  const changes: Change[] = [];
  const count = Math.min(parts.size, MAX_COMPARED);
  for (let i = 0; i < count; i++) {
    const index = Math.floor((i * parts.size) / count);
    const part = parts.slice(index, index + 1)[0];
    const before = old && (parts.keys ? ownValue(old, parts.keys[index]!) : itemAt(old, index));
    if (part !== before) changes.push([part, before]);
  }
  return changes;
}

function withOldEntry(entry: unknown, old: object | undefined): Change {
  if (!(entry instanceof MapEntry))
    return [entry, old instanceof Set && Set.prototype.has.call(old, entry) ? entry : undefined];
  const [key, value] = entry.pair;
  return [value, old instanceof Map ? Map.prototype.get.call(old, key) : undefined];
}

/**
 * Whether an item has only moved, as when its list was sorted or filtered. This search has no bound: with one, each sort
 * of a long list would count as all new, and drive out history. It is made for three items of a list that changed.
 */
function hasItem(list: object | undefined, item: unknown): boolean {
  if (!Array.isArray(list) || (!isObject(item) && typeof item !== 'string')) return false;
  for (let i = 0; i < list.length; i++) if (itemAt(list, i) === item) return true;
  return false;
}
