/** Steps that give nothing until something else happens. */
import type { SubscriptionEntry } from '../../entries.ts';
import { formatCount, formatDuration } from '../../format.ts';
import { stepBefore } from '../../names.ts';
import { isOneOf, Rank, type Check } from '../fact.ts';
import { feedersOf } from '../reach.ts';
import { called, named } from '../phrases.ts';
import { innersOf } from './dropping.ts';

const needsEveryInput = isOneOf('combineLatest combineLatestWith zip zipWith withLatestFrom forkJoin');
const isZip = isOneOf('zip zipWith');
const isForkJoin = isOneOf('forkJoin');
const needsCompletion = isOneOf('toArray reduce last takeLast count min max single');
const isBuffer = isOneOf('buffer bufferCount bufferTime bufferWhen bufferToggle pairwise delay delayWhen');
const isQueue = isOneOf('concatMap concatMapTo concatAll mergeMap mergeAll');
const isSequence = isOneOf('concat concatWith');

const LIST = new Intl.ListFormat('en');
const listed = (steps: readonly SubscriptionEntry[]): string => LIST.format(steps.slice(0, 5).map(named));

export const waitingForInput: Check = (step) => {
  if (!needsEveryInput(step) || step.partial || step.end?.kind === 'error') return undefined;
  const enough = isZip(step) ? step.values.length + 1 : 1;
  const silent = step.children.filter(({ values }) => values.length < enough);
  const empty = silent.find(({ end, values }) => end?.kind === 'complete' && values.length === 0);
  if (empty) {
    const text = `${called(step)} needs a value from every input, and ${named(empty)} completed with none.`;
    return { rank: Rank.decisive, text, evidence: [empty.end] };
  }
  const waits = step.end ? 'waited' : 'waits';
  if (isForkJoin(step) && step.values.length === 0) {
    const open = step.children.filter(({ end }) => end?.kind !== 'complete');
    const text = `${called(step)} ${waits} for ${listed(open)} to complete.`;
    return open.length ? { rank: Rank.decisive, text, evidence: open.map(({ start }) => start) } : undefined;
  }
  const isAhead = silent.length < step.children.length;
  if (silent.length === 0 || (step.values.length > 0 && !isAhead)) return undefined;
  const none = step.values.length ? '' : `, which ${silent.length > 1 ? 'have' : 'has'} given nothing`;
  return {
    rank: step.values.length ? Rank.telling : Rank.decisive,
    text: `${called(step)} ${waits} for ${listed(silent)}${none}.`,
    evidence: silent.map(({ start }) => start),
  };
};

export const waitingForCompletion: Check = (step) => {
  if (step.values.length > 0 && !isSequence(step)) return undefined;
  const source = needsCompletion(step)
    ? stepBefore(step)
    : isSequence(step)
      ? step.children.at(-1)
      : undefined;
  if (!source || source.end?.kind === 'complete' || source.end?.kind === 'error') return undefined;
  const state = source.end ? 'which it never did' : 'which it has not';
  const text = isSequence(step)
    ? `${called(step)} goes on to any further stream only when ${named(source)} completes, ${state}.`
    : `${called(step)} emits only when ${named(source)} completes, ${state}. It has had ${formatCount(source.values.length, 'value')}.`;
  return {
    rank: step.values.length ? Rank.ordinary : Rank.decisive,
    text,
    evidence: [source.values.at(-1), source.start],
  };
};

export const buffering: Check = (step) => {
  const source = isBuffer(step) && !step.end ? stepBefore(step) : undefined;
  const since = step.values.at(-1)?.id ?? 0;
  const latest = source?.values.at(-1);
  if (!source || !latest || latest.id < since) return undefined;
  const count = source.values.length - 1 - source.values.findLastIndex(({ id }) => id < since);
  return {
    rank: step.values.length ? Rank.telling : Rank.decisive,
    text: `${called(step)} is holding ${formatCount(count, 'value')}.`,
    evidence: [latest],
  };
};

export const queueing: Check = (step) => {
  const source = isQueue(step) && !step.end && !step.partial ? stepBefore(step) : undefined;
  const inners = innersOf(step);
  const count = source ? source.values.length - inners.length : 0;
  const running = inners.find(({ end }) => !end);
  if (count <= 0 || !running) return undefined;
  return {
    rank: Rank.decisive,
    text: `${called(step)} has ${formatCount(count, 'value')} waiting until ${named(running)} completes.`,
    evidence: [source!.values.at(-count), running.start],
  };
};

export const silentSource: Check = (step, index) => {
  if (step.values.length > 0 || step.start.role === 'notifier' || step.end?.kind === 'error')
    return undefined;
  const [request] = step.requests;
  if (!request && feedersOf(step).length > 0) return undefined;
  if (step.end?.kind === 'complete')
    return { rank: Rank.telling, text: `${called(step)} completed with no value.`, evidence: [step.end] };
  if (step.end) return undefined;
  const wait = step.partial
    ? 'since the gap in the recording'
    : `in the ${formatDuration(index.now - step.start.time)} since it was subscribed to`;
  const subject = request ? `${called(step)} has not answered` : `${named(step)} has given nothing`;
  return { rank: Rank.telling, text: `${subject} ${wait}.`, evidence: [request ?? step.start] };
};
