import type { StreamLeftEvent, SubscribeEvent } from '../../events.ts';
import type { Label } from '../../label.ts';
import { sameValue } from '../../value.ts';
import { isBeforeGap, propagationOf } from '../causes.ts';
import type { Context } from '../context.ts';
import { family, SHARES } from '../operators.ts';
import { placeInApp, placeOfStream } from '../place.ts';
import type { Rule } from '../rule.ts';
import { UNTIL_GAP, type Symptom } from '../symptom.ts';
import { isHttpCall } from '../tree.ts';
import { shownLabel, shownOperator } from '../wording.ts';

/** Their work has begun without a subscriber, or they have none to do. */
const NOT_COLD = family('of from EMPTY NEVER throwError asObservable connectable', SHARES);

/** A stream that has had no subscriber for this many patiences is not watched for one any longer. */
const PATIENCES_WATCHED = 12;

/** The app made a cold stream, and let go of it with no subscriber. */
export const neverSubscribed: Rule = (context) => {
  /** By the name of a function, the last subscription that it made. */
  const lastMadeIn = new Map<string | undefined, SubscribeEvent>();

  /** Whether the function that returned the stream has just subscribed by itself. Its work is then under way. */
  function onlyReports({ label, cause, time }: StreamLeftEvent): boolean {
    const made = lastMadeIn.get(label.returnedBy);
    return made?.cause === cause && time - made.time < context.momentMs;
  }

  return {
    subscribe({ start }) {
      if (start.caller?.within) lastMadeIn.set(start.caller.within, start);
    },
    'stream-left'(left) {
      const { index, patienceMs } = context;
      const { subscriptions } = index.streams.get(left.stream)!;
      const hasWorkToDo = isHttpCall(left) || (isCold(left.label) && !onlyReports(left));
      if (subscriptions.length > 0 || !hasWorkToDo) return;
      const examine = left.as === 'value' ? examineValue : examineStatement;
      context.watch(
        left.id,
        () => (subscriptions.length > 0 || isBeforeGap(index, left) ? undefined : examine(context, left)),
        () => subscriptions.length > 0 || index.now - left.time > PATIENCES_WATCHED * patienceMs,
      );
    },
  };
};

/** What a library's other calls return, such as a store's `dispatch`, mostly reports on work that is under way. */
function isCold(label: Label): boolean {
  if (label.subject || label.library || (label.call !== undefined && label.via === undefined)) return false;
  return label.operator !== undefined && !NOT_COLD.has(label.operator);
}

function examineStatement(_: Context, left: StreamLeftEvent): Symptom | undefined {
  const place = placeInApp(left.caller, left.label);
  return (
    place && {
      level: isHttpCall(left) ? 'fault' : 'suspicion',
      message: `The stream from ${shownLabel(left.label)} was dropped. Nothing subscribed to it, so it never ran.`,
      fix: 'Subscribe to it, return it to something that does, or await it with `firstValueFrom`.',
      place,
      events: [left],
    }
  );
}

function examineValue(context: Context, left: StreamLeftEvent): Symptom | undefined {
  const { index } = context;
  const arrival = index.event(left.cause);
  // Wait a moment: the subscriber may have handed the stream on, to a template say, which subscribes later.
  if (arrival?.kind !== 'next' || index.now - left.time < context.momentMs) return undefined;
  const made = propagationOf(index, arrival).findLast(
    (event) => 'value' in event && sameValue(event.value, arrival.value),
  );
  const maker = index.subscriptionOf(made ?? arrival);
  return (
    maker && {
      level: 'suspicion',
      message: `${shownOperator(maker)} emitted ${shownLabel(left.label)} as a value. Nothing subscribed to it, so it never ran.`,
      fix:
        maker.label.operator === 'map'
          ? 'Use `switchMap` or `concatMap` in place of `map`, so that the stream is subscribed.'
          : 'Flatten it, with `mergeAll()`. To `merge` or `concat` a list of streams, spread it: `merge(...streams)`.',
      place: placeOfStream(maker),
      events: [arrival, made, left],
      ...(!context.overdue(left) && { holds: UNTIL_GAP }),
    }
  );
}
