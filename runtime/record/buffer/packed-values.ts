/*
 * The values of a chunk, as words and a table. JSON for all of it would take several times as long to write and to
 * compress. Each value begins with a word whose lowest bits say what it is:
 *
 * - `COUNT`: the rest of the word is the value.
 * - `NUMBER`: a double follows, in two words.
 * - `LEAF`: the rest is its place in the table.
 * - `COMPOSITE`: the rest is the place of its shape. The number of its items follows, and then they do.
 * - `AGAIN`: the rest says how many composites back it was finished.
 */
import { isComposite, type Composite, type Value } from '../../trace/value.ts';
import { double, doubleWords } from '../../wire/batch.ts';
import { isSameShape, slotOf, withItems, type Shape } from '../../wire/shapes.ts';
import { compress, compressText, decompress, decompressText } from './compress.ts';

const [COUNT, NUMBER, LEAF, COMPOSITE, AGAIN] = [0, 1, 2, 3, 4];
const KIND_BITS = 3;

export interface PackedValues {
  readonly words: Uint8Array;
  readonly table: Uint8Array;
}

export function packValues(values: readonly Value[]): PackedValues {
  const packer = new Packer();
  for (const value of values) packer.write(value);
  return {
    words: compress(new Uint32Array(packer.words)),
    table: compressText(JSON.stringify(packer.table)),
  };
}

class Packer {
  readonly words: number[] = [];
  readonly table: (Value | Shape)[] = [];
  /** The places of leaves, and the numbers of composites. By identity, which the copies of an unchanged object share. */
  private readonly known = new Map<Value, number>();
  private readonly shapesBySlot = new Map<number, number>();
  private composites = 0;

  write(value: Value): void {
    if (typeof value === 'number') return this.number(value);
    const known = this.known.get(value);
    if (!isComposite(value)) this.word(LEAF, known ?? this.addLeaf(value));
    else if (known !== undefined) this.word(AGAIN, this.composites - known);
    else {
      this.word(COMPOSITE, this.placeOfShape(value));
      this.words.push(value.items.length);
      for (const item of value.items) this.write(item);
      this.known.set(value, this.composites++);
    }
  }

  private word(kind: number, rest: number): void {
    this.words.push((rest << KIND_BITS) | kind);
  }

  private number(value: number): void {
    if (Object.is((value << KIND_BITS) >>> KIND_BITS, value)) return this.word(COUNT, value);
    double[0] = value;
    this.words.push(NUMBER, doubleWords[0]!, doubleWords[1]!);
  }

  private addLeaf(leaf: Value): number {
    this.known.set(leaf, this.table.length);
    return this.table.push(leaf) - 1;
  }

  private placeOfShape(value: Composite): number {
    const slot = slotOf(value);
    const place = this.shapesBySlot.get(slot);
    if (place !== undefined && isSameShape(this.table[place] as Shape, value)) return place;
    const { kind, name, keys, more } = value;
    this.shapesBySlot.set(slot, this.table.length);
    return this.table.push({ kind, name, keys, more }) - 1;
  }
}

/** Undoes `packValues`, whose result it trusts. */
export function unpackValues(packed: PackedValues): Value[] {
  const words = decompress(packed.words);
  const table = JSON.parse(decompressText(packed.table)) as (Value | Shape)[];
  const composites: Composite[] = [];
  let at = 0;

  function read(): Value {
    const word = words[at++]!;
    const rest = word >>> KIND_BITS;
    switch (word & ((1 << KIND_BITS) - 1)) {
      case COUNT:
        return rest;
      case NUMBER:
        doubleWords[0] = words[at++]!;
        doubleWords[1] = words[at++]!;
        return double[0]!;
      case LEAF:
        return table[rest] as Value;
      case AGAIN:
        return composites.at(-rest)!;
      default: {
        const items: Value[] = [];
        for (let count = words[at++]!; count > 0; count--) items.push(read());
        composites.push(withItems(table[rest] as Shape, items));
        return composites.at(-1)!;
      }
    }
  }

  const values: Value[] = [];
  while (at < words.length) values.push(read());
  return values;
}
