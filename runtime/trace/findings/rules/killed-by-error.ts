import type { SubscriptionEntry } from '../../entries.ts';
import type { SubjectEvent, ValueEvent } from '../../events.ts';
import { shown } from '../../phrases.ts';
import { positionOf } from '../../recording-index.ts';
import { isComposite } from '../../value.ts';
import { isBeforeGap, originOf, triggerOf } from '../causes.ts';
import type { Context } from '../context.ts';
import { livenessOf } from '../live-sources.ts';
import { family, FLATTENERS, isA, RETRIES } from '../operators.ts';
import { destructionOf, isRunOnce } from '../ownership.ts';
import { placeOfStream } from '../place.ts';
import type { Rule } from '../rule.ts';
import type { Symptom } from '../symptom.ts';
import {
  childrenOf,
  downstream,
  isHttpCall,
  isLeaf,
  isOneShot,
  isOwned,
  isSignal,
  parentOf,
  REACH,
  sourceOf,
  sourcesOf,
} from '../tree.ts';
import { shownOperator, shownStream } from '../wording.ts';

/** While one of these is open, the pipeline has a future. */
const RECOVERERS = family(
  'retryWithBackoff repeat repeatWhen catchError onErrorResumeNext onErrorResumeNextWith',
  RETRIES,
);
/** They were after one result, which an error settles as well as a value does. */
const ONE_RESULT = family('race raceWith forkJoin takeWhile');

/** An error ended a long-lived pipeline whose source goes on emitting. */
export const killedByError: Rule = (context) => ({
  unsubscribe(source, end) {
    if (!end.cause || !isLeaf(source) || !livenessOf(source)) return;
    const error = triggerOf(context.index, end);
    if (error?.kind !== 'error' || !isMeantToLast(source)) return;
    context.watch(
      source.id,
      () => examine(context, source, error),
      () => context.overdue(error) && (!source.label.subject || nextCall(source) || destructionOf(source)),
    );
  },
});

function isMeantToLast(source: SubscriptionEntry): boolean {
  if (isOwned(source) || isSignal(source) || isOneShot(source)) return false;
  return downstream(source).every((entry) => {
    const parent = parentOf(entry);
    const isSideInput = parent?.label.operator === 'withLatestFrom' && entry !== sourceOf(parent);
    // Skip a source under an HTTP call: an interceptor subscribes to it for one request only.
    return !isSideInput && !isA(entry, ONE_RESULT) && !isHttpCall(entry);
  });
}

/** The first call on its Subject that it was no longer there for. */
function nextCall({ stream: { calls }, end }: SubscriptionEntry): SubjectEvent | undefined {
  return calls[positionOf(calls, end?.id ?? Infinity)];
}

function examine(context: Context, source: SubscriptionEntry, error: ValueEvent): Symptom | undefined {
  const { index } = context;
  const path = downstream(source);
  const victim = index.subscriptionOf(error);
  if (!victim || !path.includes(victim) || isBeforeGap(index, error)) return undefined;
  // Without operator names, require an earlier value: nothing else shows that the pipeline was meant to go on.
  if (!context.hasNames() && source.root.values.length === 0) return undefined;

  const first = originOf(index, error);
  const thrower = index.subscriptionOf(first);
  // Skip a `timeout` on the source itself: it is there to end the pipeline.
  const timedOut = isComposite(error.value) && error.value.name === 'TimeoutError';
  if (!thrower || (timedOut && path.includes(thrower))) return undefined;
  const flatteners = downstream(thrower).flatMap(
    (entry) => (entry.start.role === 'inner' && parentOf(entry)) || [],
  );
  const flattener = flatteners.find((entry) => path.includes(sourceOf(entry)!));
  // The error may come from a branch beside the source's, such as another epic.
  const culprit = flattener ?? flatteners.findLast((entry) => !path.includes(entry)) ?? thrower;
  // If that branch hears the same stream, its own subscription speaks for all.
  if (!path.includes(culprit) && sourcesOf(culprit).some(({ stream }) => stream === source.stream))
    return undefined;

  const missed = nextCall(source);
  // For a Subject, require a later value that was missed. Timers and listeners show none, so require an inner stream's
  // error.
  if (source.label.subject ? missed?.kind !== 'subject-next' : !flattener) return undefined;
  if (missed && missed.id > (destructionOf(source)?.id ?? Infinity)) return undefined;
  if (
    mayRevive(context, path, error, Boolean(missed && flattener)) ||
    wasRevived(context, source, error, culprit)
  )
    return undefined;

  const catcher = path.find((entry) => entry.label.operator === 'catchError' && entry.step === entry);
  // A library's operator, such as `tapResponse`, may be the one that catches.
  const catching = `\`${catcher?.label.call ?? 'catchError'}\``;
  const caught = catcher
    ? ` The ${catching} after it replaced the whole stream, and does not restart it.`
    : '';
  return {
    level: missed && flattener ? 'fault' : 'suspicion',
    message: `${shown(error.value)} ended ${shownOperator(culprit)}, so the later values of ${shownStream(source)} go unheard.${caught}`,
    fix:
      culprit !== thrower
        ? `Put ${catching} on the inner stream, inside ${shownOperator(culprit)}.`
        : 'Handle the error where it arises, or resubscribe with `retry`.',
    place: placeOfStream(culprit),
    events: [first, error, source.end, missed],
  };
}

/** Whether what outlived the error can subscribe to the source again. */
function mayRevive(
  context: Context,
  path: readonly SubscriptionEntry[],
  error: ValueEvent,
  isProved: boolean,
): boolean {
  const at = path.findIndex(({ end }) => !end || (end.kind !== 'complete' && end.time > error.time));
  const survivor = path[at];
  if (!survivor) return false;
  if (isA(survivor, RECOVERERS)) return true;
  if (!survivor.label.operator && !context.hasNames()) return true;
  if (isA(survivor, FLATTENERS) && path[at - 1]?.start.role === 'inner') {
    return !isProved && !isRunOnce(context.index, path[at - 1]!);
  }
  // An unnamed operator that subscribes to something after the error is a library's retry, waiting on its timer.
  return !survivor.label.operator && (childrenOf(survivor).at(-1)?.id ?? 0) > error.id;
}

/** Whether the same code soon subscribed to the source again. */
function wasRevived(
  context: Context,
  source: SubscriptionEntry,
  error: ValueEvent,
  culprit: SubscriptionEntry,
): boolean {
  const { id } = placeOfStream(culprit);
  const { subscriptions } = source.stream;
  const after = positionOf(subscriptions, error.id);
  return subscriptions.slice(after, after + REACH).some((later) => {
    if (later.start.time - error.time > context.patienceMs) return false;
    if (!culprit.step?.label.site && later.start.time === error.time) return true;
    const steps = culprit.step?.pipeline ? downstream(later) : [later.root];
    return steps.some((step) => placeOfStream(step).id === id || step.stream === source.pipeline?.stream);
  });
}
