import { isComposite, type Composite, type Value } from './value.ts';

/** How to get from one model to the next. An empty object is no change. */
export interface Delta {
  /** Replaces the whole value. */
  readonly set?: Value;
  /** Changes items in place, by index. */
  readonly edit?: readonly (readonly [index: number, delta: Delta])[];
  readonly splice?: Splice;
}

/** Replaces a run of items, and their keys in an object. */
export interface Splice {
  readonly start: number;
  readonly remove: number;
  readonly items: readonly Value[];
  readonly keys?: readonly string[];
  /**
   * Where some of the removed items come back: the new run, as pairs of a position and a count. The positions are in a
   * list of the removed items and then `items`, and none is taken twice.
   */
  readonly order?: readonly number[];
}

/** With fewer changed items than this, none is looked for in another place. */
const MANY_CHANGES = 4;

/**
 * The change from `before` to `after`. Parts are compared by reference, so its size follows that of the
 * change when the two share their structure, as successive models do.
 */
export function deltaBetween(before: Value | undefined, after: Value): Delta {
  if (before === after) return {};
  if (!isComposite(before) || !isComposite(after)) return { set: after };
  if (before.kind !== after.kind || before.name !== after.name || before.more !== after.more)
    return { set: after };

  const changed = changedInPlace(before, after);
  const edit = (): Delta => ({
    edit: changed!.map((i) => [i, deltaBetween(before.items[i], after.items[i]!)]),
  });
  if (changed && changed.length < MANY_CHANGES) return edit();

  const splice = spliceBetween(before, after);
  const changes = (changed ?? splice.items).length;
  const moving = changes >= MANY_CHANGES && splice.remove > 0 && withMoves(splice, before);
  if (moving && moving.items.length < changes / 2) return { splice: moving };
  return changed ? edit() : { splice };
}

/** The indexes of the items that differ. Undefined if the two have not the same length and keys. */
function changedInPlace(before: Composite, after: Composite): number[] | undefined {
  if (after.items.length !== before.items.length || after.keys?.some((key, i) => key !== before.keys?.[i]))
    return undefined;
  const changed: number[] = [];
  after.items.forEach((item, i) => item !== before.items[i] && changed.push(i));
  return changed;
}

/** Replaces all between the first item that differs and the last. */
function spliceBetween(before: Composite, after: Composite): Splice {
  const inserted = after.items.length - before.items.length;
  const shorter = Math.min(before.items.length, after.items.length);
  let start = 0;
  while (start < shorter && sameItem(before, start, after, start)) start++;
  let end = after.items.length;
  while (end > start && end - inserted > start && sameItem(before, end - inserted - 1, after, end - 1)) end--;
  const splice = { start, remove: end - inserted - start, items: after.items.slice(start, end) };
  return after.keys ? { ...splice, keys: after.keys.slice(start, end) } : splice;
}

/** The same change, without the items that have only moved, as in a list that is sorted, filtered or shifted. */
function withMoves(splice: Splice, before: Composite): Splice {
  const { start, remove } = splice;
  const positions = new Map<unknown, number>();
  for (let at = remove - 1; at >= 0; at--) positions.set((before.keys ?? before.items)[start + at], at);
  const isTaken = new Uint8Array(remove);
  const fresh: number[] = [];
  const order: number[] = [];
  let next = remove;
  splice.items.forEach((item, i) => {
    const fits = (at: number): boolean =>
      at < remove && !isTaken[at] && sameItem(before, start + at, splice, i);
    let at = fits(next) ? next : (positions.get(splice.keys?.[i] ?? item) ?? remove);
    if (fits(at)) isTaken[at] = 1;
    else at = remove + fresh.push(i) - 1;
    if (i > 0 && at === next) order[order.length - 1]!++;
    else order.push(at, 1);
    next = at + 1;
  });
  const moving = { start, remove, items: fresh.map((i) => splice.items[i]!), order };
  return splice.keys ? { ...moving, keys: fresh.map((i) => splice.keys![i]!) } : moving;
}

type Items = Pick<Composite, 'items' | 'keys'>;

function sameItem(a: Items, i: number, b: Items, j: number): boolean {
  return a.items[i] === b.items[j] && a.keys?.[i] === b.keys?.[j];
}
