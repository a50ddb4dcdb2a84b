import type { SubscriptionEntry } from '../../entries.ts';
import { relay } from '../causes.ts';
import { append } from '../lists.ts';
import { identityOf, isGuard, liveSources, type LiveSource } from '../live-sources.ts';
import { isA, MERGES } from '../operators.ts';
import { isLeaf, isOneShot, isOwned, REACH, upstream } from '../pipeline.ts';
import { placeOfStream, placeOfSubscribe, type Place } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { operatorName, streamName } from '../wording.ts';

/** Who should have closed a subscription: the caller of `subscribe`, a mergeMap, or a custom Observable. */
type Keeper = 'caller' | 'merge' | 'teardown';

/** On how many separate occasions the subscriptions must have grown. A list that renders is one occasion. */
const OCCASIONS = { caller: 6, merge: 6, teardown: 3, handler: 4 };
const OCCASIONS_PER_PATIENCE = 40;
/** A site that closes more of its subscriptions than this has a teardown that works. */
const MAX_CLOSED_SHARE = 0.2;

/** Open subscriptions from one site to one long-lived source keep growing in number. */
export const subscriptionLeak: Rule = function* (scene) {
  const groups = new Map<unknown, SubscriptionEntry[]>();
  for (const entry of scene.subscriptions) {
    const keeper = keeperOf(entry);
    if (keeper === 'merge') append(groups, entry.parent, entry);
    else if (keeper) append(groups, `${keeper} ${placeOf(entry, keeper).id}`, entry);
    yield;
  }

  for (const group of groups.values()) {
    const open = group.filter(({ end }) => !end);
    yield;
    if (open.length < OCCASIONS.teardown || open.length < group.length * (1 - MAX_CLOSED_SHARE)) continue;
    const piles = new Map<unknown, SubscriptionEntry[]>();
    for (const entry of open) {
      // Those that closed during a gap left no trace, so those that outlived it prove nothing.
      const sources = entry.partial || isOneShot(entry) ? [] : liveSources(scene, entry, 'pass');
      for (const identity of new Set(sources.filter(isKnownToLast).map(identityOf)))
        append(piles, identity, entry);
      yield;
    }
    const [largest] = [...piles.values()].sort((a, b) => b.length - a.length);
    yield largest && examine(scene, largest);
  }
};

function keeperOf(entry: SubscriptionEntry): Keeper | undefined {
  const { parent, start } = entry;
  if (!parent) return isOwned(entry) || !(start.caller?.site ?? entry.label.site) ? undefined : 'caller';
  if (start.role === 'inner' && isA(parent, MERGES)) return 'merge';
  if (entry.end || !parent.end || (parent.label.operator ?? 'Observable') !== 'Observable') return undefined;
  // A nameless share, or a defer, hands its subscriber on to another stream, and that subscription did close.
  return parent.children.slice(0, REACH).some(({ end }) => end) ? undefined : 'teardown';
}

function placeOf(entry: SubscriptionEntry, keeper: Keeper): Place {
  if (keeper !== 'caller') return placeOfStream(entry.parent!);
  // A library that subscribes, as a template binding does, also looks after unsubscribing.
  return { ...placeOfSubscribe(entry), library: Boolean(entry.start.caller?.library) || entry.start.library };
}

/** A Subject that has never emitted, behind a nameless operator, may be a share that waits for a response. */
function isKnownToLast({ entry: { label, values, stream, parent } }: LiveSource): boolean {
  const isUnused = label.subject !== undefined && values.length + stream.calls.length === 0;
  return !isUnused || !parent || parent.end !== undefined || parent.label.operator !== undefined;
}

function examine(scene: Scene, pile: readonly SubscriptionEntry[]): Symptom | undefined {
  const last = pile.at(-1)!;
  const keeper = keeperOf(last);
  if (!keeper) return undefined;
  const trigger = keeper === 'caller' ? scene.index.event(last.start.cause) : undefined;
  const outer = trigger?.kind === 'next' ? scene.index.subscriptionOf(trigger) : undefined;
  // Each value pushed into a Subject from outside is an occasion. Each item of a list is not.
  const push = outer && scene.index.event(relay(scene.index, trigger!).at(-1)!.cause);
  const isPushed = push?.kind === 'subject-next' && push.cause === 0;
  const apartMs = keeper === 'teardown' ? 0 : scene.patienceMs / OCCASIONS_PER_PATIENCE;
  const occasions = pile.filter(({ start }, i) => {
    const before = pile[i - 1]?.start;
    return !before || start.time - before.time >= apartMs || (isPushed && start.cause !== before.cause);
  });
  if (occasions.length < OCCASIONS[outer ? 'handler' : keeper]) return undefined;
  if (keeper !== 'teardown' && haveOwnGuards(scene, pile.at(-2)!, last)) return undefined;

  const piled = `${pile.length} subscriptions to ${streamName(last)}`;
  const common = { place: placeOf(last, keeper), events: [last, ...pile.slice(0, 10)] };
  if (keeper === 'teardown') {
    return {
      ...common,
      level: 'fault',
      message: `${piled} are still open, although the ${operatorName(last.parent!)} that made each has closed.`,
      fix: 'Return the inner subscription from the function given to `new Observable`, so that it is torn down.',
    };
  }
  if (keeper === 'merge') {
    return {
      ...common,
      level: 'suspicion',
      message: `${operatorName(last.parent!)} holds ${piled} open, and adds one for each value.`,
      fix: 'Use `switchMap` if only the latest matters, or end each inner stream with `take(1)` or `takeUntil`.',
    };
  }
  return {
    ...common,
    level: 'suspicion',
    message: outer
      ? `A handler of ${streamName(outer)} subscribes again for each value: ${piled} are open.`
      : `${piled} have piled up from this site, on ${occasions.length} separate occasions.`,
    fix: outer
      ? 'Replace the nested `subscribe` with `switchMap`, which closes the previous subscription.'
      : 'Unsubscribe when the owner goes away, or end the pipe with `takeUntil(destroy$)`.',
  };
}

/** Subscriptions that each wait for a signal of their own belong to owners that are still alive. */
function haveOwnGuards(scene: Scene, one: SubscriptionEntry, other: SubscriptionEntry): boolean {
  const [a, b] = [one, other].map((entry) => {
    const guard = upstream(entry, scene.feeders).find((above) => isGuard(scene, above));
    return guard?.children[0] && upstream(guard.children[0]).find(isLeaf)?.stream;
  });
  return a !== b;
}
