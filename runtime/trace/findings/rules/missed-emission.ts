import type { StreamEntry, SubscriptionEntry } from '../../entries.ts';
import type { SubjectEvent } from '../../events.ts';
import { formatDuration } from '../../format.ts';
import { nameOf } from '../../label.ts';
import { positionOf } from '../../recording-index.ts';
import { isComposite } from '../../value.ts';
import { isBeforeGap } from '../causes.ts';
import { downstream, isOwned, isSignal } from '../pipeline.ts';
import { placeOfCall } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { code, shownSent } from '../wording.ts';

/** A subscriber that comes later than this was not racing with the value. */
const LONGEST_RACE_MS = 1000;

/** A Subject emitted to no one, and a later subscriber waits in vain. */
export const missedEmission: Rule = function* (scene) {
  for (const subject of scene.subjects) yield examine(scene, subject);
};

function examine(scene: Scene, { label, calls, subscriptions }: StreamEntry): Symptom | undefined {
  if (label.subject !== 'Subject') return undefined;
  const missed = calls.findLast(({ kind, state }) => kind === 'subject-next' && state === 'open');
  if (!missed || missed.observers > 0 || isBeforeGap(scene.index, missed)) return undefined;
  const late = subscriptions
    .slice(positionOf(subscriptions, missed.id))
    .find((entry) => lostRace(scene, entry, missed) && waitsInVain(scene, entry));
  return (
    late && {
      level: 'suspicion',
      message: `${code(nameOf(label))} emitted ${shownSent(missed.value)} to no one. A subscriber came ${formatDuration(late.start.time - missed.time)} later, and has had nothing.`,
      fix: 'Subscribe before starting what emits, or use a `ReplaySubject(1)` or `BehaviorSubject`.',
      place: placeOfCall(missed, late),
      events: [missed, late],
    }
  );
}

function lostRace({ patienceMs }: Scene, entry: SubscriptionEntry, missed: SubjectEvent): boolean {
  const { start } = entry;
  if (start.time - missed.time > Math.min(patienceMs, LONGEST_RACE_MS)) return false;
  // A sub listens from the moment it is wanted, and a notifier from now on. Neither wants the past.
  if (isOwned(entry) || isSignal(entry)) return false;
  // Nor does a pipeline that has something to show, as one that begins with `startWith` has.
  return downstream(entry).every(({ values }) => (values.at(-1)?.time ?? -1) < start.time);
}

function waitsInVain(scene: Scene, entry: SubscriptionEntry): boolean {
  const { end, start } = entry;
  if (!end) return scene.overdue(start);
  if (end.kind === 'complete') return end.cause === entry.id;
  return downstream(entry).some(
    (below) =>
      below.end?.kind === 'error' && isComposite(below.end.value) && below.end.value.name === 'TimeoutError',
  );
}
