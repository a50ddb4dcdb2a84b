import { storedByMobx } from './reactive.ts';

/* Reading the app's objects without running any of its code. */

/** Stands for a property whose getter was not invoked. */
export const GETTER: unique symbol = Symbol('getter');

/** Node writes these classes in JavaScript, so their getters do not print as native code. */
const WRITTEN_IN_JAVASCRIPT = ['DOMException', 'Event', 'CustomEvent', 'MessageEvent', 'Request', 'Response'];

const { __lookupGetter__: lookUpGetter } = Object.prototype as {
  __lookupGetter__: (this: object, key: PropertyKey) => unknown;
};
const builtInGetters = new WeakMap<object, boolean>();

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** An own property, without running its getter. */
export function ownValue(object: object, key: PropertyKey): unknown {
  const property = Object.getOwnPropertyDescriptor(object, key);
  if (!property?.get) return property?.value;
  const stored = storedByMobx(object, key);
  return stored ? stored.value_ : GETTER;
}

/** An item of a list, without running its getter. The descriptor of an index takes five times as long to get. */
export function itemAt(list: object, index: number): unknown {
  return lookUpGetter.call(list, index) ? ownValue(list, index) : (list as readonly unknown[])[index];
}

/** A property, own or inherited, without running its getter. */
export function inheritedValue(object: object, key: PropertyKey): unknown {
  const holder = holderOf(object, key);
  return holder && ownValue(holder, key);
}

/** A property, running its getter only if that is the platform's own. */
export function platformValue(object: object, key: PropertyKey, receiver = object): unknown {
  const holder = holderOf(object, key);
  const property = holder && Object.getOwnPropertyDescriptor(holder, key);
  if (!property?.get) return property?.value;
  return isBuiltIn(property.get, holder!) ? property.get.call(receiver) : GETTER;
}

/** A form field's `value` or `checked`. Read past the element itself, on which React puts getters of its own. */
export function fieldValue(field: Element, key: 'value' | 'checked'): unknown {
  return platformValue(Object.getPrototypeOf(field) as object, key, field);
}

export function ownKeys(value: object): readonly PropertyKey[] {
  return withSymbols(Object.keys(value), value);
}

/** `keys`, and then the enumerable symbol keys of `value`. */
export function withSymbols(keys: readonly string[], value: object): readonly PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.length === 0) return keys;
  return [...keys, ...symbols.filter((symbol) => Object.prototype.propertyIsEnumerable.call(value, symbol))];
}

export function classOf(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype ? functionName(inheritedValue(prototype, 'constructor')) : undefined;
}

export function functionName(value: unknown): string | undefined {
  const name = typeof value === 'function' ? ownValue(value, 'name') : undefined;
  return typeof name === 'string' && name ? name.slice(0, 100) : undefined;
}

/** A global class, if this platform has it. */
export function platformClass(name: string): (abstract new () => object) | undefined {
  const found = (globalThis as Record<string, unknown>)[name];
  return typeof found === 'function' ? (found as abstract new () => object) : undefined;
}

/** Asked last, because a cross-origin window refuses to show its constructor. */
function isWrittenInJavaScript(prototype: object): boolean {
  const name = functionName(ownValue(prototype, 'constructor')) ?? '';
  return WRITTEN_IN_JAVASCRIPT.includes(name) && platformClass(name)?.prototype === prototype;
}

function isBuiltIn(getter: () => unknown, holder: object): boolean {
  let builtIn = builtInGetters.get(getter);
  if (builtIn === undefined) {
    // A bound function also prints as native code.
    builtIn =
      (/\[native code]\s*}$/.test(Function.prototype.toString.call(getter)) &&
        !getter.name.startsWith('bound ')) ||
      isWrittenInJavaScript(holder);
    builtInGetters.set(getter, builtIn);
  }
  return builtIn;
}

function holderOf(object: object, key: PropertyKey): object | undefined {
  let holder: object | null = object;
  // Bounded, because a Proxy can make up an endless chain of prototypes.
  for (let step = 0; holder && step < 32; step++, holder = Object.getPrototypeOf(holder) as object | null) {
    if (Object.hasOwn(holder, key)) return holder;
  }
  return undefined;
}
