import type { Label } from '../../trace/label.ts';

/** Names made up at run time must not fill the memory: past this many, they are no longer shared. */
const MAX_INTERNED = 50_000;

const interned = new Map<string, Label>();
const merges = new WeakMap<Label, WeakMap<Label, Label>>();

/** The one label object with these contents. */
export function intern(label: Label): Label {
  const key = JSON.stringify(label);
  const known = interned.get(key);
  if (!known && interned.size < MAX_INTERNED) interned.set(key, label);
  return known ?? label;
}

/** `base`, with the fields it lacks taken from `extra`. The same two always give the same object. */
export function merged(base: Label | undefined, extra: Label): Label {
  if (!base) return extra;
  let byExtra = merges.get(base);
  if (!byExtra) merges.set(base, (byExtra = new WeakMap()));
  let label = byExtra.get(extra);
  if (!label) byExtra.set(extra, (label = intern({ ...extra, ...base })));
  return label;
}
