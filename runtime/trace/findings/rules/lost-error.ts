import type { SubscriptionEntry } from '../../entries.ts';
import type { ValueEvent } from '../../events.ts';
import { shown } from '../../phrases.ts';
import { field, isComposite, sameValue, type Value } from '../../value.ts';
import { triggerOf } from '../causes.ts';
import type { Context } from '../context.ts';
import { placeOfStream } from '../place.ts';
import type { Rule } from '../rule.ts';
import type { Symptom } from '../symptom.ts';
import { downstream, isOwned } from '../tree.ts';
import { shownStream } from '../wording.ts';

/** `AbortError`, `ERR_CANCELED` and "the user aborted a request", but not "could not cancel the order". */
const ABORT = /aborted|cancell?ed|cancellation|(abort|cancel)(_?err|$)/i;
const RECENT_SUBSCRIBERS = 20;
const TIMEOUT = /time(d)? ?out/i;

/** An error had nowhere to go, because its subscriber had closed. */
export const lostError: Rule = (context) => ({
  'late-error'(entry, lost) {
    context.watch(
      entry.id,
      () => (isLoss(context, entry, lost) ? describe(context, entry, lost) : undefined),
      () => context.overdue(lost),
    );
  },
});

function isLoss(
  { index, hasNames }: Context,
  entry: SubscriptionEntry,
  { value, cause }: ValueEvent,
): boolean {
  const { end, stream } = entry;
  // Skip a cancelled command: the Elm runtime drops its outcome by design.
  if (!end || end.kind === 'gap' || (isOwned(entry) && entry.root.end?.kind === 'unsubscribe')) return false;
  const text = textOf(value);
  if (isAbort(value) || index.event(cause)?.kind === 'unsubscribe') return false;
  // Skip an error that was already delivered, and a timeout that fires after the work has ended: neither loses
  // anything.
  if (end.kind === 'error' && textOf(end.value) === text) return false;
  if (TIMEOUT.test(text) && (end.kind === 'complete' || entry.partial || entry.values.length > 0))
    return false;
  // Skip a promise's rejection if another subscriber to that promise received it.
  if (hasNames() && entry.label.operator !== 'from') return true;
  const others = stream.subscriptions.slice(-RECENT_SUBSCRIBERS);
  return !others.some((other) => other.end?.kind === 'error' && sameValue(other.end.value, value));
}

/** An abort may be wrapped: with `fetch`, Angular's `HttpErrorResponse` has it as its `error`. */
function isAbort(error: Value): boolean {
  const wrapped = [field(error, 'error'), field(error, 'cause')];
  return (
    ABORT.test(textOf(error)) ||
    wrapped.some((inner) => isComposite(inner) && inner.kind === 'error' && isAbort(inner))
  );
}

/** What an error says of itself. */
function textOf(error: Value): string {
  const parts = isComposite(error)
    ? [error.name, ...['name', 'message', 'code', 'type', 'statusText'].map((key) => field(error, key))]
    : [error];
  return parts.filter((part) => typeof part === 'string').join(' ');
}

function describe({ index }: Context, entry: SubscriptionEntry, lost: ValueEvent): Symptom {
  const closer = triggerOf(index, entry.end!);
  const afterError = closer?.kind === 'error' && downstream(entry).includes(index.subscriptionOf(closer)!);
  const reason = afterError
    ? `${shown(closer.value)} had already ended the pipeline`
    : 'its subscriber had closed';
  return {
    level: afterError ? 'fault' : 'suspicion',
    message: `${shownStream(entry)} failed with ${shown(lost.value)} after ${reason}, so the error was reported nowhere.`,
    fix: afterError
      ? 'Catch the error of each input before the join, or handle it inside the promise or producer.'
      : 'Stop the work in the teardown, or report its failure where it happens.',
    place: placeOfStream(entry),
    events: [lost, entry.end, afterError ? closer : undefined],
  };
}
