import type { Atom, Composite } from '../../trace/value.ts';
import { itemAt, ownValue } from './properties.ts';
import type { Redaction } from './redaction.ts';

/** Stands for a part that must stay in the page whatever its key, such as a key pressed in a password field. */
export const WITHHELD: unique symbol = Symbol('withheld');

/** An object, opened one level without running any of the app's getters or iterators. */
export interface Parts {
  readonly kind: Composite['kind'];
  readonly name: string | undefined;
  readonly size: number;
  readonly keys?: readonly PropertyKey[];
  /** False for an instance of a class that is not known to hold data: its fields may be machinery. */
  readonly isData: boolean;
  /** The real parts from `start` up to `end`. */
  slice(start: number, end: number): unknown[];
}

/** Opens an object of some class, or describes it if it has no parts to show. */
export type Opener = (value: object, redaction: Redaction) => Parts | Atom;

/** An entry of a Map, which is opened like an array of two. */
export class MapEntry {
  constructor(readonly pair: readonly [unknown, unknown]) {}
}

export class KeyedParts implements Parts {
  readonly size: number;

  constructor(
    readonly kind: 'object' | 'error',
    readonly name: string | undefined,
    readonly object: object,
    readonly keys: readonly PropertyKey[],
    readonly isData: boolean,
    readonly read: (object: object, key: PropertyKey) => unknown = ownValue,
  ) {
    this.size = keys.length;
  }

  slice(start: number, end: number): unknown[] {
    const items = [];
    for (let i = start; i < end && i < this.size; i++) items.push(this.read(this.object, this.keys[i]!));
    return items;
  }
}

export class IndexedParts implements Parts {
  readonly kind = 'array';
  readonly isData = true;

  constructor(
    readonly name: string | undefined,
    readonly list: object,
    readonly size: number,
  ) {}

  slice(start: number, end: number): unknown[] {
    const items = [];
    for (let i = start; i < end && i < this.size; i++) items.push(this.at(i));
    return items;
  }

  at(index: number): unknown {
    return itemAt(this.list, index);
  }
}

/** The items of a set, or the entries of a map. */
export class EntryParts implements Parts {
  readonly isData = true;

  constructor(
    readonly kind: 'map' | 'set',
    readonly name: string | undefined,
    readonly size: number,
    readonly iterate: () => Iterator<unknown>,
  ) {}

  slice(start: number, end: number): unknown[] {
    const items = [];
    const iterator = this.iterate();
    for (let i = 0; i < end && i < this.size; i++) {
      const item: unknown = iterator.next().value;
      if (i >= start) items.push(this.kind === 'map' ? new MapEntry(item as [unknown, unknown]) : item);
    }
    return items;
  }
}
