import type { RequestEntry, SubscriptionEntry } from '../entries.ts';
import { isUnheard, stepBefore } from '../names.ts';

/** The latest request of a step, or of the nearest step up its pipe that made one. */
export function requestAt(entry: SubscriptionEntry): RequestEntry | undefined {
  let step: SubscriptionEntry | undefined = entry;
  while (step && step.requests.length === 0) step = stepBefore(step);
  return step?.requests.at(-1);
}

/** How a request stands: `pending`, `200`, `aborted`, or `200, unheard` if its subscriber had left. */
export function requestStatus(request: RequestEntry): string {
  return outcomeOf(request) + (isUnheard(request) ? ', unheard' : '');
}

function outcomeOf({ start, end }: RequestEntry): string {
  const isConnection = start.transport === 'websocket' || start.transport === 'eventsource';
  if (!end) return isConnection ? 'connected' : 'pending';
  if (end.kind === 'gap') return 'ended unseen';
  if (end.outcome !== 'finished') return end.outcome;
  if (isConnection) return end.status ? `closed with ${end.status}` : 'closed';
  return end.status ? String(end.status) : 'answered';
}
