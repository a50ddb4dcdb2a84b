import { guessSize } from './guess-size.ts';
import { earlierKeys, listKeys } from './key-lists.ts';
import { isObject, itemAt, ownValue } from './properties.ts';
import { rawOf, untracked } from './reactive.ts';
import type { Redaction } from './redaction.ts';

// Bounds that keep a step's cost the same for a model of any size. Changes in place nearly always lie this shallow.
const MAX_PARTS = 200;
const MAX_PARTS_OF_ONE = 24;
const BYTES_PER_PART = 32;

/** One object of a model, as it was. */
interface Seen {
  readonly object: object;
  readonly size: number;
  readonly keys: readonly string[] | undefined;
  /** False if its keys are from an earlier list, so that their number says nothing of this step. */
  readonly isCounted: boolean;
  readonly items: readonly unknown[];
  readonly parent: Seen | undefined;
  readonly index: number;
}

/** The top of a model, breadth first. */
export type Watch = readonly Seen[];

export function watch(model: unknown): Watch {
  try {
    return isObject(model) ? untracked(watchObject, model) : [];
  } catch {
    // A Proxy threw.
    return [];
  }
}

/** The path of the first watched part that is no longer what it was. */
export function mutatedPath(watched: Watch): string | undefined {
  try {
    return untracked(findMutation, watched);
  } catch {
    return undefined;
  }
}

/** A guess at the bytes that keeping a model costs on top of the one before it. */
export function addedBytes(before: Watch, after: Watch, redaction: Redaction): number {
  const old = before[0];
  const root = after[0];
  if (!old || !root || root.object === old.object) return 0;
  const { object, size, items } = root;
  if (after.length > 1 || items.length < size) return guessSize(object, redaction, old.object);
  // The model is flat and has just been read whole, so a program that does little pays little.
  let bytes = size * BYTES_PER_PART;
  for (let i = 0; i < size; i++) {
    const item = items[i];
    if (typeof item === 'string' && item !== old.items[i]) bytes += item.length;
  }
  return bytes;
}

function watchObject(model: object): Watch {
  const watched = [see(model, undefined, 0)];
  let parts = 0;
  for (const parent of watched) {
    for (let index = 0; index < parent.items.length && parts < MAX_PARTS; index++) {
      const item = parent.items[index];
      if (!isObject(item)) continue;
      const seen = see(item, parent, index);
      parts += seen.items.length + 4;
      watched.push(seen);
    }
  }
  return watched;
}

function see(given: object, parent: Seen | undefined, index: number): Seen {
  const object = rawOf(given);
  const earlier = earlierKeys(object);
  const keys = earlier ?? keysOf(object);
  const size = keys?.length ?? sizeOf(object);
  const items = new Array<unknown>(keys || Array.isArray(object) ? Math.min(size, MAX_PARTS_OF_ONE) : 0);
  for (let i = 0; i < items.length; i++) items[i] = partOf(object, keys, i);
  return { object, size, keys, isCounted: !earlier, items, parent, index };
}

function findMutation(watched: Watch): string | undefined {
  for (const seen of watched) {
    const { object, keys, isCounted, items } = seen;
    if (isCounted && (keys ? listKeys(object).length : sizeOf(object)) !== seen.size) return pathOf(seen);
    for (let i = 0; i < items.length; i++) {
      if (!Object.is(partOf(object, keys, i), items[i])) return pathOf(seen) + stepOf(seen, i);
    }
  }
  return undefined;
}

function partOf(object: object, keys: Seen['keys'], index: number): unknown {
  return keys ? ownValue(object, keys[index]!) : itemAt(object, index);
}

function keysOf(object: object): Seen['keys'] {
  const isCollection =
    Array.isArray(object) || ArrayBuffer.isView(object) || object instanceof Map || object instanceof Set;
  return isCollection ? undefined : listKeys(object);
}

function sizeOf(collection: object): number {
  if (Array.isArray(collection)) return collection.length;
  if (collection instanceof Map) return Reflect.get(Map.prototype, 'size', collection);
  if (collection instanceof Set) return Reflect.get(Set.prototype, 'size', collection);
  return (collection as ArrayBufferView).byteLength / BYTES_PER_PART;
}

function pathOf(seen: Seen): string {
  return seen.parent ? pathOf(seen.parent) + stepOf(seen.parent, seen.index) : 'model';
}

function stepOf({ keys }: Seen, index: number): string {
  return keys ? `.${keys[index]}` : `[${index}]`;
}
