import { applyDelta } from '../apply-delta.ts';
import { isComposite, type Value } from '../value.ts';
import { LIMITS, overLimit } from './format.ts';
import { BadLine, isFields } from './json-line.ts';

/** Applies the changes of model in one file, and counts what they copy before they copy it. */
export class ModelChanges {
  #copied = 0;

  apply(before: Value | undefined, delta: unknown): Value {
    this.#count(before, delta);
    try {
      return applyDelta(before, delta);
    } catch (error) {
      throw new BadLine((error as Error).message);
    }
  }

  #count(before: Value | undefined, delta: unknown): void {
    if (!isComposite(before) || !isFields(delta) || !(delta.edit ?? delta.splice)) return;
    this.#copied += before.items.length + Object.keys(before).length;
    if (this.#copied > LIMITS.modelItems) {
      throw new BadLine(overLimit('the history of the models', LIMITS.modelItems, 'items'));
    }
    let last = -1;
    for (const entry of Array.isArray(delta.edit) ? (delta.edit as unknown[]) : []) {
      const [index, inner] = Array.isArray(entry) ? (entry as unknown[]) : [];
      // An item that is edited twice could grow in between, unseen by this count.
      if (typeof index !== 'number' || index <= last) throw new BadLine('the indexes of an "edit" must rise');
      this.#count(before.items[(last = index)], inner);
    }
  }
}
