import type { SubscriptionEntry } from '../entries.ts';
import type { ValueEvent } from '../events.ts';
import { family, isA, TAKERS } from './operators.ts';

/**
 * How far a rule looks along a pipeline. Recursive pipelines nest without end, and a bound keeps the cost of a
 * search linear in the size of the recording.
 */
export const REACH = 100;

const PRODUCERS = family('Observable from ajax fromFetch webSocket bindCallback bindNodeCallback');
const JOINS_OF_STREAMS = family('combineLatestAll combineAll zipAll');

/** A subscription and those that it feeds, towards the root. */
export function downstream(entry: SubscriptionEntry): SubscriptionEntry[] {
  const path = [entry];
  for (let next = entry.parent; next && path.length < REACH; next = next.parent) path.push(next);
  return path;
}

/** A subscription and what it reaches through `feeders`, nearest first. */
export function upstream(
  entry: SubscriptionEntry,
  feeders: (entry: SubscriptionEntry) => readonly SubscriptionEntry[] = ({ children }) => children,
): SubscriptionEntry[] {
  const found = [entry];
  for (let i = 0; i < found.length && found.length < REACH; i++) {
    found.push(...feeders(found[i]!).slice(0, REACH - found.length));
  }
  return found;
}

/** The stream that an operator was applied to. */
export function sourceOf({ children, label }: SubscriptionEntry): SubscriptionEntry | undefined {
  // It subscribes to its other inputs first.
  if (label.operator === 'withLatestFrom') return children.at(-1);
  return children.find(({ start }) => start.role === 'source');
}

export function innersOf({ children }: SubscriptionEntry): SubscriptionEntry[] {
  return children.filter(({ start }) => start.role === 'inner');
}

/** The streams that a join combines. */
export function inputsOf(join: SubscriptionEntry): readonly SubscriptionEntry[] {
  return isA(join, JOINS_OF_STREAMS) ? (innersOf(join)[0]?.children ?? []) : join.children;
}

export function isLeaf({ children, internals }: SubscriptionEntry): boolean {
  return children.length === 0 && internals.length === 0;
}

/** Whether it may do work of its own, such as a request: a `new Observable`, a promise, or a nameless source. */
export function isProducer(entry: SubscriptionEntry): boolean {
  const { operator, subject } = entry.label;
  return isLeaf(entry) && !subject && PRODUCERS.has(operator?.split('.')[0] ?? 'Observable');
}

/** Its last value, unless that came during the subscribe call. */
export function lateValue({ start, values }: SubscriptionEntry): ValueEvent | undefined {
  const last = values.at(-1);
  return last && last.time > start.time ? last : undefined;
}

/** Whether its values go to something that wants only one. */
export function isOneShot(entry: SubscriptionEntry): boolean {
  const isFirstValueFrom = entry.root.start.caller?.operator === 'firstValueFrom';
  const takesOne = (below: SubscriptionEntry): boolean =>
    isA(below, TAKERS) && !(Number(below.label.args) > 1);
  return isFirstValueFrom || downstream(entry).some(takesOne);
}

/** Whether its values only signal to an operator, and are not passed on. */
export function isSignal(entry: SubscriptionEntry): boolean {
  return downstream(entry).some(({ start }) => start.role === 'notifier');
}

/** Whether the Elm runtime subscribed to it, for a command or a sub. */
export function isOwned({ root }: SubscriptionEntry): boolean {
  return Boolean(root.start.owner);
}
