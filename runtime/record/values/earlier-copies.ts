import type { Composite } from '../../trace/value.ts';
import type { Parts } from './part-lists.ts';
import { ownValue } from './properties.ts';

/** What was last taken of one object. */
export interface EarlierCopy {
  readonly copy: Composite;
  readonly row: Row | undefined;
}

/** A plain object of primitives, as it was read. Checking it against these takes a fraction of the time of copying it. */
export interface Row {
  readonly parts: Parts;
  readonly fields: readonly unknown[];
  /** What its keys and items add to a snapshot's size. */
  readonly size: number;
}

/** A copy lives as long as the app's object, outside the buffer's budget. So all are forgotten at this size: about 4 MB. */
const MAX_SIZE = 1_000_000;

/** Copies to be shared between snapshots: a list that gains one row is emitted with all the others again. */
export class EarlierCopies {
  #byObject = new WeakMap<object, EarlierCopy>();
  #size = 0;

  /** The object may have been changed in place since. */
  get(object: object): EarlierCopy | undefined {
    return this.#byObject.get(object);
  }

  set(object: object, earlier: EarlierCopy, size: number): void {
    if ((this.#size += size) > MAX_SIZE) [this.#byObject, this.#size] = [new WeakMap(), size];
    this.#byObject.set(object, earlier);
  }
}

export function isUnchanged(object: object, { parts, fields }: Row): boolean {
  const keys = parts.keys!;
  let count = 0;
  for (const key in object) {
    if (key !== keys[count] || !Object.is(ownValue(object, key), fields[count++])) return false;
  }
  return count === keys.length;
}
