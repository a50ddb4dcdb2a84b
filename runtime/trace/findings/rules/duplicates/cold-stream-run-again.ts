import type { SubscriptionEntry } from '../../../entries.ts';
import type { TraceEvent, ValueEvent } from '../../../events.ts';
import { positionOf } from '../../../recording-index.ts';
import { sameValue } from '../../../value.ts';
import { isBeforeGap, reasonFor } from '../../causes.ts';
import type { Context } from '../../context.ts';
import { isA, SHARES } from '../../operators.ts';
import { placeOfSubscribe } from '../../place.ts';
import type { Rule } from '../../rule.ts';
import type { Symptom } from '../../symptom.ts';
import { childrenOf, downstream, isOwned, isProducer, isSignal, lateValue, upstream } from '../../tree.ts';
import { shownStream } from '../../wording.ts';
import { commonStreams, placeToShare, SHARE_IT } from './sharing.ts';

/** Subscribers to one promise hear from it closer together than this. */
const AT_ONCE_MS = 1;

/** How many of a stream's subscribers on each side, and of an operator's latest inputs, are searched for the same work. */
const NEIGHBOURS = 3;

const SHARE_IT_ONCE = 'Share it once, with `shareReplay(1)`: each new share runs it anew.';
const KEEP_IT =
  'Keep the result with `shareReplay(1)`: `share()` and `refCount: true` forget it when the last subscriber leaves.';

/** One piece of asynchronous work that gave its result. */
interface Run {
  readonly work: SubscriptionEntry;
  readonly result: ValueEvent;
  /** The nearest subscription, from the work down, to a stream that was subscribed more than once. */
  readonly reused: SubscriptionEntry;
}

/** Work that the recorder knows no request for, or that ran again just after its answer, is known by its stream. */
export const coldStreamRunAgain: Rule = (context) => {
  let previousWork: SubscriptionEntry | undefined;

  function afterEnd(work: SubscriptionEntry): void {
    const result = resultOf(work);
    if (!result) return;
    const reused = downstream(work).find(({ stream }) => stream.subscriptions.length > 1);
    const run = reused && !isOwned(work) && !isSignal(work) ? { work, result, reused } : undefined;
    const other = run && runBefore(context, run);
    if (other) {
      const [earlier, later] = other.work.id < work.id ? [other, run] : [run, other];
      const adjacent = previousWork === other.work;
      context.watchAftermath(result, () =>
        repeats(context, earlier, later, adjacent) ? describe(earlier, later) : undefined,
      );
    }
    previousWork = work;
  }

  return { complete: afterEnd, unsubscribe: afterEnd };
};

/** The last run to finish before this one that another subscriber of the stream made from the same values. */
function runBefore(context: Context, run: Run): Run | undefined {
  const { subscriptions } = run.reused.stream;
  const at = positionOf(subscriptions, run.reused.id);
  const runs = subscriptions.slice(Math.max(at - NEIGHBOURS, 0), at + NEIGHBOURS + 1).flatMap((reused) =>
    (reused === run.reused ? [] : upstream(reused, (below) => feedersBefore(below, run.result))).flatMap(
      (work) => {
        const result = resultOf(work);
        return result && result.id < run.result.id && !isOwned(work) && !isSignal(work)
          ? { work, result, reused }
          : [];
      },
    ),
  );
  const inputs = inputsOf(context, run);
  return runs
    .sort((a, b) => b.result.id - a.result.id)
    .find((other) => areSameInputs(inputsOf(context, other), inputs));
}

function feedersBefore(entry: SubscriptionEntry, event: ValueEvent): SubscriptionEntry[] {
  const children = childrenOf(entry);
  const end = positionOf(children, event.id);
  return children.slice(Math.max(end - NEIGHBOURS, 0), end);
}

function resultOf(work: SubscriptionEntry): ValueEvent | undefined {
  const { end, partial, values } = work;
  const result = partial || !isProducer(work) ? undefined : lateValue(work);
  // Skip a first value of 0: without operator names, that is the only sign of a timer.
  if (!result || result.value === 0 || result.cause !== work.id) return undefined;
  const isTaken = end?.kind === 'unsubscribe' && end.time === result.time && values.length <= 2;
  return end?.kind === 'complete' || isTaken ? result : undefined;
}

function areSameInputs(ours: readonly TraceEvent[], theirs: readonly TraceEvent[]): boolean {
  return ours.length === theirs.length && ours.every((input, i) => isSameInput(input, theirs[i]!));
}

function isSameInput(a: TraceEvent, b: TraceEvent): boolean {
  return a.kind === 'next' && b.kind === 'next' ? sameValue(a.value, b.value) : a.id === b.id;
}

/** The events that the inner streams between the work and the reused stream were made from. */
function inputsOf({ index }: Context, { work, reused }: Run): TraceEvent[] {
  const path = downstream(work);
  return path
    .slice(0, path.indexOf(reused))
    .filter(({ start }) => start.role === 'inner')
    .map(({ start }) => reasonFor(index, start) ?? start);
}

function repeats(context: Context, earlier: Run, later: Run, adjacent: boolean): boolean {
  if (mayBeOnePromise(context, earlier, later)) return false;
  const [a, b] = [earlier.work, later.work];
  const overlap = b.id < earlier.result.id;
  const [first, second] = [a, b].map(
    (work) => downstream(work).find(({ requests }) => requests.length > 0)?.requests[0],
  );
  if (first?.start.fingerprint && second && (overlap || first.start.fingerprint !== second.start.fingerprint))
    return false;
  // Within one pipeline, count only runs that start together: a later run is a retry or a poll.
  if (a.root === b.root) return overlap && a.start.time === b.start.time;
  if (overlap) return true;
  if (isBeforeGap(context.index, a)) return false;
  if (b.start.time - earlier.result.time > Math.min(2 * context.momentMs, 1000)) return false;
  if (downstream(b).some((below) => isA(below, SHARES))) return true;
  // Skip a second run from the same line, or after other work such as a save: both are refreshes.
  return adjacent && placeOfSubscribe(a.root).id !== placeOfSubscribe(b.root).id;
}

/** A promise does its work once, however many subscribe. */
function mayBeOnePromise(context: Context, earlier: Run, { work, result, reused }: Run): boolean {
  if (work === reused && work.label.operator === 'from') return true;
  if (!sameValue(earlier.result.value, result.value)) return false;
  if (result.time - work.start.time < AT_ONCE_MS) return true;
  const isUnknown = work === reused && (!context.hasNames() || work.label.library);
  return Boolean(isUnknown) && Math.abs(result.time - earlier.result.time) < AT_ONCE_MS;
}

function describe(earlier: Run, later: Run): Symptom {
  const isShare = (entry: SubscriptionEntry): boolean => isA(entry, SHARES);
  const inCommon = commonStreams(earlier.work, later.work);
  const reset = inCommon.find(isShare);
  const common = reset ?? inCommon.at(-1) ?? later.reused;
  const when =
    later.work.id < earlier.result.id ? 'while it was still running' : 'just after it had finished';
  return {
    level: 'suspicion',
    message: `${shownStream(common)} is ${reset ? 'shared, but was reset' : 'cold'}, and its work ran again for another subscriber ${when}.`,
    fix: reset ? KEEP_IT : downstream(later.work).some(isShare) ? SHARE_IT_ONCE : SHARE_IT,
    place: placeToShare(common),
    events: [later.work, earlier.work, later.result, earlier.result],
  };
}
