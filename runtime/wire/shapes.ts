import type { Composite } from '../trace/value.ts';

/** A composite without its items. Most of a busy app's values have a shape that came before. */
export type Shape = Omit<Composite, 'items'>;

export const SLOTS = 1024;

/** A shape's place in a table of recent ones. Two shapes that share a slot are only written out more often. */
export function slotOf({ kind, name = '', keys = [], more = 0 }: Shape): number {
  let hash = mixed(mixed(more, kind), name);
  for (const key of keys) hash = mixed(hash, key);
  return (hash >>> 0) % SLOTS;
}

function mixed(hash: number, text: string): number {
  const sample = text ? text.length + 7 * text.charCodeAt(0) + 61 * text.charCodeAt(text.length - 1) : 0;
  return (Math.imul(hash, 31) + sample) | 0;
}

export function isSameShape(a: Shape, b: Shape): boolean {
  return a.kind === b.kind && a.name === b.name && a.more === b.more && areSameKeys(a.keys, b.keys);
}

export function areSameKeys(a: Shape['keys'], b: Shape['keys']): boolean {
  return a === b || (a?.length === b?.length && a!.every((key, i) => key === b![i]));
}

export function withItems({ kind, name, keys, more }: Shape, items: Composite['items']): Composite {
  const value: { -readonly [Key in keyof Composite]: Composite[Key] } =
    keys === undefined ? { kind, items } : { kind, keys, items };
  if (name !== undefined) value.name = name;
  if (more !== undefined) value.more = more;
  return value;
}
