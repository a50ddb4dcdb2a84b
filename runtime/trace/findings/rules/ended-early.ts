import type { SubscriptionEntry } from '../../entries.ts';
import type { SubjectEvent } from '../../events.ts';
import { isActionFilter } from '../../label.ts';
import { positionOf, type RecordingIndex } from '../../recording-index.ts';
import { field, type Value } from '../../value.ts';
import type { Context } from '../context.ts';
import { isA, REPEATS, TAKE_UNTILS } from '../operators.ts';
import { destructionOf, isRestartable } from '../ownership.ts';
import { placeOfStream } from '../place.ts';
import type { Rule } from '../rule.ts';
import type { Symptom } from '../symptom.ts';
import { downstream, isLeaf, isOwned, isSignal, notifierOf, REACH, sourcesOf, upstream } from '../tree.ts';
import { shownOperator, shownSent, shownStream } from '../wording.ts';

/** An outer `takeUntil` ended an effect or an epic, and the actions that it answered keep coming. */
export const endedEarly: Rule = (context) => ({
  complete(takeUntil, end) {
    const notifier =
      isA(takeUntil, TAKE_UNTILS) && takeUntil.step === takeUntil ? notifierOf(takeUntil) : undefined;
    if (!notifier || end.cause !== notifier.values[0]?.id) return;
    const bus = sourcesOf(takeUntil).find((above) => isLeaf(above) && above.label.subject);
    const types = bus ? typesTaken(bus, takeUntil) : new Set<unknown>();
    if (!bus || types.size === 0 || !isMeantToLast(context.index, takeUntil, bus)) return;

    const { calls } = bus.stream;
    let read = positionOf(calls, end.id);
    let ignored: SubjectEvent | undefined;
    function examineNewActions(): Symptom | undefined {
      for (; !ignored && read < calls.length; read++)
        if (types.has(typeOfAction(calls[read]!.value))) ignored = calls[read];
      return ignored && examine(context, takeUntil, bus!, ignored);
    }
    context.watch(takeUntil.id, examineNewActions, () =>
      ignored ? context.overdue(ignored) : destructionOf(takeUntil),
    );
  },
});

function typeOfAction(value: Value): Value | undefined {
  return typeof value === 'string' ? value : field(value, 'type');
}

/** The types of action that passed its first filter. */
function typesTaken(bus: SubscriptionEntry, takeUntil: SubscriptionEntry): Set<unknown> {
  const path = downstream(bus);
  const filter = path
    .slice(0, path.indexOf(takeUntil))
    .find(({ label }) => label.operator === 'filter' || isActionFilter(label));
  const types = (filter?.values.slice(-REACH) ?? []).map(({ value }) => typeOfAction(value));
  return new Set(types.filter((type) => typeof type === 'string'));
}

/** Whether it was meant to run for as long as the store does. A component's listener is not. */
function isMeantToLast(index: RecordingIndex, takeUntil: SubscriptionEntry, bus: SubscriptionEntry): boolean {
  const { root, pipeline, component } = takeUntil;
  if (isOwned(takeUntil) || isSignal(takeUntil) || isRestartable(index, takeUntil)) return false;
  if (downstream(takeUntil).some((below) => isA(below, REPEATS)) || component?.start.role === 'component')
    return false;
  const isEndedByAction = upstream(notifierOf(takeUntil)!).some(({ stream }) => stream === bus.stream);
  const livesOn = !root.end || root.end.time > takeUntil.end!.time;
  if (pipeline !== root && !root.step) return isEndedByAction || livesOn;
  const { calls } = bus.stream;
  const dispatches = root.values.slice(-REACH).some(({ id }) => calls[positionOf(calls, id)]?.cause === id);
  return isEndedByAction && (livesOn || dispatches);
}

function examine(
  { momentMs }: Context,
  takeUntil: SubscriptionEntry,
  bus: SubscriptionEntry,
  ignored: SubjectEvent,
): Symptom | undefined {
  const end = takeUntil.end!;
  if (ignored.time - end.time < momentMs / 10 || (destructionOf(takeUntil)?.id ?? Infinity) < ignored.id)
    return undefined;
  const place = placeOfStream(takeUntil);
  const { subscriptions } = bus.stream;
  const since = subscriptions.slice(positionOf(subscriptions, end.id), positionOf(subscriptions, ignored.id));
  const isStartedAgain = since
    .slice(-REACH)
    .some((later) =>
      downstream(later).some((below) => isA(below, TAKE_UNTILS) && placeOfStream(below).id === place.id),
    );
  if (isStartedAgain) return undefined;
  const signal = notifierOf(takeUntil)!.values[0]!;
  return {
    level: 'suspicion',
    message: `${shownOperator(takeUntil)} ended the whole pipeline from ${shownStream(bus)} at ${shownSent(signal.value)}. ${shownSent(ignored.value)} has come again since, and was not answered.`,
    fix: 'Move `takeUntil` onto the inner stream, so that it cancels one job. Or follow it with `repeat()`.',
    place,
    events: [end, signal, ignored],
  };
}
