import type { SubscriptionEntry } from '../../../entries.ts';
import { formatDuration } from '../../../format.ts';
import { shown } from '../../../phrases.ts';
import { preview } from '../../../preview.ts';
import { sameValue, type Value } from '../../../value.ts';
import { hasLostInput, ledTo } from '../../causes.ts';
import type { Context } from '../../context.ts';
import { median } from '../../lists.ts';
import { isA, TAKERS } from '../../operators.ts';
import { placeOfSubscribe } from '../../place.ts';
import type { Rule } from '../../rule.ts';
import type { Symptom } from '../../symptom.ts';
import { isOwned, requestOf, upstream } from '../../tree.ts';
import { shownRequest, shownStream } from '../../wording.ts';

/**
 * How many rounds make churn. Few will do if each is `known` to repeat the last: the same request, for a binding or
 * because of the last answer. Subscriptions that complete by themselves look more like ordinary work.
 */
const ROUNDS = { known: 6, replaced: 16, completed: 24, unexplained: 40 };
/** A render takes less than this. A longer wait before the next round is one that the author chose. */
const LONGEST_RENDER_MS = 100;
/** Rounds shorter than this are a synchronous loop that reads the current value. */
const SHORTEST_ROUND_MS = 0.5;

/** Subscriptions from one site that followed one another and gave the same. */
interface Streak {
  readonly firstId: number;
  readonly began: number;
  count: number;
  /** The last `ROUNDS.unexplained` of them. */
  readonly latest: SubscriptionEntry[];
}

/** One site subscribes again and again for the same value. */
export const repeatedSubscriptions: Rule = (context) => {
  const streaks = new Map<string, Streak>();

  function afterRoot(root: SubscriptionEntry): void {
    const outcome = isCandidate(root) ? outcomeOf(root) : undefined;
    if (outcome === undefined) return;
    const key = `${root.component?.id} ${placeOfSubscribe(root).id} ${root.label.key} ${outcome}`;
    const known = streaks.get(key);
    const streak =
      known && follows(context, known.latest.at(-1)!, root)
        ? known
        : { firstId: root.id, began: root.start.time, count: 0, latest: [] };
    streaks.set(key, streak);
    if (streak.latest.push(root) > ROUNDS.unexplained) streak.latest.shift();
    if (++streak.count < ROUNDS.known) return;
    context.watch(
      streak.firstId,
      () => examineStreak(context, streak),
      () => context.overdue(streak.latest.at(-1)!.end!),
    );
  }

  return { complete: afterRoot, unsubscribe: afterRoot, error: afterRoot };
};

function isCandidate(root: SubscriptionEntry): boolean {
  const { parent, end, start, partial, label } = root;
  if (parent || partial || !end || !root.step || isOwned(root) || !(start.caller?.site ?? label.site))
    return false;
  // Skip `firstValueFrom` and `take(1)`: reading the current value that way, however often, is normal.
  if (start.caller?.operator?.endsWith('ValueFrom')) return false;
  if (end.kind === 'unsubscribe' || requestOf(root)) return true;
  return !upstream(root).some((above) => isA(above, TAKERS) || above.end?.kind === 'unsubscribe');
}

/** What it asked for, or else the start of what it gave. */
function outcomeOf(root: SubscriptionEntry): string | undefined {
  if (root.end?.kind === 'error') return `error ${preview(root.end.value, 200)}`;
  const request = requestOf(root);
  if (request) return request.start.fingerprint ? String(request.start.fingerprint) : undefined;
  const { values } = root;
  // Skip values that are streams or functions: only their names are recorded, so different ones would compare equal.
  if (values.length === 0 || isOpaque(values[0]!.value)) return undefined;
  return preview(values[0]!.value, 200) + (values.length > 1 ? preview(values.at(-1)!.value, 200) : '');
}

/** Whether `next`, whose outcome is that of `last`, came soon after it and gave the same in full. */
function follows({ patienceMs }: Context, last: SubscriptionEntry, next: SubscriptionEntry): boolean {
  if (next.start.time - last.start.time >= patienceMs) return false;
  if (next.end!.kind === 'error' || requestOf(next)) return true;
  return [0, -1].every((at) => sameValue(last.values.at(at)?.value, next.values.at(at)?.value));
}

function isOpaque(value: Value): boolean {
  return typeof value === 'object' && value !== null && /^(stream|opaque|function)$/.test(value.kind);
}

