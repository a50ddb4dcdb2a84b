import type { SubscriptionEntry } from '../../entries.ts';
import { formatCount } from '../../format.ts';
import { isActionFilter } from '../../label.ts';
import { positionOf } from '../../recording-index.ts';
import { triggerOf } from '../causes.ts';
import type { Context } from '../context.ts';
import { livenessOf } from '../live-sources.ts';
import { CLOCKS, COMBINERS, family, isA } from '../operators.ts';
import { placeOfStream } from '../place.ts';
import type { Rule } from '../rule.ts';
import { UNTIL_GAP, whileSilent, type Symptom } from '../symptom.ts';
import {
  childrenOf,
  inputsOf,
  isLeaf,
  isProducer,
  isSignal,
  openFeedersOf,
  sourceOf,
  sourcesOf,
  upstream,
} from '../tree.ts';
import { shownOperator, shownStream } from '../wording.ts';

const SAMPLERS = family('withLatestFrom');
const DELAYS = family('delay debounceTime auditTime');
/** Early losses are forgiven once they are a smaller share than this of all values. */
const FORGIVEN_SHARE = 0.2;

/** A combining operator gives nothing, or drops values, because one input has not emitted. */
export const silentInput: Rule = (context) => ({
  subscribe(join) {
    if (isA(join, COMBINERS)) {
      const isSettled = (): unknown => join.end ?? join.values.length > 0;
      if (!isSettled()) context.watch(join.id, () => givesNothing(context, join), isSettled);
    } else if (isA(join, SAMPLERS))
      context.watch(
        join.id,
        () => dropsValues(context, join),
        () => join.end,
      );
  },
});

function givesNothing(context: Context, join: SubscriptionEntry): Symptom | undefined {
  if (join.end || join.partial || join.values.length > 0) return undefined;
  const inputs = inputsOf(join);
  const heard = inputs.find(({ values }) => values.length > 0);
  const position = inputs.findIndex(
    (input) =>
      !input.values.length && (input.end || (context.overdue(input.start) && !isOnItsWay(context, input))),
  );
  const silent = inputs[position];
  if (!heard || !silent || awaitsAction(join, inputs)) return undefined;
  return {
    level: silent.end ? 'fault' : 'suspicion',
    message: `${shownOperator(join)} has emitted nothing, because input ${position + 1} of ${inputs.length}, ${shownStream(silent)}, ${silent.end ? 'completed without a value' : 'has not emitted'}.`,
    fix: silent.end
      ? 'Give that input a value with `defaultIfEmpty`.'
      : 'Give that input a first value with `startWith`, or make it a `BehaviorSubject`.',
    place: placeOfStream(join),
    events: [silent.end, silent, join, heard.values.at(-1)],
    holds: whileSilent(join),
  };
}

/** An effect that pairs an action with state is meant to wait for that action, which it cannot have missed. */
function awaitsAction({ root }: SubscriptionEntry, inputs: readonly SubscriptionEntry[]): boolean {
  const isAction = (input: SubscriptionEntry): boolean =>
    sourcesOf(input).some(({ label }) => isActionFilter(label));
  return (
    !root.step &&
    inputs.every((input) => (input.values.length > 0 ? !isAction(input) : isAction(input) && !input.end))
  );
}

function dropsValues(context: Context, join: SubscriptionEntry): Symptom | undefined {
  const source = sourceOf(join);
  const [first] = source?.values ?? [];
  if (!source || !first || join.partial) return undefined;
  const spoke = ({ values }: SubscriptionEntry): number => values[0]?.id ?? Infinity;
  const [slowest] = childrenOf(join)
    .slice(0, -1)
    .sort((a, b) => spoke(b) - spoke(a));
  const dropped = slowest ? positionOf(source.values, spoke(slowest)) : 0;
  if (!slowest || dropped === 0 || dropped < source.values.length * FORGIVEN_SHARE) return undefined;
  // Be lenient if the source is a clock: a tick that is dropped is soon followed by another.
  const ticks = upstream(source).some((above) => isLeaf(above) && isA(above, CLOCKS) && livenessOf(above));
  if (ticks && (join.end || slowest.values.length > 0 || !context.overdue(first))) return undefined;
  return {
    level: lostAll(context, join) ? 'fault' : 'suspicion',
    message: `${shownOperator(join)} dropped ${formatCount(dropped, 'value')} of ${shownStream(source)}, because ${shownStream(slowest)} had not emitted yet.`,
    fix: 'Give that input a first value with `startWith`, or wait for it with `combineLatest` or `concatMap`.',
    place: placeOfStream(join),
    events: [first, slowest, slowest.values[0]],
    // Keep a recent finding provisional: the silent input may still emit.
    ...(!context.overdue(slowest.values[0] ?? first) && { holds: UNTIL_GAP }),
  };
}

/** Whether it ran its course with no result. One whose Subject was completed may just never have been needed. */
function lostAll({ index }: Context, { end, values }: SubscriptionEntry): boolean {
  return (
    end?.kind === 'complete' && values.length === 0 && triggerOf(index, end)?.kind !== 'subject-complete'
  );
}

/** A timer will fire, and a request that is slow will still be answered. */
function isOnItsWay(context: Context, input: SubscriptionEntry): boolean {
  return upstream(input, openFeedersOf).some((above) => {
    if (isProducer(above)) return !livenessOf(above) && !isSignal(above);
    if (above.values.length > 0) return false;
    return isA(above, CLOCKS) || (isA(above, DELAYS) && Boolean(sourceOf(above)?.values.length));
  });
}
