import type { TraceEvent, ValueEvent } from '../events.ts';
import type { RecordingIndex } from '../recording-index.ts';
import { sameValue, type Value } from '../value.ts';

/** More than two pipelines have steps between a Subject and their ends. */
const MAX_CAUSES = 64;

/** Whether `event` only brings a stream's latest value to one more subscriber. */
export function isRepeat(
  index: RecordingIndex,
  latest: { readonly event: TraceEvent; readonly value: Value } | undefined,
  event: ValueEvent,
): boolean {
  const before = latest?.event;
  if (before?.kind === 'subject-next') return event.cause === before.id;
  if (before?.kind !== 'next' || before.subscription === event.subscription) return false;
  if (!sameValue(latest!.value, event.value)) return false;
  // The time moves on between two subscribers if the first does much, such as dispatch an action.
  return before.time === event.time || lastCommonCause(index, before, event)?.kind === 'subject-next';
}

function lastCommonCause(
  index: RecordingIndex,
  first: TraceEvent,
  second: TraceEvent,
): TraceEvent | undefined {
  let [a, b]: (TraceEvent | undefined)[] = [first, second];
  for (let step = 0; a && b && a !== b && step < MAX_CAUSES; step++) {
    if (a.id > b.id) a = index.event(a.cause);
    else b = index.event(b.cause);
  }
  return a === b ? a : undefined;
}
