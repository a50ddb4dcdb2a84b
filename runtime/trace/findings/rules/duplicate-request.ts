import type { SubscriptionEntry } from '../../entries.ts';
import type { ValueEvent } from '../../events.ts';
import { preview } from '../../preview.ts';
import { sameValue } from '../../value.ts';
import { isBeforeGap, reasonFor } from '../causes.ts';
import { isA, SHARES } from '../operators.ts';
import { downstream, isOwned, isProducer, isSignal, lateValue } from '../pipeline.ts';
import { placeOfStream, placeOfSubscribe } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import { momentMs, type Scene } from '../scene.ts';
import { streamName } from '../wording.ts';

/** Subscribers to one promise hear from it closer together than this. */
const AT_ONCE_MS = 1;

/** One piece of asynchronous work that gave its result. */
interface Run {
  readonly work: SubscriptionEntry;
  readonly result: ValueEvent;
  /** The nearest subscription, from the work down, to a stream that was subscribed more than once. */
  readonly reused: SubscriptionEntry;
}

/** The same cold, asynchronous work ran again for another subscriber. */
export const duplicateRequest: Rule = function* (scene) {
  const latest = new Map<string, Run>();
  let previousWork: SubscriptionEntry | undefined;
  for (const work of scene.subscriptions) {
    const result = resultOf(work);
    yield;
    if (!result) continue;
    const path = downstream(work);
    const at = path.findIndex(({ stream }) => stream.subscriptions.length > 1);
    if (at >= 0 && !isOwned(work) && !isSignal(work)) {
      const run = { work, result, reused: path[at]! };
      const recipe = `${run.reused.stream.id} ${argumentsOf(scene, path.slice(0, at))}`;
      const earlier = latest.get(recipe);
      latest.set(recipe, run);
      if (earlier && repeats(scene, earlier, run, previousWork === earlier.work))
        yield describe(earlier, run);
    }
    previousWork = work;
  }
};

function resultOf(work: SubscriptionEntry): ValueEvent | undefined {
  const { end, partial, values } = work;
  const result = partial || !isProducer(work) ? undefined : lateValue(work);
  // Without names, this is all that tells a timer from a request.
  if (!result || result.value === 0 || result.cause !== work.id) return undefined;
  const isTaken = end?.kind === 'unsubscribe' && end.time === result.time && values.length <= 2;
  return end?.kind === 'complete' || isTaken ? result : undefined;
}

/** The values that the inner streams on a path were made from. */
function argumentsOf({ index }: Scene, path: readonly SubscriptionEntry[]): string {
  const triggers = path
    .filter(({ start }) => start.role === 'inner')
    .map(({ start }) => reasonFor(index, start) ?? start);

  return triggers.map((event) => (event.kind === 'next' ? preview(event.value, 400) : event.id)).join();
}

function repeats(scene: Scene, earlier: Run, later: Run, adjacent: boolean): boolean {
  if (earlier.reused === later.reused || mayBeOnePromise(scene, earlier, later)) return false;
  const [a, b] = [earlier.work, later.work];
  const overlap = b.id < earlier.result.id;
  // One pipeline that runs its work again later is retrying or polling.
  if (a.root === b.root) return overlap && a.start.time === b.start.time;
  if (overlap) return true;
  if (isBeforeGap(scene.index, a)) return false;
  if (b.start.time - earlier.result.time > Math.min(2 * momentMs(scene), 1000)) return false;
  if (downstream(b).some((below) => isA(below, SHARES))) return true;
  // The same call again is a refresh, and so is a read that follows other work, such as a save.
  return adjacent && placeOfSubscribe(a.root).id !== placeOfSubscribe(b.root).id;
}

/** A promise does its work once, however many subscribe. */
function mayBeOnePromise(scene: Scene, earlier: Run, { work, result, reused }: Run): boolean {
  if (work === reused && work.label.operator === 'from') return true;
  if (!sameValue(earlier.result.value, result.value)) return false;
  if (result.time - work.start.time < AT_ONCE_MS) return true;
  const isUnknown = work === reused && (!scene.named || work.label.library);
  return Boolean(isUnknown) && Math.abs(result.time - earlier.result.time) < AT_ONCE_MS;
}

function describe(earlier: Run, later: Run): Symptom {
  const path = downstream(later.work);
  const wasReset = path.some((below) => isA(below, SHARES));
  // The last stream that the two have in common is the one to share. The work itself may be made in an HTTP client.
  const theirs = new Set(downstream(earlier.work).map(({ stream }) => stream));
  const common = path.findLast(({ stream }) => theirs.has(stream)) ?? later.reused;
  const when =
    later.work.id < earlier.result.id ? 'while it was still running' : 'just after it had finished';
  return {
    level: 'suspicion',
    message: `${streamName(common)} is cold, and its work ran again for another subscriber ${when}.`,
    fix: wasReset
      ? 'Share it once, with `shareReplay(1)`: `share()` forgets the result, and each new share runs it anew.'
      : 'Share the result with `shareReplay(1)`, or subscribe once and pass the value on.',
    place: common === later.work ? placeOfSubscribe(common.root) : placeOfStream(common),
    events: [later.work, earlier.work, later.result, earlier.result],
  };
}
