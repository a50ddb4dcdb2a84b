/** Past this share of the list, one sort is cheaper than moving the items one by one. */
const RESORT_SHARE = 1 / 64;

export type SortKey = number | string;

interface Slot<T> {
  readonly item: T;
  readonly key: SortKey;
}

/** Items in order of a key that may change, then of id. An update costs by the items that moved. */
export class SortedList<T extends { readonly id: SortKey }> {
  #slots: Slot<T>[] = [];
  readonly #slotOf = new Map<T, Slot<T>>();

  get length(): number {
    return this.#slots.length;
  }

  at(position: number): T | undefined {
    return this.#slots[position]?.item;
  }

  positionOf(item: T): number | undefined {
    const slot = this.#slotOf.get(item);
    return slot && this.#search(slot);
  }

  /** Adds or moves each item to its key, or removes it if that is undefined. */
  update(keys: ReadonlyMap<T, SortKey | undefined>): void {
    const left: Slot<T>[] = [];
    const entered: Slot<T>[] = [];
    for (const [item, key] of keys) {
      const slot = this.#slotOf.get(item);
      if (slot?.key === key) continue;
      if (slot) left.push(slot);
      if (key === undefined) this.#slotOf.delete(item);
      else {
        entered.push({ item, key });
        this.#slotOf.set(item, entered.at(-1)!);
      }
    }

    if (left.length + entered.length > this.length * RESORT_SHARE) {
      const gone = new Set(left);
      const kept = this.#slots.filter((slot) => !gone.has(slot));
      this.#slots = kept.concat(entered).sort(compare);
    } else {
      for (const slot of left) this.#slots.splice(this.#search(slot), 1);
      for (const slot of entered) this.#slots.splice(this.#search(slot), 0, slot);
    }
  }

  #search(slot: Slot<T>): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (compare(this.#slots[middle]!, slot) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function compareKeys(a: SortKey, b: SortKey): number {
  return a < b ? -1 : Number(a > b);
}

function compare(a: Slot<{ id: SortKey }>, b: Slot<{ id: SortKey }>): number {
  return compareKeys(a.key, b.key) || compareKeys(a.item.id, b.item.id);
}
