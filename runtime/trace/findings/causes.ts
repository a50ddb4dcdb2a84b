import type { SubscriptionEntry } from '../entries.ts';
import type { TraceEvent, ValueEvent } from '../events.ts';
import { positionOf, type RecordingIndex } from '../recording-index.ts';
import { CONCATS, family, isA, LISTENERS, MERGES, RETRIES, SEQUENCES } from './operators.ts';
import { childrenOf, parentOf } from './tree.ts';

/** Chains of causes can be as long as the recording. One round of any loop is far shorter than this. */
const REACH = 150;
const QUEUES = family('', CONCATS, MERGES);

/** The event that is the reason for this one. Mostly that is its cause, but RxJS puts some subscribes off. */
export function reasonFor(index: RecordingIndex, event: TraceEvent): TraceEvent | undefined {
  const cause = event.cause < event.id ? index.event(event.cause) : undefined;
  const parent = event.kind === 'subscribe' ? parentOfEvent(index, event) : undefined;
  if (!parent || parent.partial) return cause;
  const siblings = childrenOf(parent);
  const before = positionOf(siblings, event.id) - 1;
  // An inner stream that waited in `concatMap`'s queue is caused by its own input, not by the previous one's
  // completion.
  if (waitedInQueue(parent, cause)) return siblings[0]?.values[before];
  // After a synchronous error, `retry` resubscribes only once subscribe returns. The cause is still that error.
  const failure = cause?.kind === 'subscribe' && isA(parent, RETRIES) ? siblings[before]?.end : undefined;
  return failure ?? cause;
}

/** Whether a subscription under `parent`, with this cause, began only because an earlier one completed. */
function waitedInQueue(parent: SubscriptionEntry, cause: TraceEvent | undefined): boolean {
  return cause?.kind === 'complete' && isA(parent, QUEUES);
}

/** The nearest reasons for an event, nearest first. */
export function* recentCauses(index: RecordingIndex, event: TraceEvent): Generator<TraceEvent> {
  let link: TraceEvent | undefined = event;
  for (let left = REACH; left > 0 && (link = reasonFor(index, link)); left--) yield link;
}

/** The events of one kind that led straight to this one, as an error passes down a pipeline. It comes first. */
export function propagationOf(index: RecordingIndex, event: TraceEvent): TraceEvent[] {
  const events = [event];
  for (const cause of recentCauses(index, event)) {
    if (cause.kind !== event.kind) break;
    events.push(cause);
  }
  return events;
}

/** Where a value, an error or an ending began, before it was passed along. */
export function originOf(index: RecordingIndex, event: TraceEvent): TraceEvent {
  return propagationOf(index, event).at(-1)!;
}

/** What set off a value, an error or an ending: the cause of its origin. */
export function triggerOf(index: RecordingIndex, event: TraceEvent): TraceEvent | undefined {
  return index.event(originOf(index, event).cause);
}

/** The value that a flattening operator, or a handler, subscribed to this stream for. */
export function inputOf(index: RecordingIndex, { start }: SubscriptionEntry): ValueEvent | undefined {
  const reason = reasonFor(index, start);
  return reason?.kind === 'next' ? reason : undefined;
}

/** Whether `cause` is among the recent causes of `event`. */
export function ledTo(index: RecordingIndex, cause: { readonly id: number }, event: TraceEvent): boolean {
  for (const { id } of recentCauses(index, event)) if (id <= cause.id) return id === cause.id;
  return false;
}

/**
 * Whether an event has a reason of its own, which its cause only made room for: a listener heard something,
 * or a sequence moved on to its next step. A chain that passes through one is not a loop.
 */
export function isFreshStart(index: RecordingIndex, event: TraceEvent): boolean {
  if (event.kind === 'next') {
    return event.cause === event.subscription && isA(index.subscriptionOf(event), LISTENERS);
  }
  if (event.kind !== 'subscribe' || reasonFor(index, event)?.kind !== 'complete') return false;
  return event.role === 'inner' || isA(parentOfEvent(index, event), SEQUENCES);
}

function parentOfEvent(index: RecordingIndex, event: TraceEvent): SubscriptionEntry | undefined {
  const entry = index.subscriptionOf(event);
  return entry && parentOf(entry);
}

/** Whether events were dropped after this one. */
export function isBeforeGap(index: RecordingIndex, event: { readonly id: number }): boolean {
  return event.id < (index.gaps.at(-1)?.id ?? 0);
}

/** Whether one of its recent causes waited in a queue whose inputs a gap has taken, so that its own reason is unknown. */
export function hasLostInput(index: RecordingIndex, event: TraceEvent): boolean {
  return [...recentCauses(index, event)].some((cause) => {
    const parent = cause.kind === 'subscribe' ? parentOfEvent(index, cause) : undefined;
    return parent?.partial && waitedInQueue(parent, index.event(cause.cause));
  });
}

/** Whether a gap has swallowed one of its recent causes. */
export function hasLostCause(index: RecordingIndex, event: TraceEvent): boolean {
  const { cause, kind } = [...recentCauses(index, event)].at(-1) ?? event;
  // A cause that points at a gap was dropped too: a gap has the id of the last event that it replaces.
  return kind === 'gap' || (cause !== 0 && !index.event(cause));
}
