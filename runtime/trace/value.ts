/** A recorded value: plain JSON that describes any JavaScript value as it was. */
export type Value = null | boolean | number | string | Atom | Composite;

export const ATOM_KINDS = [
  'undefined',
  /** NaN, the infinities and -0. */
  'number',
  'bigint',
  'symbol',
  'function',
  'date',
  'regexp',
  /** The start of a string that was too long to keep whole. */
  'string',
  /** A property with a getter, which is never invoked. */
  'getter',
  'redacted',
  /** A reference to an object that contains it. */
  'cycle',
  /** An Observable. The text is its class. */
  'stream',
  /** Known by name only: a promise, a DOM node, a window, a Proxy that throws. */
  'opaque',
] as const;

const UNREAD_KINDS: readonly Atom['kind'][] = ['function', 'getter', 'redacted', 'stream', 'opaque'];

/** A value with no parts that JSON cannot write as it is. */
export interface Atom {
  readonly kind: (typeof ATOM_KINDS)[number];
  readonly text: string;
  /** How many characters were left out. */
  readonly more?: number;
}

export const COMPOSITE_KINDS = ['object', 'array', 'map', 'set', 'error'] as const;

/** A value with parts. The items of a map are its entries, each an array of key and value. */
export interface Composite {
  readonly kind: (typeof COMPOSITE_KINDS)[number];
  /** The class, unless it is plain Object or Array. */
  readonly name?: string;
  /** Objects and errors have a key for each item. An error's first key is `message`. */
  readonly keys?: readonly string[];
  readonly items: readonly Value[];
  /** How many items were left out. */
  readonly more?: number;
}

/** No value in a trace nests deeper than this, so recursion over one is safe. */
export const MAX_VALUE_DEPTH = 200;

export const UNDEFINED: Atom = { kind: 'undefined', text: 'undefined' };

/** Stands where a secret was, alone or inside a longer string. */
export const REDACTED_TEXT = '(redacted)';

export function isComposite(value: Value | undefined): value is Composite {
  return typeof value === 'object' && value !== null && 'items' in value;
}

/** The property `key` of a recorded object. */
export function field(value: Value | undefined, key: string): Value | undefined {
  return isComposite(value) ? value.items[value.keys?.indexOf(key) ?? -1] : undefined;
}

/** Whether its record tells it from every other value: nothing was left out, hidden, or known only by name. */
export function isWhole(value: Value): boolean {
  if (typeof value === 'string') return !value.includes(REDACTED_TEXT);
  if (typeof value !== 'object' || value === null) return true;
  if (value.more) return false;
  return isComposite(value) ? value.items.every(isWhole) : !UNREAD_KINDS.includes(value.kind);
}

/** Whether two values were recorded alike. Parts that were left out are not compared. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (a.kind !== b.kind || a.more !== b.more) return false;
  if (!isComposite(a) || !isComposite(b)) return (a as Atom).text === (b as Atom).text;
  return (
    a.name === b.name &&
    a.items.length === b.items.length &&
    a.items.every((item, i) => a.keys?.[i] === b.keys?.[i] && sameValue(item, b.items[i]))
  );
}
