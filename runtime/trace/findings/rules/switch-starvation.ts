import type { SubscriptionEntry } from '../../entries.ts';
import { formatDuration } from '../../format.ts';
import { CLOCKS, isA, SWITCHES } from '../operators.ts';
import { innersOf, isProducer, isSignal, lateValue, sourceOf, upstream } from '../pipeline.ts';
import { placeOfStream } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { operatorName, streamName } from '../wording.ts';

const MIN_CANCELLED = 4;

/** A switching operator keeps cancelling its inner stream before any result. */
export const switchStarvation: Rule = function* (scene) {
  for (const entry of scene.using(SWITCHES)) {
    const inners = entry.children.length > MIN_CANCELLED ? innersOf(entry) : [];
    let from = inners.length;
    for (; from > 0 && isStarved(inners[from - 1]!); from--) yield;
    yield examine(scene, entry, inners.slice(from));
  }
};

/** Work that gave no result. Restarting a timer, or listening to another Subject, is what switching is for. */
function isStarved(inner: SubscriptionEntry): boolean {
  if (inner.partial || lateValue(inner) || (inner.end && inner.end.kind !== 'unsubscribe')) return false;
  return upstream(inner).some(
    (above) => isProducer(above) && above.end?.kind !== 'complete' && isPending(above, inner),
  );
}

/** What it said as it was subscribed is no result only if it was kept back, as an HTTP client's "sent" is. */
function isPending(work: SubscriptionEntry, inner: SubscriptionEntry): boolean {
  return !isSignal(work) && (work.values.length === 0 || (inner.values.at(-1)?.id ?? 0) < work.id);
}

function examine(
  scene: Scene,
  entry: SubscriptionEntry,
  starved: readonly SubscriptionEntry[],
): Symptom | undefined {
  const cancelled = starved.filter(({ end }) => end);
  const source = sourceOf(entry);
  if (cancelled.length < MIN_CANCELLED || !source) return undefined;
  const last = starved.at(-1)!;
  const lasted = (last.end?.time ?? scene.index.now) - starved[0]!.start.time;
  if (lasted < scene.patienceMs) return undefined;

  const isPolling = upstream(source).some(
    (above) => isA(above, CLOCKS) && above.values.length > MIN_CANCELLED,
  );
  // Once the values stop, as when the user stops typing, the last inner stream gets its chance.
  if (entry.end ? !isPolling : source.end || scene.overdue(last.start)) return undefined;
  return {
    level: isPolling ? 'fault' : 'suspicion',
    message: `${operatorName(entry)} has cancelled ${streamName(last)} ${cancelled.length} times in ${formatDuration(lasted)} with no result: ${streamName(source)} emits faster than it answers.`,
    fix: 'Use `exhaustMap` to let the work finish, or slow the source down with `debounceTime`.',
    place: placeOfStream(entry),
    events: cancelled.slice(-5).flatMap(({ start, end }) => [end, start]),
  };
}
