import { UNDEFINED, type Composite, type Value } from '../../trace/value.ts';
import { areSameKeys } from '../../wire/shapes.ts';
import type { Limits } from './limits.ts';
import type { Keeping } from './live-values.ts';
import { ownValue } from './properties.ts';

/** What was last taken of one object. */
export interface EarlierCopy {
  readonly copy: Composite;
  /**
   * What its keys and items add to a snapshot's size, if it is a row: a plain object of short primitives, copied whole.
   * Checking a row against its copy takes a fraction of the time of copying it.
   */
  readonly rowSize: number | undefined;
  /** The number of the last snapshot that met this row. */
  metBy: number;
}

/** One value, as it was taken whole. */
export interface WholeCopy {
  readonly taken: Value;
  readonly limits: Limits;
  /** Infinity if it holds another whole copy, so that copies cannot grow by holding each other. */
  readonly size: number;
  readonly keeping: Keeping;
}

/** A copy lives as long as the app's object, outside the buffer's budget. So all are forgotten at this size: about 4 MB. */
const MAX_SIZE = 1_000_000;
const MAX_KEY_LISTS = 200;

/** Copies to be shared between snapshots: a list that gains one row is emitted with all the others again. */
export class EarlierCopies {
  private byObject = new WeakMap<object, EarlierCopy>();
  private frozen = new WeakMap<object, WholeCopy>();
  /** The last list of keys that began with each key. */
  private readonly keyLists = new Map<string | undefined, readonly string[]>();
  private size = 0;

  /** The object may have been changed in place since. */
  get(object: object): EarlierCopy | undefined {
    return this.byObject.get(object);
  }

  set(object: object, earlier: EarlierCopy, size: number): void {
    this.makeRoom(size);
    this.byObject.set(object, earlier);
  }

  /** The copy of a value that was emitted, and of which all that was read is frozen. It cannot go out of date. */
  getFrozen(object: object, { size }: Limits): WholeCopy | undefined {
    const whole = this.frozen.get(object);
    return whole && whole.limits.size >= size ? whole : undefined;
  }

  setFrozen(object: object, whole: WholeCopy, size: number): void {
    this.makeRoom(size);
    this.frozen.set(object, whole);
  }

  /** An earlier list with the same keys, if one is at hand. Rows that share theirs are smaller, and quicker to check. */
  sharedKeys(keys: readonly string[]): readonly string[] {
    const known = this.keyLists.get(keys[0]);
    if (known && areSameKeys(known, keys)) return known;
    if (this.keyLists.size >= MAX_KEY_LISTS) this.keyLists.clear();
    this.keyLists.set(keys[0], keys);
    return keys;
  }

  private makeRoom(size: number): void {
    if ((this.size += size) <= MAX_SIZE) return;
    [this.byObject, this.frozen, this.size] = [new WeakMap(), new WeakMap(), size];
  }
}

export function isUnchanged(row: object, { keys, items }: Composite): boolean {
  let count = 0;
  for (const key in row) {
    if (key !== keys![count]) return false;
    const field = ownValue(row, key);
    if (!Object.is(field === undefined ? UNDEFINED : field, items[count++])) return false;
  }
  return count === items.length;
}
