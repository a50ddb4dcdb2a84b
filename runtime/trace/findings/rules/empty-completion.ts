import type { SubscriptionEntry } from '../../entries.ts';
import type { TraceEvent, ValueEvent } from '../../events.ts';
import { code } from '../../phrases.ts';
import { isComposite } from '../../value.ts';
import { triggerOf } from '../causes.ts';
import type { Context } from '../context.ts';
import { COMBINERS, family, isA, SEQUENCES, ZIPS } from '../operators.ts';
import { placeOfStream, placeOfSubscribe } from '../place.ts';
import type { Rule } from '../rule.ts';
import type { Symptom } from '../symptom.ts';
import { childrenOf, downstream, inputsOf, isSignal, sourcesOf, upstream } from '../tree.ts';
import { shownOperator, shownStream } from '../wording.ts';

const JOINS = family('forkJoin', COMBINERS);
const CONSUMERS = family('firstValueFrom lastValueFrom');
/** They have an answer for an empty source, or were waiting only for its end. */
const SUPPLIERS = family(
  'defaultIfEmpty throwIfEmpty isEmpty toArray count reduce every endWith ignoreElements materialize repeat',
  SEQUENCES,
);
const LISTS = family('from of range');
const EMPTY_ERRORS = family('EmptyError NotFoundError ArgumentOutOfRangeError');
const CATCHERS = family('catchError retry retryWhen onErrorResumeNext onErrorResumeNextWith materialize');

/** A join, or a consumer that needs a value, completed without one. */
export const emptyCompletion: Rule = (context) => ({
  complete(entry, end) {
    if (entry.partial || entry.values.length > 0 || !(isA(entry, JOINS) || isAwaited(entry))) return;
    context.watchAftermath(end, () => examineJoin(context, entry, end) ?? examinePromise(entry));
  },
  error(entry, end) {
    const isEmpty = !entry.partial && entry.values.length === 0;
    if (isEmpty && EMPTY_ERRORS.has(nameOfError(end)))
      context.watchAftermath(end, () => examineOperator(context, entry, end));
  },
});

function isAwaited({ start }: SubscriptionEntry): boolean {
  return CONSUMERS.has(start.caller?.operator ?? '');
}

function nameOfError({ value }: ValueEvent): string {
  return (isComposite(value) && value.name) || '';
}

function examineJoin(context: Context, join: SubscriptionEntry, end: TraceEvent): Symptom | undefined {
  if (!isA(join, JOINS) || isSignal(join) || hasDefault(join.root)) return undefined;
  if (downstream(join).some((below) => supplies(below) && isFinishedBy(below, end))) return undefined;
  const inputs = inputsOf(join);
  const empty = inputs.find((input) => input.end?.kind === 'complete' && input.values.length === 0);
  if (empty && isMeantToBeEmpty(context, join, empty)) return undefined;
  return {
    level: 'suspicion',
    message: `${shownOperator(join)} completed without a value, because ${empty ? `its input ${shownStream(empty)} did` : 'it was given no inputs'}.`,
    fix: empty
      ? 'Give that input a value, with `defaultIfEmpty` or `of(null)` in place of `EMPTY`.'
      : 'Follow it with `defaultIfEmpty([])`.',
    place: placeOfStream(join),
    events: [end, empty?.end, join],
  };
}

/** `startWith([])` stands in for an empty list. Any other first value is a placeholder that would stay. */
function supplies(entry: SubscriptionEntry): boolean {
  if (entry.label.operator !== 'startWith') return isA(entry, SUPPLIERS);
  const first = entry.values[0]?.value;
  return entry.partial || (isComposite(first) && first.items.length === 0);
}

/** A supplier further down makes up for nothing while a long-lived stream in between keeps it waiting. */
function isFinishedBy(supplier: SubscriptionEntry, end: TraceEvent): boolean {
  return supplier.end !== undefined || (childrenOf(supplier).at(-1)?.id ?? 0) > end.id;
}

/** It was cancelled, only its end was wanted, or the whole was torn down before anything happened. */
function isMeantToBeEmpty({ index }: Context, join: SubscriptionEntry, input: SubscriptionEntry): boolean {
  if (upstream(input).some(({ label }) => label.operator === 'ignoreElements')) return true;
  // `zip(from([]), interval(…))` paces the items of a list, so an empty list is meant to give nothing.
  if (isA(join, ZIPS) && sourcesOf(input).some((source) => isA(source, LISTS) && !source.values.length))
    return true;
  const trigger = triggerOf(index, input.end!);
  if (trigger?.kind === 'next') return index.subscriptionOf(trigger)?.start.role === 'notifier';
  const wasIdle = join.label.operator !== 'forkJoin' && inputsOf(join).every(hasOnlyFirstValues);
  return trigger?.kind === 'subject-complete' && wasIdle;
}

/** Whether it gave nothing but what `startWith` or a `BehaviorSubject` gives a new subscriber. */
function hasOnlyFirstValues({ start, values }: SubscriptionEntry): boolean {
  return (values.at(-1) ?? start).time === start.time;
}

function examinePromise(root: SubscriptionEntry): Symptom | undefined {
  if (!isAwaited(root) || hasDefault(root)) return undefined;
  return {
    level: 'fault',
    message: `${code(root.start.caller!.operator!)} rejected with an EmptyError: ${shownStream(root)} completed without a value.`,
    fix: 'Pass `{ defaultValue }`, or make sure that the stream emits before it completes.',
    place: placeOfSubscribe(root),
    events: [root.end, root],
  };
}

function hasDefault(root: SubscriptionEntry): boolean {
  return isAwaited(root) && Boolean(root.start.caller?.args?.includes('defaultValue'));
}

/** `first`, `last`, `single` and `elementAt` are known by the error that they make of a completion. */
function examineOperator({ index }: Context, entry: SubscriptionEntry, end: ValueEvent): Symptom | undefined {
  if (entry.label.operator === 'throwIfEmpty') return undefined;
  const completion = index.event(end.cause);
  if (completion?.kind !== 'complete') return undefined;
  if (downstream(entry).some((below) => isA(below, CATCHERS) || below.end?.kind !== 'error'))
    return undefined;
  return {
    level: 'fault',
    message: `${shownOperator(entry)} failed with ${code(nameOfError(end))}: ${shownStream(entry)} completed without the value that it needs.`,
    fix: 'Give it a default value, or use `take(1)`, which accepts an empty source.',
    place: placeOfStream(entry),
    events: [end, completion],
  };
}
