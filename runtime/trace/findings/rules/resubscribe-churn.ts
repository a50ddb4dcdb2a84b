import type { SubscriptionEntry } from '../../entries.ts';
import { formatDuration } from '../../format.ts';
import { preview } from '../../preview.ts';
import { sameValue, UNDEFINED } from '../../value.ts';
import { append, median } from '../lists.ts';
import { livenessOf } from '../live-sources.ts';
import { CLOCKS, isA, SWITCHES, TAKERS } from '../operators.ts';
import { innersOf, isOwned, upstream } from '../pipeline.ts';
import { placeOfStream, placeOfSubscribe } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import { momentMs, type Scene } from '../scene.ts';
import { operatorName, shown, streamName } from '../wording.ts';

/** How many rounds make churn. Subscriptions that complete by themselves look more like ordinary work. */
const ROUNDS = { unsubscribed: 16, completed: 24, switched: 10 };
/** A subscription that is replaced is followed by the next within a turn or so of the event loop. */
const REPLACED_MS = 2.5;
/** Rounds shorter than this are a synchronous loop that reads the current value. */
const SHORTEST_ROUND_MS = 0.5;

/** One site subscribes and unsubscribes again and again for the same value. */
export const resubscribeChurn: Rule = function* (scene) {
  const groups = new Map<string, SubscriptionEntry[]>();
  for (const entry of scene.subscriptions) {
    if (isCandidate(entry)) append(groups, `${placeOfSubscribe(entry).id} ${gist(entry)}`, entry);
    yield;
  }
  for (const group of groups.values()) yield examineRoots(scene, group);
  for (const entry of scene.using(SWITCHES)) yield examineSwitch(scene, entry);
};

function isCandidate(entry: SubscriptionEntry): boolean {
  const { parent, end, values, start, partial } = entry;
  if (parent || partial || values.length === 0 || isOwned(entry)) return false;
  // `firstValueFrom` and `take(1)` are how the current value is read.
  if (!start.caller?.site || start.caller.operator?.endsWith('ValueFrom')) return false;
  return end?.kind === 'unsubscribe' || (end?.kind === 'complete' && !takesOne(entry));
}

function takesOne(root: SubscriptionEntry): boolean {
  return upstream(root).some((above) => isA(above, TAKERS) || above.end?.kind === 'unsubscribe');
}

function gist({ values }: SubscriptionEntry): string {
  const first = preview(values[0]!.value, 200);
  return values.length > 1 ? first + preview(values.at(-1)!.value, 200) : first;
}

function examineRoots(scene: Scene, group: readonly SubscriptionEntry[]): Symptom | undefined {
  const last = group.at(-1)!;
  const completes = last.end!.kind === 'complete';
  if (group.length < ROUNDS[completes ? 'completed' : 'unsubscribed']) return undefined;
  // Without names, a loop of `await lastValueFrom` is known only by its error handler.
  const mayBeAwaited = !scene.named && last.start.handlesError;
  if (completes && (mayBeAwaited || last.stream === group.at(-2)!.stream)) return undefined;

  const successors = group.slice(1);
  const roundMs = median(successors.map(({ start }, i) => start.time - group[i]!.start.time));
  const pauseMs = median(successors.map(({ start }, i) => Math.abs(start.time - group[i]!.end!.time)));
  if (roundMs < SHORTEST_ROUND_MS || roundMs >= momentMs(scene) || pauseMs > REPLACED_MS) return undefined;
  // One that is dropped as soon as it is made was a read, and was not replaced.
  if (!completes && pauseMs > roundMs / 2) return undefined;
  return {
    level: 'suspicion',
    message: `${streamName(last)} was subscribed ${group.length} times, about every ${formatDuration(roundMs)}, and gave ${shown(last.values.at(-1)!.value)} each time.`,
    fix: 'Create the stream once and keep it, not in a getter, a template call or a render function.',
    place: placeOfSubscribe(last),
    events: group.slice(-5).flatMap(({ start, end }) => [start, end]),
  };
}

/** The same value switches away from a running inner stream, only to start the same one again. */
function examineSwitch({ index }: Scene, entry: SubscriptionEntry): Symptom | undefined {
  const inners = innersOf(entry).slice(-ROUNDS.switched - 1);
  const [first, ...triggers] = inners.map(({ start }) => index.event(start.cause));
  if (triggers.length < ROUNDS.switched || first?.kind !== 'next') return undefined;
  // A bare signal asks for a refresh.
  if (first.value === null || sameValue(first.value, UNDEFINED)) return undefined;
  if (!triggers.every((event) => event?.kind === 'next' && sameValue(event.value, first.value)))
    return undefined;
  const [result] = inners[0]!.values;
  const isRestarted = ({ end, values }: SubscriptionEntry): boolean =>
    end?.kind === 'unsubscribe' && sameValue(values[0]?.value, result?.value);
  // Restarting a timer, or sending a request again, can be the point of switching.
  if (!upstream(inners[0]!).some((above) => livenessOf(above) && !isA(above, CLOCKS))) return undefined;
  if (!result || !inners.slice(0, -1).every(isRestarted)) return undefined;
  return {
    level: 'suspicion',
    message: `${operatorName(entry)} keeps restarting ${streamName(inners[0]!)} for the same value, ${shown(first.value)}.`,
    fix: 'Put `distinctUntilChanged` before it.',
    place: placeOfStream(entry),
    events: inners.slice(-5).flatMap(({ start, end }) => [start, end]),
  };
}
