/**
 * A list that gains one row is emitted with all the others again, so most of a busy app's values are repeats. As JSON,
 * a value with items is written once, and after that as `[n]`: the nth latest of those that were written out in full.
 * No value is itself an array.
 */
import { isComposite, MAX_VALUE_DEPTH, type Value } from '../trace/value.ts';
import { mapped } from './mapped.ts';

/** How far back a repeat can point. */
const REACH = 16_384;
/** More than any emitted value has. This bounds how much larger values can be than their text. */
const MAX_PARTS = 1000;

/** Knows a value by its identity, which the snapshots of an unchanged object share. */
export class RepeatWriter {
  readonly #numbers = new WeakMap<object, number>();
  #count = 0;

  /** What to write as JSON. A `RepeatReader` must be given every result, in order. */
  shorten(values: readonly Value[]): readonly unknown[] {
    return mapped(values, this.#shorten);
  }

  readonly #shorten = (value: Value): unknown => {
    if (!isComposite(value) || value.items.length === 0) return value;
    const back = this.#count - (this.#numbers.get(value) ?? -REACH);
    if (back < REACH) return [back];
    const items = this.shorten(value.items);
    this.#numbers.set(value, ++this.#count);
    return items === value.items ? value : { ...value, items };
  };
}

export class RepeatReader {
  readonly #latest: { readonly value: unknown; readonly parts: number }[] = [];
  #count = 0;

  /** Undoes `shorten` on parsed JSON, in place. A bad repeat becomes `undefined`, which is not a value. */
  restore(values: unknown[]): unknown[] {
    this.#restore(values, 0);
    return values;
  }

  /** Gives the number of parts in `list`, at any depth. */
  #restore(list: unknown[], depth: number): number {
    let parts = list.length;
    for (let i = 0; i < list.length; i++) {
      const value = list[i];
      const items = (value as { items?: unknown } | null)?.items;
      if (Array.isArray(value)) {
        const earlier = this.#earlier(value[0]);
        list[i] = earlier?.value;
        parts += earlier?.parts ?? 0;
      } else if (Array.isArray(items) && items.length > 0 && depth < MAX_VALUE_DEPTH) {
        const inside = this.#restore(items, depth + 1);
        this.#latest[this.#count++ % REACH] = { value, parts: inside };
        parts += inside;
      }
    }
    return parts;
  }

  #earlier(back: unknown): { readonly value: unknown; readonly parts: number } | undefined {
    if (typeof back !== 'number' || back < 0 || back >= REACH) return undefined;
    const earlier = this.#latest[(this.#count - 1 - back) % REACH];
    return earlier && earlier.parts <= MAX_PARTS ? earlier : undefined;
  }
}
