import type { StreamEntry, SubscriptionEntry } from '../entries.ts';
import type { RecordingIndex } from '../recording-index.ts';
import { append } from './lists.ts';
import { isA, operatorOf, SHARES, type Family } from './operators.ts';

/**
 * What every rule is given: the index, and a few views of it that are made once for all.
 * The lists are as they were when the search began, so that it ends however fast the index grows.
 */
export interface Scene {
  readonly index: RecordingIndex;
  readonly patienceMs: number;
  readonly subscriptions: readonly SubscriptionEntry[];
  /** The streams that are Subjects and have been called. */
  readonly subjects: readonly StreamEntry[];
  /** Whether operators have names, as they do with the plugin or `teascope/rxjs`. */
  readonly named: boolean;
  /** The subscriptions to the operators of a family. */
  using(family: Family): Iterable<SubscriptionEntry>;
  /** The open subscriptions that feed this one. A share is fed by one, whichever subscriber made it. */
  feeders(entry: SubscriptionEntry): readonly SubscriptionEntry[];
  /** Whether patience has run out since this event. */
  overdue(since: { readonly time: number }): boolean;
}

/** The recorder knows these without being told. */
const NOT_A_SIGN_OF_NAMES = /^(|EMPTY|NEVER|model\$|msg\$|toPromise)$/;

export function* survey(index: RecordingIndex, patienceMs: number): Generator<undefined, Scene> {
  const { now } = index;
  const subscriptions = [...index.subscriptions.values()];
  const byOperator = new Map<string, SubscriptionEntry[]>();
  const feeders = new Map<SubscriptionEntry | StreamEntry, SubscriptionEntry[]>();
  const fedAs = (entry: SubscriptionEntry): SubscriptionEntry | StreamEntry =>
    isA(entry, SHARES) ? entry.stream : entry;
  let named = false;

  for (const entry of subscriptions) {
    const { label, parent, start } = entry;
    append(byOperator, operatorOf(entry), entry);
    if (parent && !entry.end && !start.internal) append(feeders, fedAs(parent), entry);
    named ||= !NOT_A_SIGN_OF_NAMES.test(start.caller?.operator ?? label.operator ?? '');
    yield;
  }

  return {
    index,
    patienceMs,
    subscriptions,
    subjects: [...index.streams.values()].filter(({ calls }) => calls.length > 0),
    named,
    *using(family) {
      for (const name of family) yield* byOperator.get(name) ?? [];
    },
    feeders: (entry) => feeders.get(fedAs(entry)) ?? [],
    overdue: ({ time }) => now - time >= patienceMs,
  };
}

/** A time too short for a person to have meant it as a pause. It shrinks with the patience, as tests need. */
export function momentMs({ patienceMs }: Scene): number {
  return Math.min(patienceMs / 4, 1000);
}
