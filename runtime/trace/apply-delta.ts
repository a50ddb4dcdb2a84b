import type { Delta } from './delta.ts';
import { isCount, isStrings, isValue } from './value-check.ts';
import { isComposite, type Value } from './value.ts';

/**
 * Applies an untrusted delta. The result shares what did not change with `before`.
 * Throws if the delta is malformed or does not fit.
 */
export function applyDelta(before: Value | undefined, delta: unknown, depth = 0): Value {
  if (typeof delta !== 'object' || delta === null) throw misfit();
  const { set, edit, splice } = delta as Delta;
  if (set !== undefined) {
    if (!isValue(set, depth)) throw misfit();
    return set;
  }
  if (before === undefined) throw misfit();
  if (edit === undefined && splice === undefined) return before;
  if (!isComposite(before)) throw misfit();

  if (Array.isArray(edit)) {
    const items = [...before.items];
    for (const entry of edit as unknown[]) {
      if (!Array.isArray(entry) || !isCount(entry[0]) || entry[0] >= items.length) throw misfit();
      items[entry[0]] = applyDelta(items[entry[0]], entry[1], depth + 1);
    }
    return { ...before, items };
  }

  if (!splice) throw misfit();
  const { start, remove, items, keys, order } = splice;
  if (!isCount(start) || !isCount(remove) || start + remove > before.items.length) throw misfit();
  if (!Array.isArray(items) || !items.every((item) => isValue(item, depth + 1))) throw misfit();
  const positions = order === undefined ? undefined : positionsIn(order, remove + items.length);
  const spliced = <T>(list: readonly T[], added: readonly T[]): T[] => {
    const run = positions?.map((at) => (at < remove ? list[start + at]! : added[at - remove]!)) ?? added;
    return list.slice(0, start).concat(run, list.slice(start + remove));
  };
  const after = { ...before, items: spliced<Value>(before.items, items) };
  if (!before.keys) return after;
  if (!isStrings(keys) || keys.length !== items.length) throw misfit();
  return { ...after, keys: spliced(before.keys, keys) };
}

/** Each position of a splice's `order`. None may come twice, or a few characters could double a model. */
function positionsIn(order: unknown, length: number): number[] {
  if (!Array.isArray(order)) throw misfit();
  const isTaken = new Uint8Array(length);
  const positions: number[] = [];
  for (let i = 0; i < order.length; i += 2) {
    const [first, count] = [order[i], order[i + 1]] as unknown[];
    if (!isCount(first) || !isCount(count) || first + count > length) throw misfit();
    for (let at = first; at < first + count; at++) {
      if (isTaken[at]) throw misfit();
      isTaken[at] = 1;
      positions.push(at);
    }
  }
  return positions;
}

function misfit(): Error {
  return new Error('a change of model is malformed, or does not fit the model before it');
}
