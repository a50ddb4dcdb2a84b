/** How a stream ended. Each check speaks only at the step where the ending began. */
import type { SubscriptionEntry } from '../../entries.ts';
import { formatCount, formatDuration } from '../../format.ts';
import { stepBefore } from '../../names.ts';
import { code, shown } from '../../phrases.ts';
import { sameValue, UNDEFINED } from '../../value.ts';
import { isOneOf, Rank, type Check } from '../fact.ts';
import { afterInteraction, at, called, named } from '../phrases.ts';
import { downstreamOf, feedersOf } from '../reach.ts';

/** A component's subscriptions close within this time of its destruction. */
const TEARDOWN_MS = 50;

const isTakeUntil = isOneOf('takeUntil takeUntilDestroyed untilDestroyed');
const isLimit = isOneOf('take takeWhile');
const isFinalize = isOneOf('finalize');

export const failed: Check = (step) => {
  const { end } = step;
  if (end?.kind !== 'error') return undefined;
  const passedOn = feedersOf(step).some(
    (input) => input.end?.kind === 'error' && input.end.id < end.id && sameValue(input.end.value, end.value),
  );
  if (passedOn) return undefined;
  const below = downstreamOf(step);
  const handler = below.find((next) => next.end?.kind !== 'error');
  const failure = `${called(step)} failed with ${shown(end.value)}`;
  if (handler) {
    const isOver = below.at(-1)!.end?.kind === 'complete' && handler.end?.kind === 'complete';
    const text = `${failure}. ${called(handler)} caught the error${isOver ? ', and then completed' : ''}.`;
    return { rank: isOver ? Rank.decisive : Rank.telling, text, evidence: [end, handler.end] };
  }
  const last = below.at(-1) ?? step;
  const cleanUp = [step, ...below].some(isFinalize)
    ? ''
    : ` A ${code('complete')} callback does not run after an error; ${code('finalize')} does.`;
  return {
    rank: Rank.decisive,
    text: `${failure}. The error ended the subscription${at(last.start.caller)}.${cleanUp}`,
    evidence: [end, last.end],
  };
};

function destructionBefore({ component, end }: SubscriptionEntry): { id: number; text: string } | undefined {
  const destroyed = component?.end;
  if (destroyed?.kind !== 'destroyed' || !end || Math.abs(end.time - destroyed.time) > TEARDOWN_MS)
    return undefined;
  return { id: destroyed.id, text: `${code(component!.name)} was destroyed` };
}

export const notified: Check = (step, index) => {
  const { end } = step;
  if (!isTakeUntil(step) || end?.kind !== 'complete' || stepBefore(step)?.end?.kind === 'complete')
    return undefined;
  const notifier = [...step.children, ...step.internals].find(({ start }) => start.role === 'notifier');
  const signal = notifier?.values[0];
  const gave = signal && !sameValue(signal.value, UNDEFINED) ? `gave ${shown(signal.value)}` : 'fired';
  const destruction = destructionBefore(step);
  const when =
    destruction?.text ?? `${notifier && !notifier.start.internal ? named(notifier) : 'its notifier'} ${gave}`;
  return {
    rank: step.values.length === 0 ? Rank.decisive : destruction ? Rank.ordinary : Rank.telling,
    text: `${called(step)} ended it when ${when}${afterInteraction(end, index)}.`,
    evidence: [end, signal, destruction],
  };
};

export const reachedLimit: Check = (step) => {
  if (!isLimit(step) || step.end?.kind !== 'complete') return undefined;
  const source = stepBefore(step);
  if (source?.end?.kind === 'complete' && source.end.id < step.end.id) return undefined;
  const isTake = step.label.operator === 'take';
  // Skip a `take` that passed one value: `tookFirst` explains that.
  if (isTake && step.values.length === 1) return undefined;
  const last = source?.values.at(-1);
  const why =
    isTake || !last ? `after ${formatCount(step.values.length, 'value')}` : `at ${shown(last.value)}`;
  return {
    rank: step.values.length ? Rank.telling : Rank.decisive,
    text: `${called(step)} ended it ${why}.`,
    evidence: [step.end, last],
  };
};

export const sourceCompleted: Check = (step) => {
  if (step.end?.kind !== 'complete' || step.values.length === 0 || !step.label.subject) return undefined;
  const call = step.stream.calls.find(({ kind }) => kind === 'subject-complete');
  return {
    rank: Rank.ordinary,
    text: `${named(step)} was completed${at(call?.caller)}.`,
    evidence: [call, step.end],
  };
};

export const unsubscribed: Check = (step, index) => {
  const { end, start } = step;
  // Skip `firstValueFrom`: it always unsubscribes once it has its value.
  if (step.consumer || end?.kind !== 'unsubscribe' || start.caller?.operator === 'firstValueFrom')
    return undefined;
  const destruction = destructionBefore(step);
  const when = destruction ? `when ${destruction.text}` : `after ${formatDuration(end.time - start.time)}`;
  return {
    rank: step.values.length ? Rank.ordinary : Rank.decisive,
    text: `Its subscriber${at(start.caller)} unsubscribed ${when}${afterInteraction(end, index)}${step.values.length ? '' : ', before any value'}.`,
    evidence: [end, destruction],
  };
};
