import { applyDelta } from '../apply-delta.ts';
import { restoreDelta } from '../delta-values.ts';
import { isComposite, type Value } from '../value.ts';
import { LIMITS, overLimit } from './format.ts';
import { BadLine, isFields } from './json-line.ts';
import type { ValueReader } from './value-reader.ts';

/** Applies the changes of model in one file, and counts what they copy before they copy it. */
export class ModelChanges {
  #copied = 0;

  apply(before: Value | undefined, delta: unknown, values: ValueReader): Value {
    restoreDelta(delta, (short) => {
      const value = values.read(short);
      // A few characters can repeat a large value, which is then checked part by part.
      this.#add(values.parts);
      return value;
    });
    this.#count(before, delta);
    try {
      return applyDelta(before, delta);
    } catch (error) {
      throw new BadLine((error as Error).message);
    }
  }

  #add(items: number): void {
    if ((this.#copied += items) > LIMITS.modelItems)
      throw new BadLine(overLimit('the history of the models', LIMITS.modelItems, 'items'));
  }

  #count(before: Value | undefined, delta: unknown): void {
    if (!isComposite(before) || !isFields(delta) || !(delta.edit ?? delta.splice)) return;
    this.#add(before.items.length + Object.keys(before).length);
    let last = -1;
    for (const entry of Array.isArray(delta.edit) ? (delta.edit as unknown[]) : []) {
      const [index, inner] = Array.isArray(entry) ? (entry as unknown[]) : [];
      // An item that is edited twice could grow in between, unseen by this count.
      if (typeof index !== 'number' || index <= last) throw new BadLine('the indexes of an "edit" must rise');
      this.#count(before.items[(last = index)], inner);
    }
  }
}
