/** For files and batches, which write the values in a delta as arrays to save room. */
import type { Delta } from './delta.ts';
import { isComposite, MAX_VALUE_DEPTH, type Composite, type Value } from './value.ts';

/** `delta`, with an array from `shorten` in place of each value that has items. */
export function shortenDelta({ set, edit, splice }: Delta, shorten: (value: Composite) => unknown): unknown {
  const each = (value: Value): unknown => (isComposite(value) ? shorten(value) : value);
  if (set !== undefined) return { set: each(set) };
  if (edit) return { edit: edit.map(([index, delta]) => [index, shortenDelta(delta, shorten)]) };
  return splice ? { splice: { ...splice, items: splice.items.map(each) } } : {};
}

/** Undoes that on parsed JSON, in place. What is malformed stays as it is, for `applyDelta` to refuse. */
export function restoreDelta(input: unknown, restore: (short: unknown[]) => unknown, depth = 0): void {
  if (typeof input !== 'object' || !input || depth > MAX_VALUE_DEPTH) return;
  const each = (value: unknown): unknown => (Array.isArray(value) ? (restore(value) ?? value) : value);
  const delta = input as { set?: unknown; edit?: unknown; splice?: { items?: unknown } | null };
  if (delta.set !== undefined) delta.set = each(delta.set);
  if (Array.isArray(delta.edit)) for (const edit of delta.edit) restoreDelta(edit?.[1], restore, depth + 1);
  if (Array.isArray(delta.splice?.items)) delta.splice.items = delta.splice.items.map(each);
}
