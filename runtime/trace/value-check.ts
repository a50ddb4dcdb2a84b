import { ATOM_KINDS, COMPOSITE_KINDS, MAX_VALUE_DEPTH, type Value } from './value.ts';

const atomKinds = new Set<unknown>(ATOM_KINDS);
const compositeKinds = new Set<unknown>(COMPOSITE_KINDS);

export function isCount(input: unknown): input is number {
  return Number.isSafeInteger(input) && (input as number) >= 0;
}

export function isStrings(input: unknown): input is string[] {
  return Array.isArray(input) && input.every((item) => typeof item === 'string');
}

/** Whether untrusted input is a `Value`. Written by hand because it runs on every event. */
export function isValue(input: unknown, depth = 0): input is Value {
  if (typeof input === 'number') return Number.isFinite(input);
  if (typeof input !== 'object') return typeof input === 'string' || typeof input === 'boolean';
  if (input === null) return true;
  const { kind, text, name, keys, items, more } = input as Record<string, unknown>;
  if (more !== undefined && !isCount(more)) return false;
  if (atomKinds.has(kind)) return typeof text === 'string' && !('items' in input);
  if (!compositeKinds.has(kind) || !Array.isArray(items) || depth >= MAX_VALUE_DEPTH) return false;
  const keyed = kind === 'object' || kind === 'error';
  if (keyed ? !isStrings(keys) || keys.length !== items.length : keys !== undefined) return false;
  if (name !== undefined && typeof name !== 'string') return false;
  for (const item of items) if (!isValue(item, depth + 1)) return false;
  return true;
}
