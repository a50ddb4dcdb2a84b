import { printable } from './printable.ts';
import { field, isComposite, type Atom, type Composite, type Value } from './value.ts';

/**
 * A JavaScript expression, on one line, for a recorded value. What cannot be rebuilt, such as a function or
 * a DOM node, becomes a string that names it. Recorded text only ever lands inside a string literal.
 */
export function sourceOf(value: Value): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  return isComposite(value) ? compositeSource(value) : atomSource(value);
}

export function quote(text: string): string {
  return `'${printable(JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'"))}'`;
}

function atomSource({ kind, text }: Atom): string {
  if (kind === 'undefined') return 'undefined';
  if (kind === 'number' && /^(NaN|-?Infinity|-0)$/.test(text)) return text;
  if (kind === 'bigint' && /^(0|-?[1-9]\d*)n$/.test(text)) return text;
  if (kind === 'date') return `new Date(${quote(text)})`;
  const [, pattern, flags] = (kind === 'regexp' && /^\/(.*)\/([a-z]*)$/s.exec(text)) || [];
  return pattern === undefined ? quote(text) : `new RegExp(${quote(pattern)}, ${quote(flags!)})`;
}

function compositeSource(value: Composite): string {
  const { kind, keys, items } = value;
  if (kind === 'error') return `new Error(${sourceOf(field(value, 'message') ?? '')})`;
  if (kind === 'object') {
    const fields = items.map((item, i) => `${keySource(keys?.[i] ?? String(i))}: ${sourceOf(item)}`);
    return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
  }
  const list = `[${items.map(sourceOf).join(', ')}]`;
  return kind === 'array' ? list : `new ${kind === 'map' ? 'Map' : 'Set'}(${list})`;
}

function keySource(key: string): string {
  // Unless it is computed, this key sets the prototype.
  if (key === '__proto__') return `[${quote(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key);
}
