import { partsOf, type Parts } from './parts.ts';
import { untracked } from './reactive.ts';

// Bounds that keep a step's cost the same for a model of any size. Changes in place nearly always lie this shallow.
const MAX_PARTS = 200;
const MAX_PARTS_OF_ONE = 24;
const BYTES_PER_PART = 32;

interface Seen {
  readonly object: object;
  readonly size: number;
  readonly keys: readonly PropertyKey[] | undefined;
  readonly items: readonly unknown[];
  readonly parent: Seen | undefined;
  readonly index: number;
}

/** The top of a model, breadth first, as it was before `update` ran. */
export type Watch = readonly Seen[];

export function watch(model: unknown): Watch {
  const seen: Seen[] = [];
  let count = 0;
  const visit = (object: unknown, parent: Seen | undefined, index: number): void => {
    const parts = count < MAX_PARTS ? tryParts(object) : undefined;
    if (!parts) return;
    const items = parts.slice(0, parts.kind === 'map' ? 0 : MAX_PARTS_OF_ONE);
    count += items.length + 4;
    seen.push({ object: object as object, size: parts.size, keys: parts.keys, items, parent, index });
  };
  safely(() => {
    visit(model, undefined, 0);
    for (const parent of seen) parent.items.forEach((item, index) => visit(item, parent, index));
  });
  return seen;
}

/** The path of the first watched part that is no longer what it was. */
export function mutatedPath(watched: Watch): string | undefined {
  return safely(() => {
    for (const seen of watched) {
      const parts = tryParts(seen.object);
      if (parts?.size !== seen.size) return pathOf(seen);
      const index = parts.slice(0, seen.items.length).findIndex((item, i) => !Object.is(item, seen.items[i]));
      if (index >= 0) return pathOf(seen) + stepOf(seen, index);
    }
    return undefined;
  });
}

/** A guess at the bytes that keeping `after` costs on top of the watched model. */
export function addedBytes(watched: Watch, after: unknown): number {
  let budget = MAX_PARTS;
  const walk = (object: unknown, before: Seen | undefined): number => {
    const parts = object === before?.object || budget <= 0 ? undefined : tryParts(object);
    if (!parts) return typeof object === 'string' ? object.length : 0;
    const items = parts.slice(0, MAX_PARTS_OF_ONE);
    budget -= items.length + 4;
    let bytes = parts.size * BYTES_PER_PART;
    items.forEach((item, index) => {
      if (before && index < before.items.length && item === before.items[index]) return;
      if (typeof item === 'string') bytes += item.length;
      if (typeof item !== 'object') return;
      bytes += walk(item, before && watched.find((seen) => seen.parent === before && seen.index === index));
    });
    return bytes;
  };
  return safely(() => walk(after, watched[0])) ?? 0;
}

function tryParts(value: unknown): Parts | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const parts = partsOf(value);
  return 'slice' in parts && parts.kind !== 'error' ? parts : undefined;
}

function safely<T>(read: () => T): T | undefined {
  try {
    return untracked(read);
  } catch {
    return undefined;
  }
}

function pathOf(seen: Seen): string {
  return seen.parent ? pathOf(seen.parent) + stepOf(seen.parent, seen.index) : 'model';
}

function stepOf({ keys }: Seen, index: number): string {
  return keys ? `.${String(keys[index])}` : `[${index}]`;
}
