import type { SubscriptionEntry } from '../../entries.ts';
import { formatCount } from '../../format.ts';
import { positionOf } from '../../recording-index.ts';
import { livenessOf } from '../live-sources.ts';
import { CLOCKS, COMBINERS, family, isA } from '../operators.ts';
import { inputsOf, isLeaf, isProducer, isSignal, sourceOf, upstream } from '../pipeline.ts';
import { placeOfStream } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { operatorName, streamName } from '../wording.ts';

const SAMPLERS = family('withLatestFrom');
const DELAYS = family('delay debounceTime auditTime');
/** Early losses are forgiven once they are a smaller share than this of all values. */
const FORGIVEN_SHARE = 0.2;

/** A combining operator gives nothing, or drops values, because one input has not emitted. */
export const silentInput: Rule = function* (scene) {
  for (const join of scene.using(COMBINERS)) yield join.partial ? undefined : givesNothing(scene, join);
  for (const join of scene.using(SAMPLERS)) yield join.partial ? undefined : dropsValues(scene, join);
};

function givesNothing(scene: Scene, join: SubscriptionEntry): Symptom | undefined {
  if (join.end || join.values.length > 0) return undefined;
  const inputs = inputsOf(join);
  const heard = inputs.find(({ values }) => values.length > 0);
  const position = inputs.findIndex(
    (input) =>
      !input.values.length && (input.end || (scene.overdue(input.start) && !isOnItsWay(scene, input))),
  );
  const silent = inputs[position];
  if (!heard || !silent) return undefined;
  return {
    level: silent.end ? 'fault' : 'suspicion',
    message: `${operatorName(join)} has emitted nothing, because input ${position + 1} of ${inputs.length}, ${streamName(silent)}, ${silent.end ? 'completed without a value' : 'has not emitted'}.`,
    fix: silent.end
      ? 'Give that input a value with `defaultIfEmpty`.'
      : 'Give that input a first value with `startWith`, or make it a `BehaviorSubject`.',
    place: placeOfStream(join),
    events: [silent.end, silent, join, heard.values.at(-1)],
  };
}

function dropsValues(scene: Scene, join: SubscriptionEntry): Symptom | undefined {
  const source = sourceOf(join);
  const [first] = source?.values ?? [];
  if (!source || !first) return undefined;
  const spoke = ({ values }: SubscriptionEntry): number => values[0]?.id ?? Infinity;
  const [slowest] = join.children.slice(0, -1).sort((a, b) => spoke(b) - spoke(a));
  const dropped = slowest ? positionOf(source.values, spoke(slowest)) : 0;
  if (!slowest || dropped === 0 || dropped < source.values.length * FORGIVEN_SHARE) return undefined;
  // A tick that is lost is followed by another.
  const ticks = upstream(source).some(
    (above) => isLeaf(above) && isA(above, CLOCKS) && above.values.length > 1,
  );
  if (ticks && (join.end || slowest.values.length > 0 || !scene.overdue(first))) return undefined;
  return {
    level: join.end?.kind === 'complete' && join.values.length === 0 ? 'fault' : 'suspicion',
    message: `${operatorName(join)} dropped ${formatCount(dropped, 'value')} of ${streamName(source)}, because ${streamName(slowest)} had not emitted yet.`,
    fix: 'Give that input a first value with `startWith`, or wait for it with `combineLatest` or `concatMap`.',
    place: placeOfStream(join),
    events: [first, slowest, slowest.values[0]],
  };
}

/** A timer will fire, and a request that is slow will still be answered. */
function isOnItsWay(scene: Scene, input: SubscriptionEntry): boolean {
  return upstream(input, scene.feeders).some((above) => {
    if (isProducer(above)) return !livenessOf(above) && !isSignal(above);
    if (above.values.length > 0) return false;
    return isA(above, CLOCKS) || (isA(above, DELAYS) && Boolean(sourceOf(above)?.values.length));
  });
}
