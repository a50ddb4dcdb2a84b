import type { TraceEvent } from '../events.ts';
import { positionOf, type RecordingIndex } from '../recording-index.ts';
import { CONCATS, family, isA, LISTENERS, MERGES, SEQUENCES } from './operators.ts';

/** Chains of causes can be as long as the recording. One round of any loop is far shorter than this. */
const REACH = 150;
const QUEUES = family('', CONCATS, MERGES);
const RETRIES = family('retry retryWhen');

/** The event that is the reason for this one. Mostly that is its cause, but RxJS puts some subscribes off. */
export function reasonFor(index: RecordingIndex, event: TraceEvent): TraceEvent | undefined {
  const cause = event.cause < event.id ? index.event(event.cause) : undefined;
  const parent = event.kind === 'subscribe' ? index.subscriptionOf(event)?.parent : undefined;
  if (!parent || parent.partial) return cause;
  const before = positionOf(parent.children, event.id) - 1;
  // A job that waited in a queue is there for its own value, and not for the job before it.
  if (cause?.kind === 'complete' && isA(parent, QUEUES)) return parent.children[0]?.values[before];
  // After a synchronous failure, the next attempt waits for the subscribe call to return.
  const failure =
    cause?.kind === 'subscribe' && isA(parent, RETRIES) ? parent.children[before]?.end : undefined;
  return failure ?? cause;
}

/** The nearest reasons for an event, nearest first. */
export function* recentCauses(index: RecordingIndex, event: TraceEvent): Generator<TraceEvent> {
  let link: TraceEvent | undefined = event;
  for (let left = REACH; left > 0 && (link = reasonFor(index, link)); left--) yield link;
}

/** The events of one kind that led straight to this one, as an error passes down a pipeline. It comes first. */
export function relay(index: RecordingIndex, event: TraceEvent): TraceEvent[] {
  const events = [event];
  for (const cause of recentCauses(index, event)) {
    if (cause.kind !== event.kind) break;
    events.push(cause);
  }
  return events;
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
  return event.role === 'inner' || isA(index.subscriptionOf(event)?.parent, SEQUENCES);
}

/** Whether events were dropped after this one. */
export function isBeforeGap(index: RecordingIndex, event: { readonly id: number }): boolean {
  return event.id < (index.gaps.at(-1)?.id ?? 0);
}

/** Whether a gap has swallowed one of its recent causes. */
export function hasLostCause(index: RecordingIndex, event: TraceEvent): boolean {
  const { cause, kind } = [...recentCauses(index, event)].at(-1) ?? event;
  // A gap takes the id of the last event that it swallows.
  return kind === 'gap' || (cause !== 0 && !index.event(cause));
}
