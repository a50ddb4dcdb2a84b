import type { Atom } from '../../trace/value.ts';
import { isNamedKey, isSecretEvent } from '../secrets/secret-fields.ts';
import { EntryParts, KeyedParts, WITHHELD, type Opener, type Parts } from './part-lists.ts';
import { fieldValue, platformClass, platformValue } from './properties.ts';
import type { Redaction } from './redaction.ts';

/* The web platform's objects, which keep their data behind getters. */

const EVENT_FIELDS = ['type', 'target', 'key', 'button', 'clientX', 'clientY', 'data', 'detail', 'code'];
/** These spell out what is typed. */
const TYPING_FIELDS = new Set<PropertyKey>(['key', 'code', 'data', 'value']);
const FIELDS = new Map([
  ['Response', ['status', 'statusText', 'ok', 'url']],
  ['Request', ['method', 'url', 'headers']],
]);
const ENTRY_LISTS = ['Headers', 'FormData', 'URLSearchParams'];

/** How to open instances of this object's class, if it is one of the platform's. */
export function platformOpener(sample: object, name: string | undefined): Opener | undefined {
  if (isNode(sample)) return (node) => opaque(describeNode(node) ?? name);
  if (is(sample, 'Event')) return (event, redaction) => eventParts(event as Event, name, redaction);
  if (is(sample, 'URL'))
    return (url) => opaque(`URL ${Reflect.get(URL.prototype, 'href', url).split(/[?#]/)[0]}`);
  // The name is asked first, since Node loads these classes when they are first looked up.
  const fields = FIELDS.get(name ?? '');
  if (fields && is(sample, name!))
    return (value) => new KeyedParts('object', name, value, fields, true, platformValue);
  if (!name || !ENTRY_LISTS.includes(name) || !is(sample, name)) return undefined;
  const { entries } = platformClass(name)!.prototype as Headers;
  return (list) => {
    const all = [...entries.call(list)];
    return new EntryParts('map', name, all.length, () => all.values());
  };
}

export function opaque(text = 'Object'): Atom {
  return { kind: 'opaque', text };
}

export function isNode(value: object): boolean {
  return is(value, 'Node');
}

function eventParts(event: Event, name: string | undefined, redaction: Redaction): Parts {
  const keys = EVENT_FIELDS.filter((key) => key in event);
  const [type, target] = [platformValue(event, 'type'), platformValue(event, 'target') as Element | null];
  const field = (type === 'input' || type === 'change') && isField(target) ? target : undefined;
  if (field) keys.splice(2, 0, field.getAttribute('type') === 'checkbox' ? 'checked' : 'value');
  const isSecret =
    redaction.enabled &&
    (field || 'key' in event || 'data' in event) &&
    isSecretEvent(event, redaction) &&
    !isNamedKey(platformValue(event, 'key'));
  return new KeyedParts('object', name, event, keys, true, (_, key) => {
    if (isSecret && TYPING_FIELDS.has(key)) return WITHHELD;
    return key === 'value' || key === 'checked' ? fieldValue(field!, key) : platformValue(event, key);
  });
}

function isField(target: object | null): target is HTMLInputElement {
  return (
    target !== null &&
    ['HTMLInputElement', 'HTMLTextAreaElement', 'HTMLSelectElement'].some((name) => is(target, name))
  );
}

function describeNode(node: object): string | undefined {
  const [tag, id] = ['localName', 'id'].map((key) => platformValue(node, key));
  return typeof tag === 'string' ? `<${tag}${typeof id === 'string' && id ? `#${id}` : ''}>` : undefined;
}

function is(value: object, className: string): boolean {
  const type = platformClass(className);
  return type !== undefined && value instanceof type;
}
