import type { SubscriptionEntry } from '../../entries.ts';
import type { TraceEvent } from '../../events.ts';
import { code } from '../../phrases.ts';
import { isBeforeGap } from '../causes.ts';
import type { Context } from '../context.ts';
import { isTakeUntil, livenessOf, liveSources, type LiveSource } from '../live-sources.ts';
import { family, FLATTENERS, isA, TAKE_UNTILS } from '../operators.ts';
import { destructionOf, outlivesComponent } from '../ownership.ts';
import { placeOfStream } from '../place.ts';
import type { Rule } from '../rule.ts';
import { whileOpen, type Symptom } from '../symptom.ts';
import { childrenOf, downstream, isLeaf, notifierOf, parentOf, upstream } from '../tree.ts';
import { shownOperator, shownStream } from '../wording.ts';

/** They go on after their source has completed. `merge(a, b)` and `concat` are meant to. */
const SURVIVORS = family('combineLatest combineLatestWith mergeWith', FLATTENERS);

/** A takeUntil failed to end its subscription. */
export const takeuntilLeak: Rule = (context) => {
  function watch(takeUntil: SubscriptionEntry): void {
    const { root } = takeUntil;
    const isOver = (): unknown => root.end ?? (takeUntil.end && !survivorOf(takeUntil));
    if (!isOver()) context.watch(takeUntil.id, () => examine(context, takeUntil), isOver);
    const repeat = hasFiredForGood(takeUntil) && endlessRepeatAfter(takeUntil);
    if (repeat)
      context.watch(
        repeat.id,
        () => repeatsInVain(takeUntil, repeat),
        () => repeat.end,
      );
  }
  function watchAround(notifier: SubscriptionEntry): void {
    const takeUntil = downstream(notifier).find((below) => isA(below, TAKE_UNTILS));
    if (takeUntil && !takeUntil.end) watch(takeUntil);
  }
  return {
    complete(entry) {
      if (isTakeUntil(entry)) watch(entry);
      else if (entry.label.subject && entry.values.length === 0) watchAround(entry);
    },
    'subject-unsubscribe'({ stream }) {
      context.index.streams.get(stream)?.subscriptions.forEach(watchAround);
    },
  };
};

/** Whether this rule accounts for a subscription that is still open. */
export function hasFailedTakeUntil(context: Context, entry: SubscriptionEntry): boolean {
  return upstream(entry).some((above) => isTakeUntil(above) && examine(context, above));
}

function examine(context: Context, takeUntil: SubscriptionEntry): Symptom | undefined {
  const notifier = notifierOf(takeUntil);
  if (!notifier || takeUntil.root.end) return undefined;
  return takeUntil.end
    ? placedTooEarly(context, takeUntil, notifier)
    : neverFires(context, takeUntil, notifier);
}

/** The operator after it that its completion did not end. */
function survivorOf(takeUntil: SubscriptionEntry): SubscriptionEntry | undefined {
  for (const entry of downstream(takeUntil)) {
    if (!entry.end) return isA(entry, SURVIVORS) ? entry : undefined;
    // Skip a `takeUntil` inside an inner stream: it is meant to end only that stream.
    if (entry.start.role !== 'source') return undefined;
  }
  return undefined;
}

function placedTooEarly(
  context: Context,
  takeUntil: SubscriptionEntry,
  notifier: SubscriptionEntry,
): Symptom | undefined {
  const [signal] = notifier.values;
  const survivor = survivorOf(takeUntil);
  // Require that the notifier completed it. Only `takeUntil` does so, which identifies it even without operator names.
  if (!signal || !survivor || takeUntil.end?.kind !== 'complete' || takeUntil.end.cause !== signal.id)
    return undefined;
  // Skip a `takeUntil` inside a library's stream: it is not meant to end the operators that the app adds.
  if (takeUntil.start.internal && !parentOf(takeUntil)?.step?.label.via) return undefined;
  const path = downstream(takeUntil);
  const at = path.indexOf(survivor);
  // Skip a pipeline that emits because of the completion, as `takeUntil(drop$), last(), switchMap(…)` does.
  if (path.slice(1, at).some((below) => isBeforeGap(context.index, signal) || valueAfter(below, signal)))
    return undefined;
  if (path.slice(at).some(isTakeUntil)) return undefined;
  // An input of `combineLatest` may be stopped on purpose. Report it only if the notifier or the component ended too.
  const isRetired = endOf(subjectOf(notifier)) ?? destructionOf(takeUntil);
  if (survivor.label.operator === 'combineLatest' && !isRetired) return undefined;

  const source = liveSources(survivor, 'stop').find((live) => outlasts(context, live, signal));
  if (!source) return undefined;
  const leaked = valueAfter(source.entry, signal);
  const { call, via } = (takeUntil.step ?? takeUntil).label;
  const name = code(call ?? via ?? 'takeUntil');
  return {
    level: destructionOf(takeUntil) || (leaked && source.liveness === 'endless') ? 'fault' : 'suspicion',
    message: `${(call ?? via) ? `${name} fired, but it` : `${shownStream(notifier)} fired, but ${name}`} ended only what is above it: ${shownOperator(survivor)} is still subscribed to ${shownStream(source.entry)}.`,
    fix: `Move ${name} to the end of the pipe, after ${shownOperator(survivor)}.`,
    place: placeOfStream(takeUntil),
    events: [takeUntil.end, signal, source.entry, leaked],
    holds: whileOpen(source.entry),
  };
}

