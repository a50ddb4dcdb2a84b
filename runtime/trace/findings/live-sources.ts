import type { SubscriptionEntry } from '../entries.ts';
import {
  CLOCKS,
  family,
  FLATTENERS,
  isA,
  LISTENERS,
  TAKE_UNTILS,
  TAKERS,
  TIMEOUTS,
  ZIPS,
} from './operators.ts';
import { downstream, isLeaf, isProducer, lateValue, REACH, sourceOf, upstream } from './pipeline.ts';
import type { Scene } from './scene.ts';

/**
 * Why a source is taken to be long-lived. An `endless` one cannot complete. A `subject` lasts until someone ends
 * it. A `producer` has emitted and stayed open, which a request does not.
 */
type Liveness = 'endless' | 'subject' | 'producer';

export interface LiveSource {
  readonly entry: SubscriptionEntry;
  readonly liveness: Liveness;
}

const SELF_ENDING = family('takeWhile race raceWith sequenceEqual', TAKERS, TIMEOUTS, ZIPS);
const PASS_INNERS_ON = family('catchError', FLATTENERS);
const PROGRAM_STREAMS = family('model$ msg$');

/**
 * The long-lived sources that keep a subscription open, with nothing on the way that will end by itself.
 * `guards` says whether a takeUntil counts as such an end.
 */
export function liveSources(scene: Scene, entry: SubscriptionEntry, guards: 'stop' | 'pass'): LiveSource[] {
  const feeders = (below: SubscriptionEntry): SubscriptionEntry[] => {
    if (isA(below, SELF_ENDING) || (guards === 'stop' && isGuard(scene, below))) return [];
    const open = scene.feeders(below).slice(0, REACH);
    return open.filter((feeder) => !feeder.end && keepsOpen(feeder, below));
  };
  return upstream(entry, feeders).flatMap((source) => {
    const liveness = source.end ? undefined : livenessOf(source);
    return liveness ? { entry: source, liveness } : [];
  });
}

export function livenessOf(entry: SubscriptionEntry): Liveness | undefined {
  const { operator, args = '', subject } = entry.label;
  if (operator === 'repeat') return /^$|^{ ?delay: \d+ ?}$/.test(args) ? 'endless' : undefined;
  if (!isLeaf(entry)) return undefined;
  if (subject) return subject === 'AsyncSubject' ? undefined : 'subject';
  if (isA(entry, PROGRAM_STREAMS)) return 'subject';
  const outlivedValue = entry.values.length > 0 && (!entry.end || entry.end.time > entry.values[0]!.time);
  if (operator === 'timer') return outlivedValue || /, \d/.test(args) ? 'endless' : undefined;
  if (operator === 'NEVER' || isA(entry, CLOCKS) || isA(entry, LISTENERS)) return 'endless';
  return outlivedValue && isProducer(entry) && !isAwaitingResponse(entry) ? 'producer' : undefined;
}

/** Tells apart sources that are the same thing: one Subject, or fresh timers and listeners of one kind. */
export function identityOf({ entry, liveness }: LiveSource): unknown {
  return liveness === 'subject' ? entry.stream : (entry.label.operator ?? 'Observable');
}

/** A nameless operator with a notifier may well be a library's takeUntil. */
export function isGuard(scene: Scene, entry: SubscriptionEntry): boolean {
  if (entry.label.operator) return isA(entry, TAKE_UNTILS);
  return scene.feeders(entry)[0]?.start.role === 'notifier';
}

function keepsOpen(feeder: SubscriptionEntry, below: SubscriptionEntry): boolean {
  if (below.label.operator === 'withLatestFrom') return feeder === sourceOf(below);
  const { role } = feeder.start;
  return role === 'source' || (role === 'inner' && (!below.label.operator || isA(below, PASS_INNERS_ON)));
}

/** An HTTP client says at once that the request was sent, and a filter keeps that from its subscriber. */
function isAwaitingResponse(entry: SubscriptionEntry): boolean {
  const isFilter = ({ label }: SubscriptionEntry): boolean => (label.operator ?? 'filter') === 'filter';
  return !lateValue(entry) && downstream(entry).some((below) => isFilter(below) && below.values.length === 0);
}
