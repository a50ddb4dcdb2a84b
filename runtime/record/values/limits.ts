/** How much of a value is taken. */
export interface Limits {
  readonly depth: number;
  /** Items of one object or collection. */
  readonly width: number;
  /** An instance of a class with more fields than this is known by its class alone. */
  readonly instanceWidth: number;
  /** Characters of one string. */
  readonly text: number;
  /** The whole, roughly in characters of JSON. */
  readonly size: number;
  /** Whether a list of objects that has no room to be whole ends as early as it may. */
  readonly shortLists?: boolean;
}

/** For what streams emit, and for messages, commands and subs: taken on the app's hot path. */
export const EMITTED: Limits = { depth: 5, width: 50, instanceWidth: Infinity, text: 1000, size: 4000 };

/** For a subscription that has had many values. A list that it repeats would be read again at each step, for each one. */
export const BUSY: Limits = { ...EMITTED, shortLists: true };

/** For values inside a library, such as a router's, which are large, many and seldom looked at. */
export const IN_LIBRARY: Limits = { depth: 2, width: 6, instanceWidth: 12, text: 100, size: 120 };

/** For models: taken only for a reader, and only where they changed. */
export const MODEL: Limits = {
  depth: 64,
  width: 100_000,
  instanceWidth: Infinity,
  text: 100_000,
  size: 24_000_000,
};
