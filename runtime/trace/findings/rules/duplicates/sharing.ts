import type { SubscriptionEntry } from '../../../entries.ts';
import { placeOfStream, placeOfSubscribe, type Place } from '../../place.ts';
import { downstream, isLeaf } from '../../tree.ts';

export const SHARE_IT = 'Share the result with `shareReplay(1)`, or subscribe once and pass the value on.';

/** The stream to share is the last that two subscriptions have in common, below which they part. */
export function lastCommonStream(a: SubscriptionEntry, b: SubscriptionEntry): SubscriptionEntry | undefined {
  return commonStreams(a, b).at(-1);
}

/** From `b` down, the subscriptions to streams that `a` feeds too, by other subscriptions. */
export function commonStreams(a: SubscriptionEntry, b: SubscriptionEntry): SubscriptionEntry[] {
  const theirs = downstream(a);
  const streams = new Set(theirs.map(({ stream }) => stream));
  return downstream(b).filter((entry) => streams.has(entry.stream) && !theirs.includes(entry));
}

/** A bare source is often made in a helper that all requests share, so the second subscriber says more. */
export function placeToShare(common: SubscriptionEntry): Place {
  return isLeaf(common) ? placeOfSubscribe(common.root) : placeOfStream(common);
}
