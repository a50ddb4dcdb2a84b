import { field, isComposite, type Composite, type Value } from './value.ts';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** A value on one line, much as it would be written, in at most `width` characters. */
export function preview(value: Value, width = 80): string {
  const text = write(value, width);
  return text.length > width ? `${text.slice(0, width - 1)}…` : text;
}

/** What to call a message, command or sub: its `type`, `kind`, `tag`, `id` or class, else its preview. */
export function typeOf(value: Value): string {
  if (typeof value === 'string') return value.slice(0, 80);
  for (const key of ['type', 'kind', 'tag', '_tag', 'id']) {
    const type = field(value, key);
    if (typeof type === 'string') return type.slice(0, 80);
  }
  return (isComposite(value) && value.name) || preview(value, 40);
}

/** Writes little more than `room` characters, however large the value. */
function write(value: Value, room: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, Math.max(room, 0)));
  if (typeof value !== 'object' || value === null) return String(value);
  if (!isComposite(value)) {
    return value.kind === 'string' ? `${write(value.text, room).slice(0, -1)}…"` : value.text;
  }
  const message = value.kind === 'error' ? field(value, 'message') : undefined;
  if (typeof message === 'string')
    return `${value.name ?? 'Error'}: ${message.slice(0, room).replace(/\s+/g, ' ')}`;

  let text = `${value.name ? `${value.name} ` : ''}${value.kind === 'array' ? '[' : '{'}`;
  for (let i = 0; i < value.items.length && text.length <= room; i++) {
    text += (i ? ', ' : '') + writeItem(value, i, room - text.length);
  }
  if (value.more) text += value.items.length ? ', …' : '…';
  return text + (value.kind === 'array' ? ']' : '}');
}

function writeItem({ kind, keys, items }: Composite, i: number, room: number): string {
  const item = items[i]!;
  if (kind === 'map' && isComposite(item) && item.items.length === 2) {
    return item.items.map((part) => write(part, room)).join(' => ');
  }
  const key = keys?.[i];
  if (key === undefined) return write(item, room);
  return `${IDENTIFIER.test(key) ? key : write(key, room)}: ${write(item, room - key.length)}`;
}
