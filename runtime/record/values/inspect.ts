import type { Value } from '../../trace/value.ts';
import { hidesPart } from './hidden-parts.ts';
import { MapEntry } from './part-lists.ts';
import { partsOf } from './parts.ts';
import type { Redaction } from './redaction.ts';
import type { Limits } from './limits.ts';
import { Snapshot } from './snapshot.ts';

const ON_DEMAND: Limits = { depth: 3, instanceWidth: Infinity, width: 100, text: 100_000, size: 200_000 };

/** The real part at a path of item indexes; undefined if there is none, or if it is redacted. */
export function partAt(
  root: unknown,
  path: readonly number[],
  redaction: Redaction,
): { value: unknown } | undefined {
  if (redaction.hides('', root)) return undefined;
  let value = root;
  try {
    for (const index of path) {
      if (typeof value !== 'object' || value === null) return undefined;
      const parts = partsOf(value, redaction);
      if (!('slice' in parts) || index >= parts.size) return undefined;
      const [part] = parts.slice(index, index + 1);
      if (hidesPart(redaction, value, parts, index, part)) return undefined;
      value = part;
    }
    return { value };
  } catch {
    return undefined;
  }
}

/** A real value as it is now: one page of its items, from `start`. */
export function readOnDemand(value: unknown, start: number, redaction: Redaction): Value {
  return new Snapshot(ON_DEMAND, redaction).take(value, start);
}

/** What to hand the console for a part. */
export function forConsole(part: unknown): unknown {
  return part instanceof MapEntry ? part.pair : part;
}
