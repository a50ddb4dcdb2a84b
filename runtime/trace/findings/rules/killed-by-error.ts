import type { SubscriptionEntry } from '../../entries.ts';
import type { TraceEvent, ValueEvent } from '../../events.ts';
import { positionOf } from '../../recording-index.ts';
import { isComposite } from '../../value.ts';
import { isBeforeGap, relay } from '../causes.ts';
import { livenessOf } from '../live-sources.ts';
import { family, isA } from '../operators.ts';
import { downstream, isLeaf, isOneShot, isOwned, isSignal, REACH, sourceOf } from '../pipeline.ts';
import { placeOfStream, placeOfSubscribe } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { operatorName, shown, streamName } from '../wording.ts';

/** While one of these is open, the pipeline has a future. */
const RECOVERERS = family(
  'retry retryWhen retryWithBackoff repeat repeatWhen catchError onErrorResumeNext onErrorResumeNextWith',
);
/** They were after one result, which an error settles as well as a value does. */
const ONE_RESULT = family('race raceWith forkJoin takeWhile');

/** An error ended a long-lived pipeline whose source goes on emitting. */
export const killedByError: Rule = function* (scene) {
  const reported = new Set<TraceEvent>();
  for (const source of scene.subscriptions) {
    const error = killerOf(scene, source);
    const symptom = error && !reported.has(error) ? examine(scene, source, error) : undefined;
    if (symptom) reported.add(error!);
    yield symptom;
  }
};

/** The error that made a long-lived source's subscriber let go of it. */
function killerOf({ index }: Scene, source: SubscriptionEntry): ValueEvent | undefined {
  const { end } = source;
  if (end?.kind !== 'unsubscribe' || !end.cause || !isLeaf(source) || !livenessOf(source)) return undefined;
  const error = index.event(relay(index, end).at(-1)!.cause);
  return error?.kind === 'error' && !isBeforeGap(index, error) ? error : undefined;
}

function examine(scene: Scene, source: SubscriptionEntry, error: ValueEvent): Symptom | undefined {
  const { index } = scene;
  const path = downstream(source);
  const victim = index.subscriptionOf(error);
  if (!victim || !path.includes(victim) || !isMeantToLast(source, path)) return undefined;
  // Without names, only a result that it has outlived shows that it wanted more than one.
  if (!scene.named && source.root.values.length === 0) return undefined;
  if (wasRevived(source, path, error)) return undefined;

  const first = relay(index, error).at(-1)!;
  const thrower = index.subscriptionOf(first);
  // A timeout on the source itself is there to give up on it.
  const timedOut = isComposite(error.value) && error.value.name === 'TimeoutError';
  if (!thrower || (timedOut && path.includes(thrower))) return undefined;
  const flattener = downstream(thrower).find(
    ({ start, parent }) => start.role === 'inner' && parent && path.includes(sourceOf(parent)!),
  )?.parent;

  const { calls } = source.stream;
  const missed = calls[positionOf(calls, source.end!.id)];
  // Only a Subject is seen to go on. A timer or a listener is taken to, if what failed was one of its jobs.
  if (source.label.subject ? missed?.kind !== 'subject-next' : !flattener) return undefined;
  const caught = victim.parent ? ' It was caught further down, which does not restart the source.' : '';
  return {
    level: missed && flattener ? 'fault' : 'suspicion',
    message: `${shown(error.value)} ended the pipeline from ${streamName(source)}, whose later values go unheard.${caught}`,
    fix: flattener
      ? `Put \`catchError\` on the inner stream, inside ${operatorName(flattener)}.`
      : 'Handle the error where it arises, or resubscribe with `retry`.',
    place: placeOfStream(flattener ?? thrower),
    events: [first, error, source.end, missed],
  };
}

function isMeantToLast(source: SubscriptionEntry, path: readonly SubscriptionEntry[]): boolean {
  if (isOwned(source) || isSignal(source) || isOneShot(source)) return false;
  return path.every((entry) => {
    const { parent } = entry;
    const isSideInput = parent?.label.operator === 'withLatestFrom' && entry !== sourceOf(parent);
    return !isSideInput && !isA(entry, ONE_RESULT);
  });
}

/** It was subscribed again, is about to be, or was an inner stream of a pipeline that lives on. */
function wasRevived(
  source: SubscriptionEntry,
  path: readonly SubscriptionEntry[],
  error: ValueEvent,
): boolean {
  const livesOn = (entry: SubscriptionEntry | undefined): boolean =>
    entry !== undefined && (!entry.end || (entry.end.kind !== 'complete' && entry.end.time > error.time));
  if (path.some((entry) => (isA(entry, RECOVERERS) || !entry.label.operator) && livesOn(entry))) return true;
  if (path.some(({ start, parent }) => start.role === 'inner' && livesOn(parent))) return true;

  const site = placeOfSubscribe(source.root).id;
  const { subscriptions } = source.stream;
  const after = positionOf(subscriptions, error.id);
  return subscriptions
    .slice(after, after + REACH)
    .some(({ root, start }) => start.time === error.time || placeOfSubscribe(root).id === site);
}
