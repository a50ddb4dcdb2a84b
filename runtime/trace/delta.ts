import { isComposite, type Composite, type Value } from './value.ts';

/** How to get from one model to the next. An empty object is no change. */
export interface Delta {
  /** Replaces the whole value. */
  readonly set?: Value;
  /** Changes items in place, by index. */
  readonly edit?: readonly (readonly [index: number, delta: Delta])[];
  /** Replaces a run of items, and their keys in an object. */
  readonly splice?: { start: number; remove: number; items: readonly Value[]; keys?: readonly string[] };
}

/**
 * The change from `before` to `after`. Parts are compared by reference, so its cost follows the size of the
 * change when the two share their structure, as successive models do.
 */
export function deltaBetween(before: Value | undefined, after: Value): Delta {
  if (before === after) return {};
  if (!isComposite(before) || !isComposite(after)) return { set: after };
  if (before.kind !== after.kind || before.name !== after.name || before.more !== after.more)
    return { set: after };

  const inserted = after.items.length - before.items.length;
  if (inserted === 0 && after.keys?.every((key, i) => key === before.keys?.[i]) !== false) {
    const edit: [number, Delta][] = [];
    after.items.forEach((item, i) => {
      if (item !== before.items[i]) edit.push([i, deltaBetween(before.items[i], item)]);
    });
    return { edit };
  }

  const shorter = Math.min(before.items.length, after.items.length);
  let start = 0;
  while (start < shorter && sameItem(before, start, after, start)) start++;
  let end = after.items.length;
  while (end > start && end - inserted > start && sameItem(before, end - inserted - 1, after, end - 1)) end--;
  const splice = { start, remove: end - inserted - start, items: after.items.slice(start, end) };
  return { splice: after.keys ? { ...splice, keys: after.keys.slice(start, end) } : splice };
}

function sameItem(a: Composite, i: number, b: Composite, j: number): boolean {
  return a.items[i] === b.items[j] && a.keys?.[i] === b.keys?.[j];
}
