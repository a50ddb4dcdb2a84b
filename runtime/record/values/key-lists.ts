/*
 * The keys of objects that serve as tables. No first few keys can be had without listing all, which takes milliseconds
 * for 20,000, and a store's state is read for each subscriber and each action. So long lists are remembered.
 */
import { EMITTED } from './limits.ts';
import { withSymbols } from './properties.ts';

const MANY_KEYS = 200;
/** How many keys may be listed anew at one go, and then in each millisecond: that is about 2% of the thread. */
const BURST = 20_000;
const KEYS_PER_MS = 100;
/** An older list is made anew in any case, or one large table could use up what is allowed for all the others. */
const MAX_AGE_MS = 1000;
/** A list lives as long as its object, outside the buffer's budget. So all are forgotten at this many keys. */
const MAX_REMEMBERED = 500_000;

interface KeyList {
  readonly keys: readonly string[];
  /** If so, the list cannot go out of date. */
  readonly isSealed: boolean;
  readonly madeAt: number;
}

let lists = new WeakMap<object, KeyList>();
let remembered = 0;
let allowance = BURST;
let allowedAt = 0;

/** Whether it had many keys when they were last listed. */
export function hadManyKeys(object: object): boolean {
  return listOf(object) !== undefined;
}

/** The string keys of an object as they are now. */
export function listKeys(object: object): readonly string[] {
  const keys = Object.keys(object);
  if (keys.length > MANY_KEYS) remember(object, keys);
  return keys;
}

/**
 * An earlier list of a large object's keys, if listing them anew is needless or has lately cost too much. It may lack
 * keys that were added since, but those at its start, which a copy shows, are all still there.
 */
export function earlierKeys(object: object): readonly string[] | undefined {
  const list = listOf(object);
  if (!list || list.isSealed) return list?.keys;
  const now = performance.now();
  if (hasAllowance(now) || Math.abs(now - list.madeAt) >= MAX_AGE_MS) return undefined;
  for (let i = 0; i < EMITTED.width; i++) if (!Object.hasOwn(object, list.keys[i]!)) return undefined;
  return list.keys;
}

/** The string keys of an object of which only the start will be read. */
export function recentStringKeys(object: object): readonly string[] {
  return earlierKeys(object) ?? listKeys(object);
}

/** The same with its symbols. A large one's, which come last, are left out. */
export function recentKeys(object: object): readonly PropertyKey[] {
  const keys = recentStringKeys(object);
  return keys.length > MANY_KEYS ? keys : withSymbols(keys, object);
}

/** Asked of every object that is recorded, so an app with no large one is spared the look-up. */
function listOf(object: object): KeyList | undefined {
  return remembered > 0 ? lists.get(object) : undefined;
}

function remember(object: object, keys: readonly string[]): void {
  if (lists.has(object)) allowance -= keys.length;
  else if ((remembered += keys.length) > MAX_REMEMBERED) [lists, remembered] = [new WeakMap(), keys.length];
  lists.set(object, { keys, isSealed: Object.isSealed(object), madeAt: performance.now() });
}

function hasAllowance(now: number): boolean {
  // Fake timers can set the clock back.
  allowance = Math.min(allowance + Math.abs(now - allowedAt) * KEYS_PER_MS, BURST);
  allowedAt = now;
  return allowance > 0;
}