function endlessRepeatAfter(takeUntil: SubscriptionEntry): SubscriptionEntry | undefined {
  for (const entry of downstream(takeUntil)) {
    if (entry.label.operator === 'repeat') return livenessOf(entry) && entry;
    if (entry.start.role !== 'source') return undefined;
  }
  return undefined;
}

/** Whether it fired before it could subscribe to its source, and will each time. */
function hasFiredForGood(takeUntil: SubscriptionEntry): boolean {
  const notifier = notifierOf(takeUntil);
  if (!notifier?.values.length || childrenOf(takeUntil).length > 1) return false;
  const isOver = (above: SubscriptionEntry): unknown => above.label.subject && endOf(above);
  return upstream(notifier).some(isOver) || destructionOf(takeUntil) !== undefined;
}

function repeatsInVain(takeUntil: SubscriptionEntry, repeat: SubscriptionEntry): Symptom | undefined {
  if (repeat.end) return undefined;
  const notifier = notifierOf(takeUntil)!;
  return {
    level: 'fault',
    message: `${shownStream(notifier)} fired, but \`takeUntil\` ended only what is above it: ${shownOperator(repeat)} subscribes again and again, and each round ends at once.`,
    fix: 'Move `takeUntil` to the end of the pipe, after `repeat`.',
    place: placeOfStream(takeUntil),
    events: [takeUntil.end, notifier.values[0], repeat],
    holds: whileOpen(repeat),
  };
}

function neverFires(
  context: Context,
  takeUntil: SubscriptionEntry,
  notifier: SubscriptionEntry,
): Symptom | undefined {
  const subject = subjectOf(notifier);
  if (!isA(takeUntil, TAKE_UNTILS) || !subject || subject.partial || subject.values.length > 0)
    return undefined;
  const ending = endOf(subject);
  const end = notifier.end?.kind === 'complete' ? notifier.end : ending;
  if (!end || (end.kind !== 'complete' && end.kind !== 'subject-unsubscribe')) return undefined;

  const leaked = valueAfter(takeUntil, end);
  if (!liveSources(takeUntil, 'pass').some((live) => leaked ?? outlasts(context, live, end)))
    return undefined;
  const wasOver = end.time === notifier.start.time && (ending?.id ?? 0) < notifier.id;
  const ended = end.kind === 'complete' ? 'completed' : 'was unsubscribed';
  return {
    level: leaked || destructionOf(takeUntil) ? 'fault' : 'suspicion',
    message: wasOver
      ? `${shownStream(notifier)} had completed before \`takeUntil\` subscribed to it, so nothing will end this subscription to ${shownStream(takeUntil)}.`
      : `${shownStream(notifier)} ${ended} without a value, which \`takeUntil\` ignores: the subscription to ${shownStream(takeUntil)} is still open.`,
    fix: wasOver
      ? 'Make a new notifier for each lifetime, or use a `ReplaySubject(1)`, which tells late subscribers too.'
      : 'Call `next()` on the notifier before ending it.',
    place: placeOfStream(takeUntil),
    events: [takeUntil, end, ending, leaked],
    holds: whileOpen(takeUntil),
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
function outlasts(context: Context, source: LiveSource, end: TraceEvent): boolean {
  const { entry, liveness } = source;
  const emitted = valueAfter(entry, end) !== undefined;
  if (liveness === 'producer') return emitted && context.overdue(end);
  if (destructionOf(entry)) return outlivesComponent(source, entry.component!);
  return emitted || (context.overdue(end) && (liveness === 'endless' || entry.values.length > 0));
}

/** A value that a Subject replays to a new subscriber does not show that it is still running. */
function valueAfter({ values, id }: SubscriptionEntry, event: TraceEvent): TraceEvent | undefined {
  const last = values.at(-1);
  const isReplay = last?.cause === id && last.time === event.time;
  return last && last.id > event.id && !isReplay ? last : undefined;
}
