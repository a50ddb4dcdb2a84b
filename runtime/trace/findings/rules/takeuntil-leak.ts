import type { SubscriptionEntry } from '../../entries.ts';
import type { TraceEvent } from '../../events.ts';
import { isBeforeGap } from '../causes.ts';
import { liveSources, type LiveSource } from '../live-sources.ts';
import { family, FLATTENERS, isA, TAKE_UNTILS } from '../operators.ts';
import { downstream, isLeaf, upstream } from '../pipeline.ts';
import { placeOfStream } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { operatorName, streamName } from '../wording.ts';

/** They go on after their source has completed. `merge(a, b)` and `concat` are meant to. */
const SURVIVORS = family('combineLatest combineLatestWith mergeWith', FLATTENERS);

/** A takeUntil failed to end its subscription. */
export const takeuntilLeak: Rule = function* (scene) {
  for (const guard of scene.using(TAKE_UNTILS)) {
    const notifier = guard.children.find(({ start }) => start.role === 'notifier');
    if (!notifier) yield;
    else yield guard.end ? placedTooEarly(scene, guard, notifier) : neverFires(scene, guard, notifier);
  }
};

function placedTooEarly(
  scene: Scene,
  guard: SubscriptionEntry,
  notifier: SubscriptionEntry,
): Symptom | undefined {
  const [signal] = notifier.values;
  if (!signal || guard.end?.kind !== 'complete' || guard.root.end) return undefined;
  const path = downstream(guard);
  const at = path.findIndex(({ end }) => !end);
  const survivor = path[at];
  // Inside an inner stream, it is there to end that stream alone.
  if (!isA(survivor, SURVIVORS) || path.slice(0, at).some(({ start }) => start.role !== 'source'))
    return undefined;
  // The end of the source was the cue for what follows, as with `takeUntil(drop$), last(), switchMap(…)`.
  const between = path.slice(1, at);
  if (between.some((below) => isBeforeGap(scene.index, signal) || valueAfter(below, signal)))
    return undefined;
  if (path.slice(at).some((below) => isA(below, TAKE_UNTILS))) return undefined;
  // One input of a join may be frozen on purpose, but hardly by a signal that is then retired.
  if (survivor!.label.operator === 'combineLatest' && !endOf(subjectOf(notifier))) return undefined;

  const source = liveSources(scene, survivor!, 'stop').find((live) => outlasts(scene, live, signal));
  if (!source) return undefined;
  const leaked = valueAfter(source.entry, signal);
  return {
    level: leaked && source.liveness === 'endless' ? 'fault' : 'suspicion',
    message: `${streamName(notifier)} fired, but \`takeUntil\` ended only what is above it: ${operatorName(survivor!)} is still subscribed to ${streamName(source.entry)}.`,
    fix: `Move \`takeUntil\` to the end of the pipe, after ${operatorName(survivor!)}.`,
    place: placeOfStream(guard),
    events: [guard.end, signal, source.entry, leaked],
  };
}

function neverFires(
  scene: Scene,
  guard: SubscriptionEntry,
  notifier: SubscriptionEntry,
): Symptom | undefined {
  const subject = subjectOf(notifier);
  if (!subject || subject.partial || subject.values.length > 0) return undefined;
  const ending = endOf(subject);
  const end = notifier.end?.kind === 'complete' ? notifier.end : ending;
  if (!end || (end.kind !== 'complete' && end.kind !== 'subject-unsubscribe')) return undefined;

  const leaked = valueAfter(guard, end);
  if (!liveSources(scene, guard, 'pass').some((live) => leaked ?? outlasts(scene, live, end)))
    return undefined;
  const wasOver = end.time === notifier.start.time && (ending?.id ?? 0) < notifier.id;
  const ended = end.kind === 'complete' ? 'completed' : 'was unsubscribed';
  return {
    level: leaked ? 'fault' : 'suspicion',
    message: wasOver
      ? `${streamName(notifier)} had completed before \`takeUntil\` subscribed to it, so nothing will end this subscription to ${streamName(guard)}.`
      : `${streamName(notifier)} ${ended} without a value, which \`takeUntil\` ignores: the subscription to ${streamName(guard)} is still open.`,
    fix: wasOver
      ? 'Make a new notifier for each lifetime, or use a `ReplaySubject(1)`, which tells late subscribers too.'
      : 'Call `next()` on the notifier before ending it.',
    place: placeOfStream(guard),
    events: [end, ending, guard, leaked],
  };
}

/** The one Subject behind a notifier. Other notifiers, such as `EMPTY`, may be meant never to fire. */
function subjectOf(notifier: SubscriptionEntry): SubscriptionEntry | undefined {
  const leaves = upstream(notifier).filter(isLeaf);
  return leaves.length === 1 && leaves[0]!.label.subject ? leaves[0] : undefined;
}

function endOf(subject: SubscriptionEntry | undefined): TraceEvent | undefined {
  return subject?.stream.calls.slice(-4).find(({ kind }) => kind !== 'subject-next');
}

/** A producer may just be finishing its work, so it is given time even if it emits. */
function outlasts(scene: Scene, { entry, liveness }: LiveSource, end: TraceEvent): boolean {
  const emitted = valueAfter(entry, end) !== undefined;
  if (liveness === 'producer') return emitted && scene.overdue(end);
  return emitted || (scene.overdue(end) && (liveness === 'endless' || entry.values.length > 0));
}

/** A value that a Subject replays to a new subscriber does not show that it is still running. */
function valueAfter({ values, id }: SubscriptionEntry, event: TraceEvent): TraceEvent | undefined {
  const last = values.at(-1);
  const isReplay = last?.cause === id && last.time === event.time;
  return last && last.id > event.id && !isReplay ? last : undefined;
}
