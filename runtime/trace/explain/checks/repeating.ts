/** Steps that give more values than their source, or do their work more than once. */
import type { SubscriptionEntry } from '../../entries.ts';
import type { TraceEvent } from '../../events.ts';
import { formatCount } from '../../format.ts';
import { nameOf } from '../../label.ts';
import { stepBefore } from '../../names.ts';
import { code, shown } from '../../phrases.ts';
import type { RecordingIndex } from '../../recording-index.ts';
import { isOneOf, Rank, type Check } from '../fact.ts';
import { called, named } from '../phrases.ts';
import { innersOf } from './dropping.ts';

const RECENT = 50;
const MAX_LINKS = 100;

const isCombiner = isOneOf('combineLatest combineLatestWith merge mergeWith');
const resubscribes = isOneOf('retry retryWhen repeat repeatWhen');
const isFlattener = isOneOf(
  'mergeMap flatMap mergeAll switchMap switchAll concatMap concatAll exhaustMap expand',
);

/** The events behind a value of an input, within its cascade and above the join. */
function originsOf(value: TraceEvent, index: RecordingIndex): TraceEvent[] {
  const origins = [];
  for (const cause of index.causesOf(value)) {
    if (cause.time < value.time || cause.kind === 'subscribe' || origins.length > MAX_LINKS) break;
    origins.push(cause);
  }
  return origins;
}

export const reachedTwice: Check = (step, index) => {
  if (!isCombiner(step)) return undefined;
  const inputValueOf = (result: TraceEvent): TraceEvent | undefined =>
    originsOf(result, index).find((event) => index.subscriptionOf(event)?.consumer === step);
  const recent = step.values.slice(-RECENT);
  for (let i = recent.length - 1; i > 0; i--) {
    const [first, second] = [recent[i - 1]!, recent[i]!];
    const [a, b] = first.time === second.time ? [inputValueOf(first), inputValueOf(second)] : [];
    if (!a || !b || index.subscriptionOf(a) === index.subscriptionOf(b)) continue;
    const shared = new Set(originsOf(a, index));
    const change = originsOf(b, index).find((event) => shared.has(event) && 'value' in event);
    if (!change) continue;
    const label = 'label' in change ? change.label : index.subscriptionOf(change)?.label;
    return {
      rank: Rank.telling,
      text: `One change${label ? ` of ${code(nameOf(label))}` : ''} reached both inputs of ${called(step)}, so it emitted twice: ${shown(first.value)}, then ${shown(second.value)}.`,
      evidence: [first, second, change],
    };
  }
  return undefined;
};

export const resubscribed: Check = (step) => {
  const tries = resubscribes(step)
    ? step.children.filter(({ stream }) => stream === stepBefore(step)?.stream)
    : [];
  if (tries.length < 2) return undefined;
  const { end } = tries.at(-2)!;
  const why = end?.kind === 'error' ? `failed with ${shown(end.value)}` : 'completed';
  return {
    rank: Rank.telling,
    text: `${called(step)} subscribed to ${named(tries[0]!)} ${formatCount(tries.length)} times, the last time because it had ${why}.`,
    evidence: [end, tries.at(-1)!.start],
  };
};

export const multiplied: Check = (step) => {
  const source = isFlattener(step) ? stepBefore(step) : undefined;
  if (!source || step.partial || step.values.length <= source.values.length) return undefined;
  const inners = innersOf(step);
  const open = inners.filter(({ end }) => !end);
  const busiest = inners.reduce<SubscriptionEntry | undefined>(
    (most, inner) => (most && most.values.length >= inner.values.length ? most : inner),
    undefined,
  );
  if (!busiest) return undefined;
  const why =
    open.length > 1
      ? `${formatCount(open.length)} of its inner streams are still open, and each goes on emitting`
      : `its inner stream, from ${named(busiest)}, emits more than once`;
  return {
    rank: open.length > 1 ? Rank.telling : Rank.ordinary,
    text: `${called(step)} gave ${formatCount(step.values.length)} values for its source's ${formatCount(source.values.length)}: ${why}.`,
    evidence: [step.values.at(-1), ...open.slice(0, 5).map(({ start }) => start)],
  };
};

export const requestedAgain: Check = (step) => {
  if (step.requests.length === 0) return undefined;
  const requests = step.stream.subscriptions.flatMap((subscription) => subscription.requests);
  if (requests.length < 2) return undefined;
  return {
    rank: Rank.telling,
    text: `${called(step)} was sent ${formatCount(requests.length)} times: each subscription to the stream makes a request of its own.`,
    evidence: requests.slice(-5),
  };
};
