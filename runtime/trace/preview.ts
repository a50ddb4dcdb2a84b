import { field, isComposite, REDACTED_TEXT, type Composite, type Value } from './value.ts';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
/** An action's type as NgRx and Redux Toolkit spell it: `[Books] Search`, `books/search`. */
const ACTION_TYPE = /^(?:\[[^\]\n]+] ?\S[^\n]*|@*[\w-]+(?:\/[\w-]+)+)$/;
const MEDIA_TYPE = /^(?:application|audio|font|image|text|video)\//;

/** For the classes that apps emit most, the fields that say it all. They are written with no keys. */
const HEADLINES: readonly (readonly [className: RegExp, fields: readonly string[]])[] = [
  [/^Http(?:Header)?Response$/, ['status', 'body']],
  [/^AjaxResponse$/, ['status', 'response']],
  [/^HttpRequest$/, ['method', 'urlWithParams', 'body']],
  [/^Navigation(?:Start|End|Cancel|Error|Skipped)$/, ['url', 'reason', 'error']],
  [/^(?:RoutesRecognized|(?:GuardsCheck|Resolve)(?:Start|End)|RouterStateSnapshot)$/, ['url']],
  [/^ValueChangeEvent$/, ['value']],
  [/^StatusChangeEvent$/, ['status']],
];

/** A value on one line, much as it would be written, in at most `width` characters. */
export function preview(value: Value, width = 80): string {
  const text = write(value, width);
  return text.length > width ? `${text.slice(0, width - 1)}…` : text;
}

/** What to call a message, command or sub: the type that it states, else its preview. */
export function typeOf(value: Value): string {
  return statedTypeOf(value) ?? preview(value, 40);
}

/** A string itself, or an object's `type`, `kind`, `tag`, `id` or class. */
export function statedTypeOf(value: Value): string | undefined {
  if (typeof value === 'string') return value.slice(0, 80);
  for (const key of ['type', 'kind', 'tag', '_tag', 'id']) {
    const type = field(value, key);
    if (typeof type === 'string') return type.slice(0, 80);
  }
  return (isComposite(value) && value.name) || undefined;
}

/** Writes little more than `room` characters, however large the value. */
function write(value: Value, room: number): string {
  if (value === REDACTED_TEXT) return value;
  if (typeof value === 'string') return JSON.stringify(value.slice(0, Math.max(room, 0)));
  if (typeof value !== 'object' || value === null) return String(value);
  if (!isComposite(value)) {
    return value.kind === 'string' ? `${write(value.text, room).slice(0, -1)}…"` : value.text;
  }
  const message = value.kind === 'error' ? field(value, 'message') : undefined;
  if (typeof message === 'string')
    return `${value.name ?? 'Error'}: ${message.slice(0, room).replace(/\s+/g, ' ')}`;
  return writeHeadline(value, room) ?? writeAction(value, room) ?? writeItems(value, room);
}

/** `HttpResponse 200 {id: 1}`, `NavigationEnd "/home"`. */
function writeHeadline(value: Composite, room: number): string | undefined {
  const { name } = value;
  const fields = name === undefined ? undefined : HEADLINES.find(([className]) => className.test(name))?.[1];
  if (!fields || field(value, fields[0]!) === undefined) return undefined;
  const parts = fields
    .map((key) => field(value, key))
    .filter((part, i) => part !== undefined && (i === 0 || part !== null));
  return [name, ...parts.map((part) => write(part!, room))].join(' ');
}

/** `[Books] Search {query: "fox"}`. NgRx puts the type last, where a short preview would never reach it. */
function writeAction(value: Composite, room: number): string | undefined {
  const type = field(value, 'type');
  if (value.name || typeof type !== 'string' || !ACTION_TYPE.test(type) || MEDIA_TYPE.test(type))
    return undefined;
  const at = value.keys!.indexOf('type');
  const isOther = (_: unknown, i: number): boolean => i !== at;
  const rest = { ...value, keys: value.keys!.filter(isOther), items: value.items.filter(isOther) };
  return rest.items.length > 0 || rest.more ? `${type} ${writeItems(rest, room - type.length)}` : type;
}

function writeItems(value: Composite, room: number): string {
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
