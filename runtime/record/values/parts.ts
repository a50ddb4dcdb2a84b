import { UNDEFINED, type Atom, type Composite } from '../../trace/value.ts';
import { contentsOfMobx, rawOf, storedByMobx } from './reactive.ts';

/** Stands for a property whose getter was not invoked. */
const GETTER: unique symbol = Symbol('getter');

/** An entry of a Map, which is opened like an array of two. */
export class MapEntry {
  constructor(readonly pair: readonly [unknown, unknown]) {}
}

/** An object, opened one level without running any of the app's getters or iterators. */
export interface Parts {
  readonly kind: Composite['kind'];
  readonly name: string | undefined;
  readonly size: number;
  readonly keys?: readonly PropertyKey[];
  /** The real parts from `start` up to `end`. */
  slice(start: number, end: number): unknown[];
}

const EVENT_FIELDS = ['type', 'target', 'key', 'button', 'clientX', 'clientY', 'data', 'detail', 'code'];
const RESPONSE_FIELDS = ['status', 'statusText', 'ok', 'url'];
const TypedArray = Object.getPrototypeOf(Uint8Array) as abstract new () => ArrayLike<unknown>;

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

/** Opens an object, or describes it if it has no parts to show. Throws where a Proxy does. */
export function partsOf(given: object): Parts | Atom {
  if (isWindow(given)) return opaque(Object.getPrototypeOf(given) ? 'Window' : 'Window (cross-origin)');
  const raw = rawOf(given);
  const value = contentsOfMobx(raw) ?? raw;
  if (Object.getPrototypeOf(value) === Object.prototype)
    return keyed('object', undefined, value, ownKeys(value));
  if (value instanceof MapEntry) return listed('array', undefined, 2, () => value.pair.values());

  const name = classOf(value);
  if (Array.isArray(value)) return indexed(name === 'Array' ? undefined : name, value, value.length);
  if (value instanceof TypedArray) return indexed(name, value, native(TypedArray.prototype, 'length', value));
  if (value instanceof Map) {
    const entries = listed('map', name, native(Map.prototype, 'size', value), () =>
      Map.prototype.entries.call(value),
    );
    return {
      ...entries,
      slice: (...range) => entries.slice(...range).map((pair) => new MapEntry(pair as [0, 0])),
    };
  }
  if (value instanceof Set) {
    return listed('set', name, native(Set.prototype, 'size', value), () => Set.prototype.values.call(value));
  }
  if (value instanceof Date) {
    const time = Date.prototype.getTime.call(value);
    return { kind: 'date', text: Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString() };
  }
  if (value instanceof RegExp) return { kind: 'regexp', text: String(new RegExp(value)) };
  if (value instanceof Error || (name?.endsWith('Error') && Object.hasOwn(value, 'stack')))
    return errorParts(value, name);
  if (value instanceof ArrayBuffer)
    return opaque(`ArrayBuffer(${native(ArrayBuffer.prototype, 'byteLength', value)})`);
  if (value instanceof Promise || value instanceof WeakMap || value instanceof WeakSet) return opaque(name);
  // A stream's own fields are RxJS's machinery, and say nothing.
  if ('_trySubscribe' in value || '_parentage' in value) return opaque(name);
  if (is(value, 'Node')) return opaque(describeNode(value, name));
  if (is(value, 'URL')) return opaque(`URL ${native<string>(URL.prototype, 'href', value).split(/[?#]/)[0]}`);
  if (is(value, 'Event')) return platformParts(value, name, EVENT_FIELDS);
  if (name === 'Response' && is(value, name)) return platformParts(value, name, RESPONSE_FIELDS);
  return keyed('object', name === 'Object' ? undefined : name, value, ownKeys(value));
}

/** An own property, without running its getter. */
export function ownValue(object: object, key: PropertyKey): unknown {
  const property = Object.getOwnPropertyDescriptor(object, key);
  if (!property?.get) return property?.value;
  const stored = storedByMobx(object, key);
  return stored ? stored.value_ : GETTER;
}

/** A property, own or inherited, without running its getter. */
export function inheritedValue(object: object, key: PropertyKey): unknown {
  const holder = holderOf(object, key);
  return holder && ownValue(holder, key);
}

export function classOf(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype ? functionName(inheritedValue(prototype, 'constructor')) : undefined;
}

