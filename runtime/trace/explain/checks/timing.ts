/** Values that came too early or too late for a subscriber. */
import type { SubscriptionEntry } from '../../entries.ts';
import { formatCount, formatDuration } from '../../format.ts';
import { stepBefore } from '../../names.ts';
import { code, shown } from '../../phrases.ts';
import { positionOf } from '../../recording-index.ts';
import { sameValue } from '../../value.ts';
import { isOneOf, Rank, type Check } from '../fact.ts';
import { at, called, named } from '../phrases.ts';
import { downstreamOf, upstreamOf } from '../reach.ts';

/** A value that follows the first within this time was probably the one that was wanted. */
const SOON_MS = 2000;

const isShareReplay = isOneOf('shareReplay');
const isShare = isOneOf('share');
const isTaker = isOneOf('take first');
const isStartWith = isOneOf('startWith');

export const subscribedLate: Check = (step) => {
  const { stream, label, start } = step;
  const before = stream.calls.slice(0, positionOf(stream.calls, step.id));
  const completion = before.find(({ kind }) => kind === 'subject-complete');
  if (completion && step.values.length === 0) {
    const text = `It subscribed ${formatDuration(start.time - completion.time)} after ${named(step)} had completed${at(completion.caller)}.`;
    return { rank: Rank.decisive, text, evidence: [completion, start] };
  }
  const missed = before.filter(({ kind }) => kind === 'subject-next');
  const last = missed.at(-1);
  if (label.subject !== 'Subject' || !last) return undefined;
  const sent =
    missed.length === stream.calls.filter(({ kind }) => kind === 'subject-next').length
      ? 'its only'
      : 'its first';
  const values = missed.length > 1 ? `the last of ${formatCount(missed.length)} values` : `${sent} value`;
  const replay = downstreamOf(step).find(isShareReplay);
  const why = replay
    ? `${called(replay)} keeps nothing until it has a subscriber.`
    : 'A plain Subject does not replay.';
  return {
    rank:
      step.values.length === 0
        ? Rank.decisive
        : replay || last.observers === 0
          ? Rank.telling
          : Rank.ordinary,
    text: `It subscribed ${formatDuration(start.time - last.time)} after ${named(step)} sent ${values}, ${shown(last.value)}. ${why}`,
    evidence: [last, start],
  };
};

export const joinedLate: Check = (step) => {
  if (!isShare(step) || step.values.length > 0) return undefined;
  const [first] = step.stream.subscriptions;
  const missed = first?.values[positionOf(first.values, step.id) - 1];
  if (!missed) return undefined;
  return {
    rank: Rank.decisive,
    text: `It subscribed ${formatDuration(step.start.time - missed.time)} after ${called(step)} gave ${shown(missed.value)} to an earlier subscriber. ${code('share')} does not replay.`,
    evidence: [missed, step.start],
  };
};

export const tookFirst: Check = (step) => {
  const isConsumer = step.start.caller?.operator === 'firstValueFrom';
  const [taken] = step.values;
  if (!(isTaker(step) || isConsumer) || step.values.length !== 1 || !taken || !step.end) return undefined;
  const who = isConsumer ? `${code('firstValueFrom')}${at(step.start.caller)}` : called(step);
  const took = `${who} took the first value, ${shown(taken.value)}`;
  for (const source of upstreamOf(step)) {
    const { calls } = source.stream;
    const next = calls[positionOf(calls, taken.id)];
    if (next?.kind !== 'subject-next' || source.values.length === 0) continue;
    const wait = next.time - taken.time;
    return {
      rank: wait < SOON_MS ? Rank.telling : Rank.ordinary,
      text: `${took}${originOf(source, taken)}, and the next came ${formatDuration(wait)} later: ${named(source)} was sent ${shown(next.value)}.`,
      evidence: [taken, next],
    };
  }
  return { rank: Rank.ordinary, text: `${took}, and ended.`, evidence: [taken] };
};

function originOf(source: SubscriptionEntry, taken: SubscriptionEntry['values'][number]): string {
  const { value } = source.values.at(-1)!;
  const isInitial = positionOf(source.stream.calls, source.id + 1) === 0 && source.values.length === 1;
  if (!isInitial || source.label.subject !== 'BehaviorSubject') return '';
  return sameValue(value, taken.value)
    ? ', which is the initial one'
    : `, made from the initial ${shown(value)}`;
}

export const startReplaced: Check = (step) => {
  const source = isStartWith(step) && !step.partial ? stepBefore(step) : undefined;
  const [first] = step.values;
  const own = source?.values[0];
  const second = own && step.values[positionOf(step.values, own.id)];
  if (!first || !second || first === second) return undefined;
  if (second.time > first.time || sameValue(first.value, second.value)) {
    const text = `${called(step)} gave ${shown(first.value)} before any value of its source.`;
    return { rank: Rank.ordinary, text, evidence: [first] };
  }
  return {
    rank: Rank.telling,
    text: `${called(step)} gave ${shown(first.value)}, and its source replaced that at once with ${shown(second.value)}. Its argument was read when the stream was built, not when it was subscribed to.`,
    evidence: [first, second],
  };
};
