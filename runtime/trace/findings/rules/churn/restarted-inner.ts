import type { SubscriptionEntry } from '../../../entries.ts';
import { shown } from '../../../phrases.ts';
import { isWhole, sameValue, UNDEFINED } from '../../../value.ts';
import { ledTo } from '../../causes.ts';
import type { Context } from '../../context.ts';
import { livenessOf } from '../../live-sources.ts';
import { CLOCKS, isA, SWITCHES } from '../../operators.ts';
import { placeOfStream } from '../../place.ts';
import type { Rule } from '../../rule.ts';
import type { Symptom } from '../../symptom.ts';
import { innerCount, latestInners, parentOf, requestOf, upstream } from '../../tree.ts';
import { shownOperator, shownStream } from '../../wording.ts';

const ROUNDS = 10;

/** The same value switches away from a running inner stream, only to start the same one again. */
export const restartedInner: Rule = (context) => ({
  unsubscribe(inner) {
    const operator = parentOf(inner);
    if (!operator || !isA(operator, SWITCHES) || innerCount(operator) <= ROUNDS) return;
    context.watch(
      operator.id,
      () => examine(context, operator),
      () => operator.end,
    );
  },
});

function examine({ index }: Context, entry: SubscriptionEntry): Symptom | undefined {
  const inners = latestInners(entry, ROUNDS + 1);
  const [first, ...triggers] = inners.map(({ start }) => index.event(start.cause));
  if (triggers.length < ROUNDS || first?.kind !== 'next') return undefined;
  // Skip `null` and `undefined`: a trigger with no value asks for a refresh, so equal ones are expected.
  if (first.value === null || sameValue(first.value, UNDEFINED)) return undefined;
  // Skip a value that was cut or hidden: the next may differ where it was not recorded.
  if (!isWhole(first.value)) return undefined;
  if (!triggers.every((event) => event?.kind === 'next' && sameValue(event.value, first.value)))
    return undefined;
  // Skip an inner stream that causes its own restart: `feedback-loop` reports that.
  if (ledTo(index, inners.at(-2)!, inners.at(-1)!.start)) return undefined;
  const [result] = inners[0]!.values;
  const isRestarted = ({ end, values }: SubscriptionEntry): boolean =>
    end?.kind === 'unsubscribe' && sameValue(values[0]?.value, result?.value);
  // Skip timers and requests: restarting those on an equal value can be the purpose of the `switchMap`.
  if (!upstream(inners[0]!).some((above) => livenessOf(above) && !isA(above, CLOCKS))) return undefined;
  if (!result || requestOf(inners[0]!) || !inners.slice(0, -1).every(isRestarted)) return undefined;
  return {
    level: 'suspicion',
    message: `${shownOperator(entry)} keeps restarting ${shownStream(inners[0]!)} for the same value, ${shown(first.value)}.`,
    fix: 'Put `distinctUntilChanged` before it.',
    place: placeOfStream(entry),
    events: inners.slice(-5).flatMap(({ start, end }) => [start, end]),
  };
}
