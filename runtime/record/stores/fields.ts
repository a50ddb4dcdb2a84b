import { isObject, ownValue } from '../values/properties.ts';

/** An own property of any value of the app's. It runs no getter, and does not throw where a Proxy does. */
export function fieldOf(value: unknown, key: string): unknown {
  try {
    return isObject(value) ? ownValue(value, key) : undefined;
  } catch {
    return undefined;
  }
}
