import { isComposite, type Atom, type Composite, type Value } from '../../trace/value.ts';

/**
 * A recorded value as ordinary JavaScript, for `expect` to compare. What the trace does not hold becomes text,
 * such as `'(redacted)'`, and what was cut short is marked, so that it never equals its own beginning.
 */
export function plainValue(value: Value): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return isComposite(value) ? plainComposite(value) : plainAtom(value);
}

function plainAtom({ kind, text, more }: Atom): unknown {
  if (more) return `${text}… ${more} more`;
  if (kind === 'undefined') return undefined;
  if (kind === 'number') return Number(text);
  if (kind === 'bigint' && text.endsWith('n')) return BigInt(text.slice(0, -1));
  if (kind === 'date') return new Date(text);
  if (kind !== 'regexp') return text;
  const end = text.lastIndexOf('/');
  try {
    return new RegExp(text.slice(1, end), text.slice(end + 1));
  } catch {
    // The browser knows a syntax that this Node does not.
    return text;
  }
}

function plainComposite({ kind, name, keys = [], items, more }: Composite): unknown {
  const parts = items.map(plainValue);
  if (kind === 'array' || kind === 'set') {
    if (more) parts.push(`… ${more} more`);
    return kind === 'set' ? new Set(parts) : parts;
  }
  const entries =
    kind === 'map' ? (parts as [unknown, unknown][]) : keys.map((key, i) => [key, parts[i]] as const);
  const all = more ? [...entries, ['…', `${more} more`] as const] : entries;
  if (kind === 'map') return new Map(all);
  const { stack, ...properties } = Object.fromEntries(all) as Record<string, unknown>;
  return kind === 'error' ? { name: name ?? 'Error', ...properties } : Object.fromEntries(all);
}
