/** Operators that give fewer values than they get. */
import type { SubscriptionEntry } from '../../entries.ts';
import type { TraceEvent, ValueEvent } from '../../events.ts';
import { formatCount } from '../../format.ts';
import { isActionFilter } from '../../label.ts';
import { stepBefore } from '../../names.ts';
import { shown } from '../../phrases.ts';
import type { RecordingIndex } from '../../recording-index.ts';
import { isOneOf, Rank, type Check } from '../fact.ts';
import { called, named, someValues } from '../phrases.ts';
import { downstreamOf } from '../reach.ts';

/** How many of a step's latest values are traced back. It bounds the cost on a stream that has run for hours. */
const RECENT = 200;
/** A library's operator has a few events of its own between a value that goes in and one that comes out. */
const MAX_LINKS = 8;

const isFilter = isOneOf(
  'filter ofType skip skipWhile skipUntil ignoreElements withLatestFrom elementAt find',
);
const isDistinct = isOneOf('distinct distinctUntilChanged distinctUntilKeyChanged');
const isThrottle = isOneOf('throttle throttleTime');
const keepsLatest = isOneOf('debounce debounceTime audit auditTime sample sampleTime');
const isExhaust = isOneOf('exhaustMap exhaustAll');
const isSwitch = isOneOf('switchMap switchMapTo switchAll switchScan');

/** The latest value of `source` that led to none of `results`. */
function lastUnused(
  source: SubscriptionEntry,
  results: readonly TraceEvent[],
  index: RecordingIndex,
): ValueEvent | undefined {
  const used = new Set<number>();
  const recent = results.slice(-RECENT);
  for (const result of recent) {
    let links = 0;
    for (const cause of index.causesOf(result)) {
      used.add(cause.id);
      if (index.subscriptionOf(cause) === source || ++links > MAX_LINKS) break;
    }
  }
  const since = results.length > RECENT ? recent[0]!.id : 0;
  return source.values.findLast(({ id }) => id < since || !used.has(id));
}

export const dropped: Check = (step, index) => {
  const source = stepBefore(step);
  const drops = isFilter(step) || isDistinct(step) || isThrottle(step);
  const count = source && drops ? source.values.length - step.values.length : 0;
  const last = count > 0 && lastUnused(source!, step.values, index);
  if (!last) return undefined;
  const all = step.values.length === 0;
  const why = isDistinct(step)
    ? ', as equal to one before'
    : isThrottle(step)
      ? ', as too soon after one before'
      : '';
  const part = `${formatCount(count)} of ${formatCount(source!.values.length)} values${why}, the last being ${shown(last.value)}`;
  return {
    // Rank `ofType` low unless it dropped everything: dropping most actions is its job.
    rank: all
      ? Rank.decisive
      : last === source!.values.at(-1) && !isActionFilter(step.label)
        ? Rank.telling
        : Rank.ordinary,
    text: `${called(step)} dropped ${all ? someValues(count, last.value, true) : part}.`,
    evidence: [last],
  };
};

export const holdingLatest: Check = (step, index) => {
  const source = keepsLatest(step) ? stepBefore(step) : undefined;
  const latest = source?.values.at(-1);
  if (!source || !latest) return undefined;
  if (latest.id > (step.values.at(-1)?.id ?? 0)) {
    const text = step.end
      ? `${called(step)} was holding ${shown(latest.value)} when it ended, and never gave it.`
      : `${called(step)} is holding ${shown(latest.value)} until its wait is over.`;
    return { rank: step.values.length ? Rank.telling : Rank.decisive, text, evidence: [latest, step.end] };
  }
  const count = source.values.length - step.values.length;
  if (count <= 0) return undefined;
  return {
    rank: Rank.ordinary,
    text: `${called(step)} passed on ${formatCount(step.values.length)} of ${formatCount(source.values.length)} values: a newer one replaced each of the others.`,
    evidence: [lastUnused(source, step.values, index)],
  };
};

export function innersOf(step: SubscriptionEntry): SubscriptionEntry[] {
  return step.children.filter(({ start }) => start.role === 'inner');
}

export const ignoredWhileBusy: Check = (step, index) => {
  const source = isExhaust(step) ? stepBefore(step) : undefined;
  const inners = innersOf(step);
  const count = source ? source.values.length - inners.length : 0;
  const last =
    count > 0 &&
    lastUnused(
      source!,
      inners.map(({ start }) => start),
      index,
    );
  const busy = last && inners.findLast(({ id }) => id < last.id);
  if (!busy) return undefined;
  return {
    rank: Rank.telling,
    text: `${called(step)} ignored ${someValues(count, last.value)}, because ${named(busy)} had not completed.`,
    evidence: [last, busy.start],
  };
};

export const switchedAway: Check = (step) => {
  if (!isSwitch(step)) return undefined;
  const inners = innersOf(step);
  const cancelled = inners
    .slice(0, -1)
    .filter(({ end, values }) => end?.kind === 'unsubscribe' && values.length === 0);
  const last = cancelled.at(-1);
  if (!last) return undefined;
  const which =
    cancelled.length > 1
      ? `${formatCount(cancelled.length)} of ${formatCount(inners.length)} inner streams, the last being ${named(last)},`
      : named(last);
  return {
    rank: step.values.length ? Rank.telling : Rank.decisive,
    text: `${called(step)} cancelled ${which} before any value, because a newer one came from its source.`,
    evidence: [last.end, last.start],
  };
};

/** An inner chain that starts with a placeholder has given a value, though its request has not. */
export const cancelledBySwitch: Check = (step) => {
  const isSource = step.requests.length > 0 || step.inputs.length === 0;
  if (!isSource || step.values.length > 0 || step.end?.kind !== 'unsubscribe') return undefined;
  const inner = downstreamOf(step).find(({ start }) => start.role === 'inner');
  const operator = inner?.consumer;
  if (!operator || !isSwitch(operator) || inner.values.length === 0 || innersOf(operator).at(-1) === inner)
    return undefined;
  return {
    rank: Rank.telling,
    text: `${called(operator)} cancelled ${named(step)} before any value, because a newer one came from its source.`,
    evidence: [step.end, step.start],
  };
};
