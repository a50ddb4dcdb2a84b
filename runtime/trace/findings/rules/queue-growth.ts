import type { SubscriptionEntry } from '../../entries.ts';
import type { TraceEvent } from '../../events.ts';
import { formatDuration } from '../../format.ts';
import { positionOf } from '../../recording-index.ts';
import { CONCATS, family, isA, MERGES, ZIPS } from '../operators.ts';
import { innersOf, inputsOf, sourceOf } from '../pipeline.ts';
import { placeOfStream } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { operatorName, streamName } from '../wording.ts';

const QUEUES = family('', CONCATS, MERGES, ZIPS);
const MIN_BACKLOG = 8;
/** The backlog must have risen in each of this many equal stretches, which a burst does not do. */
const STRETCHES = 3;
/** One that has fallen below this share of what it was at the last arrival is draining. */
const DRAINING = 0.8;

/** The backlog of concatMap, a limited mergeMap or zip keeps growing. */
export const queueGrowth: Rule = function* (scene) {
  for (const queue of scene.using(QUEUES)) {
    if (queue.end || queue.partial) yield;
    else if (isA(queue, ZIPS)) {
      for (const input of inputsOf(queue)) yield examine(scene, queue, input, queue.values);
    } else {
      const starts = innersOf(queue).map(({ start }) => start);
      yield examine(scene, queue, sourceOf(queue), starts);
    }
  }
};

/** The nth value of `source` leaves the queue with the nth of `departures`. */
function examine(
  scene: Scene,
  queue: SubscriptionEntry,
  source: SubscriptionEntry | undefined,
  departures: readonly TraceEvent[],
): Symptom | undefined {
  const arrivals = source?.values ?? [];
  const backlog = arrivals.length - departures.length;
  if (!source || source.end || backlog < MIN_BACKLOG) return undefined;
  const last = arrivals.at(-1)!;
  const lastUnqueued = departures.findLastIndex(({ time }, i) => time === arrivals[i]!.time);
  const first = arrivals[Math.max(lastUnqueued, 0)]!;
  const lasted = last.time - first.time;
  const isStillFed = scene.index.now - last.time <= lasted / STRETCHES;
  if (!scene.overdue(first) || !isStillFed) return undefined;

  const depths = Array.from({ length: STRETCHES + 1 }, (_, stretch) => {
    const until = stretch === STRETCHES ? last.time : first.time + (lasted * stretch) / STRETCHES;
    const arrived = arrivals.findLastIndex(({ time }) => time <= until);
    return arrived + 1 - positionOf(departures, arrivals[arrived]!.id);
  });
  const peak = depths.at(-1)!;
  const rose = depths.slice(1).every((depth, i) => depth - depths[i]! >= Math.max(1, peak / 10));
  if (!rose || backlog < peak * DRAINING) return undefined;
  return {
    level: 'suspicion',
    message: `${backlog} values of ${streamName(source)} are waiting in ${operatorName(queue)}, and the backlog has been growing for ${formatDuration(lasted)}.`,
    fix: isA(queue, ZIPS)
      ? '`zip` keeps every unpaired value. Use `combineLatest` or `withLatestFrom` to keep only the latest.'
      : 'Drop work with `exhaustMap` or `switchMap`, batch it with `bufferTime`, or run more of it at once.',
    place: placeOfStream(queue),
    events: [arrivals[departures.length], last, departures.at(-1), queue],
  };
}
