/**
 * The tree of subscriptions as the rules walk it. Unlike the views, they look inside a library's call, since a
 * `takeUntil` or a Subject matters wherever it is. The inside of an RxJS operator stays hidden.
 */
import type { RequestEntry, StreamEntry, SubscriptionEntry } from '../entries.ts';
import type { ValueEvent } from '../events.ts';
import { append, getOrAdd, openAmong } from './lists.ts';
import { family, isA, SHARES, TAKERS } from './operators.ts';

/**
 * How far a rule looks along a pipeline. Recursive pipelines nest without end, and a bound keeps the cost of a
 * diagnosis linear in the size of the recording.
 */
export const REACH = 100;

const PRODUCERS = family('Observable from ajax fromFetch webSocket bindCallback bindNodeCallback');
const JOINS_OF_STREAMS = family('combineLatestAll combineAll zipAll');
const HTTP_CALL = /http\w*\.(?:get|post|put|patch|delete|head|options|request|jsonp)$/i;
const NONE: readonly SubscriptionEntry[] = [];

/** The library call that it is, or is inside of. */
function libraryCallOf(entry: SubscriptionEntry): SubscriptionEntry | undefined {
  const call = entry.start.internal ? entry.parent : entry;
  return call?.label.call === undefined ? undefined : call;
}

/** The subscription that it feeds. */
export function parentOf({ parent, directParent }: SubscriptionEntry): SubscriptionEntry | undefined {
  return parent?.label.call === undefined ? parent : directParent;
}

interface CallInside {
  internalsRead: number;
  childrenRead: number;
  readonly childrenOf: Map<SubscriptionEntry | undefined, SubscriptionEntry[]>;
}

const callInsides = new WeakMap<SubscriptionEntry, CallInside>();

/** Those that feed it, oldest first. The list grows in place. */
export function childrenOf(entry: SubscriptionEntry): readonly SubscriptionEntry[] {
  const call = libraryCallOf(entry);
  if (!call?.internals.length) return entry.children;
  const { internals, children } = call;
  const inside = getOrAdd(callInsides, call, (): CallInside => ({
    internalsRead: 0,
    childrenRead: 0,
    childrenOf: new Map(),
  }));
  if (inside.internalsRead < internals.length || inside.childrenRead < children.length) {
    const added = internals.slice(inside.internalsRead).concat(children.slice(inside.childrenRead));
    for (const child of added.sort((a, b) => a.id - b.id))
      append(inside.childrenOf, child.directParent, child);
    inside.internalsRead = internals.length;
    inside.childrenRead = children.length;
  }
  return inside.childrenOf.get(entry) ?? NONE;
}

const connections = new WeakMap<StreamEntry, { read: number; readonly found: SubscriptionEntry[] }>();

/** The open subscriptions that feed it. A share is fed by one, whichever of its subscribers made that. */
export function openFeedersOf(entry: SubscriptionEntry): readonly SubscriptionEntry[] {
  if (!isA(entry, SHARES)) return openAmong(childrenOf(entry));
  const { subscriptions } = entry.stream;
  const known = getOrAdd(connections, entry.stream, () => ({ read: 0, found: [] }));
  for (const share of subscriptions.slice(known.read)) {
    const connection = connectionOf(share);
    if (connection && connection !== known.found.at(-1)) known.found.push(connection);
  }
  // Read the newest subscription again next time: the share may not have subscribed to its source yet.
  known.read = subscriptions.length - 1;
  return openAmong(known.found);
}

/** A share's subscription to its source, if this subscriber was the one to make it. */
export function connectionOf(share: SubscriptionEntry): SubscriptionEntry | undefined {
  // Inside a library call, the share's own Subject is listed too, and comes before the source.
  return childrenOf(share)[libraryCallOf(share) ? 1 : 0];
}

/** A subscription and those that it feeds, towards the root. */
export function downstream(entry: SubscriptionEntry): SubscriptionEntry[] {
  const path = [entry];
  for (let next = parentOf(entry); next && path.length < REACH; next = parentOf(next)) path.push(next);
  return path;
}

/** A subscription and what it reaches through `feedersOf`, nearest first. */
export function upstream(
  entry: SubscriptionEntry,
  feedersOf: (entry: SubscriptionEntry) => readonly SubscriptionEntry[] = childrenOf,
): SubscriptionEntry[] {
  const found = [entry];
  for (let i = 0; i < found.length && found.length < REACH; i++) {
    found.push(...feedersOf(found[i]!).slice(0, REACH - found.length));
  }
  return found;
}

/** A subscription and where its values come from: no notifiers, and no inner streams. */
export function sourcesOf(entry: SubscriptionEntry): SubscriptionEntry[] {
  return upstream(entry, (below) =>
    (below.label.operator === 'withLatestFrom'
      ? childrenOf(below).slice(-1)
      : childrenOf(below).slice(0, 8)
    ).filter(({ start }) => start.role === 'source'),
  );
}

/** The stream that an operator was applied to. */
export function sourceOf(entry: SubscriptionEntry): SubscriptionEntry | undefined {
  const children = childrenOf(entry);
  // `withLatestFrom` subscribes to its arguments first, and to its source last.
  if (entry.label.operator === 'withLatestFrom') return children.at(-1);
  return children.find(({ start }) => start.role === 'source');
}

export function notifierOf(entry: SubscriptionEntry): SubscriptionEntry | undefined {
  const [first] = childrenOf(entry);
  return first?.start.role === 'notifier' ? first : undefined;
}

/** How many inner streams a flattening operator has started. They follow its source among its children. */
export function innerCount(flattener: SubscriptionEntry): number {
  return Math.max(childrenOf(flattener).length - 1, 0);
}

/** The last `count` inner streams of a flattening operator, oldest first. */
export function latestInners(flattener: SubscriptionEntry, count: number): SubscriptionEntry[] {
  return childrenOf(flattener)
    .slice(-count)
    .filter(({ start }) => start.role === 'inner');
}

/** The streams that a join combines. */
export function inputsOf(join: SubscriptionEntry): readonly SubscriptionEntry[] {
  if (!isA(join, JOINS_OF_STREAMS)) return childrenOf(join);
  const [combined] = latestInners(join, 1);
  return combined ? childrenOf(combined) : NONE;
}

export function isLeaf(entry: SubscriptionEntry): boolean {
  return entry.internals.length === 0 && childrenOf(entry).length === 0;
}

/** Whether it may do work of its own, such as a request: a `new Observable`, a promise, or a nameless source. */
export function isProducer(entry: SubscriptionEntry): boolean {
  const { operator, args = '', subject } = entry.label;
  if (operator === 'from' && /^(?:array$|iterable$|\[)/.test(args)) return false;
  return !subject && isLeaf(entry) && PRODUCERS.has(operator?.split('.')[0] ?? 'Observable');
}

/** Whether it is the app's call to an HTTP client, whose interceptors run inside it. */
export function isHttpCall({ label }: Pick<SubscriptionEntry, 'label'>): boolean {
  return label.call !== undefined && HTTP_CALL.test(label.call);
}

/** The first request that was made for it. */
export function requestOf(entry: SubscriptionEntry): RequestEntry | undefined {
  return upstream(entry).find(({ requests }) => requests.length > 0)?.requests[0];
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
