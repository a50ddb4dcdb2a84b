/**
 * Values as short JSON. Most of a busy app's values have a shape that came before, or came before whole: a list that
 * gains one row is emitted with all the others again. No `Value` is itself an array, so arrays can stand for composites:
 *
 * - `[{slot, kind, name, keys, more}, ...items]` puts a shape in a slot, and `[slot, ...items]` has the shape that is there.
 * - `[-n]` repeats the nth latest composite with items. The parts of models, which come as changes anyway, do not count.
 */
import { restoreDelta, shortenDelta } from '../trace/delta-values.ts';
import type { Delta } from '../trace/delta.ts';
import { isCount } from '../trace/value-check.ts';
import { isComposite, MAX_VALUE_DEPTH, type Composite, type Value } from '../trace/value.ts';
import { isSameShape, slotOf, SLOTS, withItems, type Shape } from './shapes.ts';

type Fields = Record<string, unknown>;

/** How far back a repeat can point. */
const REACH = 16_384;
/** More than any emitted value has. This bounds how much larger values can be than their text. */
export const MAX_REPEATED_PARTS = 3000;

/** A `ValueRestorer` must be given every result, in order. */
export class ValueShortener {
  private readonly shapes = new Array<Shape | undefined>(SLOTS);
  /** By identity, which the snapshots of an unchanged object share. */
  private readonly numbers = new WeakMap<Composite, number>();
  private count = 0;

  value(value: Value, mayRepeat = true): unknown {
    if (!isComposite(value)) return value;
    const counts = mayRepeat && value.items.length > 0;
    const number = counts ? this.numbers.get(value) : undefined;
    if (number !== undefined && this.count - number <= REACH) return [number - this.count];
    const short = [this.shape(value)];
    for (const item of value.items) short.push(typeof item === 'object' ? this.value(item, mayRepeat) : item);
    if (counts) this.numbers.set(value, this.count++);
    return short;
  }

  delta(delta: Delta): unknown {
    return shortenDelta(delta, (value) => this.value(value, false));
  }

  private shape(value: Composite): unknown {
    const slot = slotOf(value);
    const known = this.shapes[slot];
    if (known && isSameShape(known, value)) return slot;
    const { kind, name, keys, more } = value;
    return (this.shapes[slot] = { slot, kind, name, keys, more } as Shape);
  }
}

/** Undoes a `ValueShortener`'s work on parsed JSON, which it does not trust. What makes no sense becomes `undefined`. */
export class ValueRestorer {
  private readonly shapes = new Array<Fields | undefined>(SLOTS);
  private readonly latest: { readonly value: unknown; readonly parts: number }[] = [];
  private count = 0;
  /** Of all that was restored, with each repeat counted in full. */
  private parts = 0;

  value(short: unknown, mayRepeat = true, depth = 0): unknown {
    const partsBefore = this.parts++;
    if (!Array.isArray(short)) return short;
    const [head, ...items] = short as unknown[];
    if (typeof head === 'number' && head < 0) return mayRepeat ? this.repeated(-head) : undefined;
    const shape = this.shape(head);
    if (!shape || depth >= MAX_VALUE_DEPTH) return undefined;
    for (let i = 0; i < items.length; i++) items[i] = this.value(items[i], mayRepeat, depth + 1);
    const value = withItems(shape as Shape, items as Value[]);
    if (mayRepeat && items.length > 0)
      this.latest[this.count++ % REACH] = { value, parts: this.parts - partsBefore };
    return value;
  }

  /** Restores the values in a delta, in place. */
  delta(input: unknown): void {
    restoreDelta(input, (short) => this.value(short, false));
  }

  private shape(head: unknown): Fields | undefined {
    if (typeof head === 'number') return this.shapes[head];
    const slot = (head as Fields | null | undefined)?.slot;
    return isCount(slot) && slot < SLOTS ? (this.shapes[slot] = head as Fields) : undefined;
  }

  private repeated(back: number): unknown {
    const earlier = back <= REACH ? this.latest[(this.count - back) % REACH] : undefined;
    if (!earlier || earlier.parts > MAX_REPEATED_PARTS) return undefined;
    this.parts += earlier.parts - 1;
    return earlier.value;
  }
}