function holderOf(object: object, key: PropertyKey): object | undefined {
  let holder: object | null = object;
  // Bounded, because a Proxy can make up an endless chain of prototypes.
  for (let step = 0; holder && step < 32; step++, holder = Object.getPrototypeOf(holder) as object | null) {
    if (Object.hasOwn(holder, key)) return holder;
  }
  return undefined;
}

function functionName(value: unknown): string | undefined {
  const name = typeof value === 'function' ? ownValue(value, 'name') : undefined;
  return typeof name === 'string' && name ? name.slice(0, 100) : undefined;
}

function ownKeys(value: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(value);
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (Object.prototype.propertyIsEnumerable.call(value, symbol)) keys.push(symbol);
  }
  return keys;
}

function keyed(
  kind: Parts['kind'],
  name: string | undefined,
  value: object,
  keys: readonly PropertyKey[],
  read: (value: object, key: PropertyKey) => unknown = ownValue,
): Parts {
  return {
    kind,
    name,
    size: keys.length,
    keys,
    slice: (start, end) => keys.slice(start, end).map((key) => read(value, key)),
  };
}

function indexed(name: string | undefined, value: object, size: number): Parts {
  const slice = (start: number, end: number): unknown[] => {
    const items = [];
    for (let i = start; i < end && i < size; i++) items.push(ownValue(value, i));
    return items;
  };
  return { kind: 'array', name, size, slice };
}

function listed(
  kind: Parts['kind'],
  name: string | undefined,
  size: number,
  iterate: () => Iterator<unknown>,
): Parts {
  const slice = (start: number, end: number): unknown[] => {
    const items = [];
    const iterator = iterate();
    for (let i = 0; i < end && i < size; i++) {
      const item: unknown = iterator.next().value;
      if (i >= start) items.push(item);
    }
    return items;
  };
  return { kind, name, size, slice };
}

function errorParts(error: object, className: string | undefined): Parts {
  const name = platformValue(error, 'name');
  // The engine writes a stack when it is first read, and would run a getter of the name or the message to do so.
  const safeStack = name !== GETTER && platformValue(error, 'message') !== GETTER;
  const hidden = ['cause', 'errors', 'stack'].filter((key) => key in error && (safeStack || key !== 'stack'));
  const keys = [...new Set(['message', ...ownKeys(error), ...hidden])].filter((key) => key !== 'name');
  return keyed(
    'error',
    typeof name === 'string' && name !== 'Error' ? name : className,
    error,
    keys,
    platformValue,
  );
}

function platformParts(value: object, name: string | undefined, fields: readonly string[]): Parts {
  return keyed(
    'object',
    name,
    value,
    fields.filter((key) => key in value),
    platformValue,
  );
}

/** A property, running its getter only if that is the platform's own. */
function platformValue(object: object, key: PropertyKey): unknown {
  const holder = holderOf(object, key);
  const property = holder && Object.getOwnPropertyDescriptor(holder, key);
  if (!property?.get) return property?.value;
  // Node writes these classes in JavaScript. A bound function also prints as native code.
  const builtIn =
    ['DOMException', 'Event', 'CustomEvent', 'Response'].some(
      (name) => platformClass(name)?.prototype === holder,
    ) ||
    (/\[native code]\s*}$/.test(Function.prototype.toString.call(property.get)) &&
      !property.get.name.startsWith('bound '));
  return builtIn ? property.get.call(object) : GETTER;
}

function describeNode(node: object, className: string | undefined): string | undefined {
  const [tag, id] = ['localName', 'id'].map((key) => platformValue(node, key));
  return typeof tag === 'string' ? `<${tag}${typeof id === 'string' && id ? `#${id}` : ''}>` : className;
}

function native<T = number>(prototype: object, key: string, value: object): T {
  return Reflect.get(prototype, key, value) as T;
}

function platformClass(name: string): (abstract new () => object) | undefined {
  return (globalThis as Record<string, unknown>)[name] as (abstract new () => object) | undefined;
}

function is(value: object, className: string): boolean {
  const type = platformClass(className);
  return typeof type === 'function' && value instanceof type;
}

/** `window` is one of the few own properties that even a cross-origin window shows. */
function isWindow(value: object): boolean {
  return Object.hasOwn(value, 'window') && platformValue(value, 'window') === value;
}

function opaque(text = 'Object'): Atom {
  return { kind: 'opaque', text };
}
