import type { StreamEntry, SubscriptionEntry } from '../../entries.ts';
import type { SubjectEvent } from '../../events.ts';
import { formatCount } from '../../format.ts';
import { append } from '../lists.ts';
import { identityOf, liveSources, type LiveSource } from '../live-sources.ts';
import { family, isA, SHARES } from '../operators.ts';
import { placeOfStream } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { operatorName, streamName } from '../wording.ts';

/** One or two shares over the app's own state are caches. More from one site are made for each use. */
const MANY = 3;
/** What a lone share must have produced for no one. */
const MIN_UNHEARD = 3;
const CONNECTABLES = family('connectable publish publishReplay publishBehavior multicast');

interface Orphan {
  readonly share: SubscriptionEntry;
  readonly connection: SubscriptionEntry;
  readonly source: LiveSource;
  readonly unheard: readonly SubjectEvent[];
}

/** Shared streams keep their source running with no subscriber left. */
export const orphanedShare: Rule = function* (scene) {
  const byPlace = new Map<string, Orphan[]>();
  for (const subject of scene.subjects) {
    const orphan = orphanOf(scene, subject);
    if (orphan) append(byPlace, placeOfStream(orphan.share).id, orphan);
    yield;
  }
  for (const orphans of byPlace.values()) {
    const bySource = new Map<unknown, Orphan[]>();
    for (const orphan of orphans) append(bySource, identityOf(orphan.source), orphan);
    for (const alike of bySource.values()) {
      if (alike.length >= MANY) yield describe(alike);
      else for (const orphan of alike) yield runsForNothing(scene, orphan) ? describe([orphan]) : undefined;
    }
  }
};

/** Every share passes its values through a Subject, which shows who feeds it and that nobody listens. */
function orphanOf(scene: Scene, { calls, subscriptions }: StreamEntry): Orphan | undefined {
  const last = calls.at(-1)!;
  const share = subscriptions.at(-1)?.parent;
  if (last.kind !== 'subject-next' || !share || subscriptions.some(({ end }) => !end)) return undefined;
  const feed = scene.index.event(last.cause);
  const connection = feed && scene.index.subscriptionOf(feed);
  if (!connection || connection.end) return undefined;
  if (connection.parent?.stream !== share.stream && !isConnectable(share)) return undefined;
  // A function here is a grace period, after which it lets go.
  if (/resetOnRefCountZero: (?!false)/.test(share.label.args ?? '')) return undefined;

  const unheard = calls.slice(calls.findLastIndex(({ observers }) => observers > 0) + 1);
  const [source] = liveSources(scene, connection, 'stop');
  return source && { share, connection, source, unheard };
}

function isConnectable(share: SubscriptionEntry): boolean {
  return isA(share, CONNECTABLES) || share.label.via === 'ConnectableObservable';
}

/** A lone share costs nothing while it only follows a Subject. A timer or a socket is kept running by it. */
function runsForNothing(scene: Scene, { share, source, unheard }: Orphan): boolean {
  const known = isA(share, SHARES) || isConnectable(share);
  // Others may have come and gone during a gap.
  const left = [share.end, scene.index.gaps.at(-1)].every((event) => !event || scene.overdue(event));
  return known && left && source.liveness !== 'subject' && unheard.length >= MIN_UNHEARD;
}

function describe(orphans: readonly Orphan[]): Symptom {
  const { share, connection, source, unheard } = orphans[0]!;
  const name = streamName(source.entry);
  return {
    level: 'suspicion',
    message:
      orphans.length > 1
        ? `${orphans.length} streams shared by ${operatorName(share)} have no subscriber left, and each is still subscribed to ${name}.`
        : `${operatorName(share)} has no subscriber left, but keeps ${name} running: ${formatCount(unheard.length, 'value')} went to no one.`,
    fix: isConnectable(share)
      ? 'Unsubscribe from what `connect()` returned, or use `share()`, which disconnects by itself.'
      : 'Use `shareReplay({ bufferSize: 1, refCount: true })`, or put a `takeUntil` before the share.',
    place: placeOfStream(share),
    events: [connection, share.end, unheard[0], unheard.at(-1)],
    count: orphans.length,
  };
}
