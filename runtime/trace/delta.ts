import { isComposite, sameValue, type Composite, type Value } from './value.ts';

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
  if (!changed) {
    const splice = spliceBetween(before, after);
    return { splice: shorterByMoves(splice, before, splice.items.length) ?? splice };
  }
  const moving =
    changed.length >= MANY_CHANGES && shorterByMoves(spliceBetween(before, after), before, changed.length);
  if (moving) return { splice: moving };
  return { edit: changed.map((i) => [i, deltaBetween(before.items[i], after.items[i]!)]) };
}

/** The splice with its moves, if that leaves fewer than half of the `changes` to be spelled out. */
function shorterByMoves(splice: Splice, before: Composite, changes: number): Splice | undefined {
  if (changes < MANY_CHANGES || splice.remove === 0) return undefined;
  const moving = withMoves(splice, before);
  return moving.items.length < changes / 2 ? moving : undefined;
}

/** The indexes of the items that differ. Undefined if the two have not the same length and keys. */
function changedInPlace(before: Composite, after: Composite): number[] | undefined {
  if (after.items.length !== before.items.length || after.keys?.some((key, i) => key !== before.keys?.[i]))
    return undefined;
  const changed: number[] = [];
  for (let i = 0; i < after.items.length; i++)
    if (!sameContent(after.kind, before.items[i], after.items[i])) changed.push(i);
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
  for (let at = remove - 1; at >= 0; at--) positions.set(nameOf(before, start + at, before.kind), at);
  const isTaken = new Uint8Array(remove);
  const fresh: number[] = [];
  const order: number[] = [];
  let next = remove;
  splice.items.forEach((_, i) => {
    const fits = (at: number): boolean =>
      at < remove && !isTaken[at] && sameItem(before, start + at, splice, i);
    let at = fits(next) ? next : (positions.get(nameOf(splice, i, before.kind)) ?? remove);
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

function sameItem(a: Composite, i: number, b: Items, j: number): boolean {
  return a.keys?.[i] === b.keys?.[j] && sameContent(a.kind, a.items[i], b.items[j]);
}

function sameContent(within: Composite['kind'], a: Value | undefined, b: Value | undefined): boolean {
  return isShared(a, b) || (within === 'map' && sameEntry(a, b));
}

/** An atom, such as a date, is described anew with each copy of the list that it is in. */
function isShared(a: Value | undefined, b: Value | undefined): boolean {
  return a === b || (!isComposite(a) && sameValue(a, b));
}

/** So is each entry of a map. */
function sameEntry(a: Value | undefined, b: Value | undefined): boolean {
  if (!isComposite(a) || !isComposite(b) || a.items.length !== 2 || b.items.length !== 2) return false;
  return isShared(a.items[0], b.items[0]) && isShared(a.items[1], b.items[1]);
}

/** What an item is looked up by. */
function nameOf({ keys, items }: Items, i: number, kind: Composite['kind']): unknown {
  const item = items[i];
  const name = keys?.[i] ?? (kind === 'map' && isComposite(item) ? item.items[0] : item);
  return typeof name === 'object' && name && 'text' in name ? name.text : name;
}
