/** Reading the app's values must not make its running effect depend on them. This file knows Vue and MobX. */

interface MobxGlobals {
  trackingDerivation: unknown;
}

interface MobxAdministration {
  values_?: Map<PropertyKey, { value_: unknown }> | unknown[];
  data_?: unknown;
}

let mobx: MobxGlobals | undefined;

/** Called when the clock moves, not for each value. Reading a missing global is slow: a window searches its elements. */
export function lookForMobx(): void {
  const host = globalThis as { __mobxGlobals?: MobxGlobals };
  mobx = Object.hasOwn(host, '__mobxGlobals') ? host.__mobxGlobals : undefined;
}

/** Whether a MobX reaction is collecting its dependencies. */
export function isTracking(): boolean {
  return mobx?.trackingDerivation != null;
}

export function untracked<In, Out>(read: (input: In) => Out, input: In): Out {
  if (!mobx?.trackingDerivation) return read(input);
  const { trackingDerivation } = mobx;
  mobx.trackingDerivation = null;
  try {
    return read(input);
  } finally {
    mobx.trackingDerivation = trackingDerivation;
  }
}

/** Whether this may be a Vue proxy. */
export function isVueProxy(value: object): boolean {
  return (value as { __v_raw?: unknown }).__v_raw !== undefined;
}

/** The object behind a Vue proxy, which answers this one key without tracking. Any other object is itself. */
export function rawOf<T extends object>(value: T): T {
  const raw = (value as { __v_raw?: T }).__v_raw;
  // Check the class: a mock that answers every key would pass for a reactive proxy.
  if (typeof raw !== 'object' || !raw || Object.getPrototypeOf(raw) !== Object.getPrototypeOf(value))
    return value;
  return (raw as { __v_raw?: T }).__v_raw ?? raw;
}

function administrationOf(value: object): MobxAdministration | undefined {
  const key =
    mobx && Object.getOwnPropertySymbols(value).find((s) => s.description === 'mobx administration');
  return key && (Object.getOwnPropertyDescriptor(value, key)?.value as MobxAdministration);
}

/** What a MobX getter would return, read from where MobX keeps it. */
export function storedByMobx(value: object, key: PropertyKey): { value_: unknown } | undefined {
  const stored = administrationOf(value)?.values_;
  const box = stored instanceof Map ? stored.get(key) : undefined;
  // A computed value is stale unless something observes it.
  return box && !('derivation' in box) ? box : undefined;
}

/** The plain contents of a MobX array, map or set. */
export function contentsOfMobx(value: object): object | undefined {
  if (!mobx) return undefined;
  if (Array.isArray(value)) return administrationOf(value)?.values_;
  const data: unknown = Object.getOwnPropertyDescriptor(value, 'data_')?.value;
  if (!(data instanceof Map || data instanceof Set) || !administrationOf(value)) return undefined;
  if (data instanceof Set) return data;
  return new Map(Array.from(data as Map<unknown, { value_: unknown }>, ([key, box]) => [key, box.value_]));
}
