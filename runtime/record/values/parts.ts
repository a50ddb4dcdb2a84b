import { UNDEFINED, type Atom } from '../../trace/value.ts';
import { withoutNumber, withoutUnderscores } from './class-names.ts';
import { EntryParts, IndexedParts, KeyedParts, MapEntry, type Opener, type Parts } from './part-lists.ts';
import { opaque, platformOpener } from './platform-parts.ts';
import { classOf, functionName, GETTER, ownKeys, platformValue } from './properties.ts';
import { contentsOfMobx, rawOf } from './reactive.ts';
import type { Redaction } from './redaction.ts';
import { shortFormOf } from './short-forms.ts';

const TypedArray = Object.getPrototypeOf(Uint8Array) as abstract new () => ArrayLike<unknown>;

/** By prototype: finding out what a class is takes far longer than opening one instance. */
const openers = new WeakMap<object, Opener>();

/** Describes a value that is not an object and that JSON cannot write. */
export function atomOf(value: unknown): Atom {
  if (value === GETTER) return { kind: 'getter', text: '(getter)' };
  switch (typeof value) {
    case 'number':
      return { kind: 'number', text: Object.is(value, -0) ? '-0' : String(value) };
    case 'bigint':
      return { kind: 'bigint', text: BigInt.asIntN(4096, value) === value ? `${value}n` : '(huge BigInt)' };
    case 'symbol':
      return { kind: 'symbol', text: String(value) };
    case 'function':
      return { kind: 'function', text: `ƒ ${functionName(value) ?? ''}()` };
    default:
      return UNDEFINED;
  }
}

/** Opens an object, or describes it if it has no parts to show. `keysOf` is for plain ones. Throws where a Proxy does. */
export function partsOf(given: object, redaction: Redaction, keysOf = ownKeys): Parts | Atom {
  if (isWindow(given)) return opaque(Object.getPrototypeOf(given) ? 'Window' : 'Window (cross-origin)');
  const raw = rawOf(given);
  const value = contentsOfMobx(raw) ?? raw;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null)
    return new KeyedParts('object', undefined, value, keysOf(value), true);
  if (Array.isArray(value)) {
    const name = prototype === Array.prototype ? 'Array' : classOf(value);
    return new IndexedParts(name === 'Array' ? undefined : name, value, value.length);
  }
  let opener = openers.get(prototype);
  if (!opener) openers.set(prototype, (opener = openerFor(value)));
  return opener(value, redaction);
}

/** The result outlives `sample`, so none of these functions may refer to it. */
function openerFor(sample: object): Opener {
  const name = withoutUnderscores(classOf(sample) ?? '') || undefined;
  return (
    languageOpener(sample, name) ?? platformOpener(sample, name) ?? classOpener(name, isError(sample, name))
  );
}

function languageOpener(sample: object, name: string | undefined): Opener | undefined {
  if (sample instanceof MapEntry) return (entry) => new IndexedParts(undefined, (entry as MapEntry).pair, 2);
  if (sample instanceof TypedArray)
    return (list) => new IndexedParts(name, list, native(TypedArray.prototype, 'length', list));
  if (sample instanceof Map)
    return (map) =>
      new EntryParts('map', name, native(Map.prototype, 'size', map), () => Map.prototype.entries.call(map));
  if (sample instanceof Set)
    return (set) =>
      new EntryParts('set', name, native(Set.prototype, 'size', set), () => Set.prototype.values.call(set));
  if (sample instanceof Date) return describeDate;
  if (sample instanceof RegExp)
    return (pattern) => ({ kind: 'regexp', text: String(new RegExp(pattern as RegExp)) });
  if (sample instanceof ArrayBuffer)
    return (bytes) => opaque(`ArrayBuffer(${native(ArrayBuffer.prototype, 'byteLength', bytes)})`);
  if (sample instanceof Promise || sample instanceof WeakMap || sample instanceof WeakSet)
    return () => opaque(name);
  // The fields of a stream or a subscription are RxJS's machinery, and say nothing.
  if ('_trySubscribe' in sample) {
    const stream: Atom = { kind: 'stream', text: withoutNumber(name ?? '') || 'Observable' };
    return () => stream;
  }
  return '_parentage' in sample ? () => opaque(name) : undefined;
}

function classOpener(className: string | undefined, ofErrors: boolean): Opener {
  const name = className === 'Object' ? undefined : className;
  const whole: Opener = ofErrors
    ? (error) => errorParts(error, name)
    : (value) => new KeyedParts('object', name, value, ownKeys(value), className === 'Object');
  const short = shortFormOf(className ?? '');
  if (!short) return whole;
  const kind = short.fields[0] === 'message' ? 'error' : 'object';
  return (value, redaction) => {
    const keys = short.fields.filter((key) => Object.hasOwn(value, key));
    // Without the first field, it is the app's own class of the same name.
    return keys[0] === short.fields[0]
      ? new KeyedParts(kind, short.name, value, keys, true, platformValue)
      : whole(value, redaction);
  };
}

/** An error from another frame is no instance of this one's `Error`. */
function isError(value: object, name: string | undefined): boolean {
  return (
    value instanceof Error || (name !== undefined && name.endsWith('Error') && Object.hasOwn(value, 'stack'))
  );
}

function errorParts(error: object, className: string | undefined): Parts {
  const name = platformValue(error, 'name');
  // The engine writes a stack when it is first read, and would run a getter of the name or the message to do so.
  const safeStack = name !== GETTER && platformValue(error, 'message') !== GETTER;
  const hidden = ['cause', 'errors', 'stack'].filter((key) => key in error && (safeStack || key !== 'stack'));
  const keys = [...new Set(['message', ...ownKeys(error), ...hidden])].filter((key) => key !== 'name');
  const shownName = typeof name === 'string' && name !== 'Error' ? name : className;
  return new KeyedParts('error', shownName, error, keys, true, platformValue);
}

function describeDate(date: object): Atom {
  const time = Date.prototype.getTime.call(date);
  return { kind: 'date', text: Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString() };
}

function native(prototype: object, key: string, value: object): number {
  return Reflect.get(prototype, key, value) as number;
}

/** `window` is one of the few own properties that even a cross-origin window shows. */
function isWindow(value: object): boolean {
  return Object.hasOwn(value, 'window') && platformValue(value, 'window') === value;
}
