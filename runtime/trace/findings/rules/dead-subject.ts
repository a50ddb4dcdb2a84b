import type { StreamEntry } from '../../entries.ts';
import type { SubjectEvent, SubjectState } from '../../events.ts';
import { nameOf } from '../../label.ts';
import { sameValue, UNDEFINED } from '../../value.ts';
import { isBeforeGap } from '../causes.ts';
import { placeOfCall } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import { momentMs, type Scene } from '../scene.ts';
import { code, shownSent } from '../wording.ts';

const ENDINGS: Record<SubjectState, string> = {
  open: '',
  completed: 'had completed',
  failed: 'had failed',
  unsubscribed: 'had been unsubscribed',
};

/** A value was sent to a Subject that had completed, failed or been unsubscribed. */
export const deadSubject: Rule = function* (scene) {
  for (const subject of scene.subjects) yield examine(scene, subject);
};

function examine(scene: Scene, { calls, subscriptions }: StreamEntry): Symptom | undefined {
  const at = calls.findIndex(({ state }) => state !== 'open');
  if (at < 0) return undefined;
  const [last, ending] = [calls[at - 2], calls[at - 1]];
  const lost = calls
    .slice(at)
    .filter((call) => call.kind === 'subject-next' && !repeatsSignal(scene, call, last, ending));
  const [call] = lost;
  if (!call) return undefined;

  const passedOn = /^(complete|error)$/.test(scene.index.event(ending?.cause ?? 0)?.kind ?? '');

  return {
    level: 'fault',
    message: `${code(nameOf(call.label))} was sent ${shownSent(call.value)} after it ${ENDINGS[call.state]}, so no one received it.`,
    fix: passedOn
      ? 'It ended with a stream that it was subscribed to. Pass on only the values: `subscribe((value) => subject.next(value))`.'
      : 'End a Subject only when nothing more will be sent, and make a new one to start again. Send failures as values.',
    place: placeOfCall(call, subscriptions.at(-1)),
    events: [call, ending],
    count: lost.length,
  };
}

/** `destroy$.next(); destroy$.complete()` does no harm when it runs twice. */
function repeatsSignal(
  scene: Scene,
  call: SubjectEvent,
  last?: SubjectEvent,
  ending?: SubjectEvent,
): boolean {
  const isSignal = call.value === true || call.value === null || sameValue(call.value, UNDEFINED);
  if (!isSignal || call.state !== 'completed') return false;
  // If the first time may have been lost in a gap, it gets the benefit of the doubt.
  if (!ending || isBeforeGap(scene.index, last ?? { id: 0 })) return true;
  return last !== undefined && sameValue(last.value, call.value) && ending.time - last.time < momentMs(scene);
}
