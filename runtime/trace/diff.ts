import { isComposite, sameValue, type Composite, type Value } from './value.ts';
import { accessorOf, keyAt } from './value-paths.ts';

/** With no `before` it is an addition, and with no `after` a removal. */
export interface Change {
  readonly path: string;
  readonly before?: Value | undefined;
  readonly after?: Value | undefined;
}

/** The smallest parts in which two models differ. It is lazy, and never enters a part that they share. */
export function* changesBetween(
  before: Value | undefined,
  after: Value | undefined,
  path: string,
): Generator<Change> {
  if (before === after) return;
  if (
    !isComposite(before) ||
    !isComposite(after) ||
    before.kind !== after.kind ||
    before.name !== after.name
  ) {
    if (!sameValue(before, after)) yield { path, before, after };
    return;
  }
  const pairs = before.keys || before.kind === 'map' ? pairByKey(before, after) : pairByOrder(before, after);
  for (const [from, to] of pairs) {
    const [old, next] = [before.items[from], after.items[to]];
    if (old === next) continue;
    const code = to < 0 ? accessorOf(path, before, from) : accessorOf(path, after, to);
    yield* changesBetween(old, next, code);
  }
  if (before.more !== after.more) {
    yield { path: `${path} (items not recorded)`, before: before.more ?? 0, after: after.more ?? 0 };
  }
}

/** Positions of the same item in each value; -1 where it has none. */
type Pair = readonly [from: number, to: number];

function* pairByKey(before: Composite, after: Composite): Generator<Pair> {
  const unpaired = new Map<unknown, number[]>();
  before.items.forEach((_, from) => {
    const key = keyAt(before, from);
    // Keep a list for each key: two objects that are keys of one Map can have the same text.
    if (!unpaired.get(key)?.push(from)) unpaired.set(key, [from]);
  });
  for (let to = 0; to < after.items.length; to++) yield [unpaired.get(keyAt(after, to))?.shift() ?? -1, to];
  for (const positions of unpaired.values()) for (const from of positions) yield [from, -1];
}

/** An item that went or came moves those after it, and that is no change to them. */
function* pairByOrder({ items: old }: Composite, { items: next }: Composite): Generator<Pair> {
  let surplus = next.length - old.length;
  const isIn = (items: readonly Value[], start: number, count: number, item: Value): boolean => {
    const found = items.indexOf(item, start);
    return (found >= 0 && found <= start + count) || sameValue(items[start + count], item);
  };
  const [wasThere, stays] = [objectsIn(old), objectsIn(next)];
  // The lengths say nothing where one item comes and another goes, as in a window that slides.
  const came = (from: number, to: number): boolean =>
    (surplus > 0 && (from === old.length || isIn(next, to, surplus, old[from]!))) ||
    (stays(old[from]) && isComposite(next[to]) && !wasThere(next[to]));
  const went = (from: number, to: number): boolean =>
    (surplus < 0 && (to === next.length || isIn(old, from, -surplus, next[to]!))) ||
    (wasThere(next[to]) && isComposite(old[from]) && !stays(old[from]));
  for (let from = 0, to = 0; from < old.length || to < next.length;) {
    const same = sameValue(old[from], next[to]);
    if (!same && came(from, to)) {
      surplus--;
      yield [-1, to++];
    } else if (!same && went(from, to)) {
      surplus++;
      yield [from++, -1];
    } else {
      if (!same) yield [from, to];
      from++;
      to++;
    }
  }
}

/** Tells whether an item is one of the very objects in a list. The list is indexed only when that is first asked. */
function objectsIn(items: readonly Value[]): (item: Value | undefined) => boolean {
  let all: Set<Value> | undefined;
  return (item) => isComposite(item) && (all ??= new Set(items)).has(item);
}