function pauseBetween(last: SubscriptionEntry, next: SubscriptionEntry): number {
  return Math.abs(next.start.time - last.end!.time);
}

function renderMs({ momentMs }: Context): number {
  return Math.min(momentMs, LONGEST_RENDER_MS);
}

function examineStreak(context: Context, { began, count, latest }: Streak): Symptom | undefined {
  const last = latest.at(-1)!;
  const roundMs = median(latest.slice(1).map(({ start }, i) => start.time - latest[i]!.start.time));
  // Skip subscriptions that were all open at once: they are the rows of a list, not repeats.
  const overlapped = latest.some(({ id }, i) => i > 1 && id < latest[i - 2]!.end!.id);
  if (overlapped || roundMs < SHORTEST_ROUND_MS || count < roundsNeeded(context, latest, roundMs))
    return undefined;

  const request = requestOf(last);
  // Skip a short burst with no request: each row of a list may subscribe once to the same constant.
  if (!request && last.start.time - began < context.momentMs) return undefined;
  const often = `${count} times in ${formatDuration(last.start.time - began)}`;
  return {
    level: request && isBinding(last) ? 'fault' : 'suspicion',
    message: request
      ? `${shownRequest(request)} was sent ${often}, each time by a new subscription.`
      : `${shownStream(last)} was subscribed ${often}, and ${last.end?.kind === 'error' ? `failed with ${shown(last.end.value)}` : `gave ${shown(last.values.at(-1)!.value)}`} each time.`,
    fix: adviceFor(last),
    place: placeOfSubscribe(last),
    events: latest
      .slice(-5)
      .reverse()
      .flatMap(({ start, end }) => [start, end]),
  };
}

function roundsNeeded(context: Context, latest: readonly SubscriptionEntry[], roundMs: number): number {
  const { index, momentMs } = context;
  const [before, last] = latest.slice(-2) as [SubscriptionEntry, SubscriptionEntry];
  const ending = last.end!.kind;
  const pauseMs = median(latest.slice(1).map((next, i) => pauseBetween(latest[i]!, next)));
  const isFresh = last.stream !== before.stream;
  const isCaused =
    latest.slice(-3, -1).some(({ start }) => ledTo(index, start, last.start)) &&
    !hasLostInput(index, last.start);
  const isRendered = isFresh && (isBinding(last) || isCaused) && pauseMs < renderMs(context);
  // A long round is a poll, unless a render resubscribed as soon as it ended: then only the server was slow.
  const isSlow = roundMs >= momentMs && !(isRendered && (ending === 'complete' || isCaused));
  if (isSlow) return Infinity;

  if (ending === 'error') {
    // Skip an error that causes the next attempt: `retry-loop` reports that.
    const isRetry = ledTo(index, before.end!, last.start);
    return !isRetry && roundMs < renderMs(context) ? ROUNDS.unexplained : Infinity;
  }
  if (isRendered && (requestOf(last) || (isCaused && ending === 'unsubscribe'))) return ROUNDS.known;
  if (isFresh && isBinding(last)) return ROUNDS.replaced;
  // Count only a subscription that stayed open until the next replaced it. One that closed at once was just a read.
  if (ending === 'unsubscribe') return pauseMs <= roundMs / 4 ? ROUNDS.replaced : Infinity;
  // Without operator names, skip a subscriber that handles errors: it may be `await lastValueFrom` in a loop.
  if (!isFresh || (!context.hasNames() && last.start.handlesError)) return Infinity;
  if (isRendered) return ROUNDS.completed;
  // Without the plugin, causes are lost across a render, so only the pace tells a render loop from a poll.
  if (last.start.cause !== 0 || roundMs >= renderMs(context)) return Infinity;
  return pauseMs <= roundMs / 2 || last.end!.time === last.start.time ? ROUNDS.completed : ROUNDS.unexplained;
}

/** Whether a template or a library's hook subscribed to it. */
function isBinding({ start: { caller } }: SubscriptionEntry): boolean {
  return caller?.operator === 'async' || Boolean(caller?.library);
}

export function adviceFor({ component }: SubscriptionEntry): string {
  switch (component?.start.framework) {
    case 'angular':
      return 'Keep the stream in a field. A getter or a method in a template makes a new one at each change detection.';
    case 'react':
      return "Keep the stream out of the render, or in `useMemo`, and check the effect's dependencies.";
    default:
      return 'Create the stream once and keep it, not in a getter, a template call or a render function.';
  }
}
