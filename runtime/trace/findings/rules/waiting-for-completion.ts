import type { StreamEntry, SubscriptionEntry } from '../../entries.ts';
import { formatCount } from '../../format.ts';
import { nameOf } from '../../label.ts';
import { hasLostCause, isBeforeGap, recentCauses } from '../causes.ts';
import { liveSources, type LiveSource } from '../live-sources.ts';
import { CONCATS, EXHAUSTS, family, isA, MERGES, SEQUENCES } from '../operators.ts';
import { innersOf, isLeaf, sourceOf } from '../pipeline.ts';
import { placeOfCall, placeOfStream, placeOfSubscribe } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import type { Scene } from '../scene.ts';
import { code, operatorName, streamName } from '../wording.ts';

const COLLECTORS = family(
  'toArray reduce count max min last takeLast single every combineLatestAll combineAll zipAll',
);
const QUEUES = family('', CONCATS, MERGES, EXHAUSTS);
const CONSUMERS = family('lastValueFrom toPromise');
const END_IT = 'End the source with `take(1)`, `first()` or `takeUntil`';

/** What cannot go on until `awaited` completes, and what that costs. */
interface Wait {
  readonly awaited: readonly SubscriptionEntry[];
  readonly loss: string;
  readonly fix: string;
  /** Whether a source that keeps emitting is no cause for alarm. */
  readonly onlyIfQuiet?: boolean;
}

/** Something that needs a completion waits on a source that will not give one. */
export const waitingForCompletion: Rule = function* (scene) {
  for (const entry of scene.subscriptions) {
    if (entry.end || !scene.overdue(entry.start)) yield;
    else {
      yield examine(scene, entry, waitOf(scene, entry));
      if (CONSUMERS.has(entry.start.caller?.operator ?? '')) yield examinePromise(scene, entry);
    }
  }
  for (const subject of scene.subjects) yield examineAsyncSubject(scene, subject);
};

function waitOf(scene: Scene, waiter: SubscriptionEntry): Wait | undefined {
  const open = scene.feeders(waiter);
  if (waiter.label.operator === 'forkJoin') {
    return { awaited: open, loss: 'has emitted nothing', fix: `${END_IT}, or use \`combineLatest\`.` };
  }
  if (isA(waiter, COLLECTORS)) {
    const awaited = open.filter(({ start }) => start.role === 'source');
    return { awaited, loss: 'has emitted nothing', fix: `${END_IT}, or use \`scan\` for a running result.` };
  }
  if (waiter.partial) return undefined;
  if (isA(waiter, SEQUENCES)) {
    // RxJS passes the inputs through a stream of its own, which shows how many there are.
    const left = (waiter.internals.at(-1)?.values.length ?? 0) - waiter.children.length;
    const loss = `has not started its ${formatCount(left, 'later input')}`;
    return left > 0 ? { awaited: open, loss, fix: `${END_IT}, or use \`merge\`.` } : undefined;
  }
  if (!isA(waiter, QUEUES)) return undefined;
  const left = (sourceOf(waiter)?.values.length ?? 0) - innersOf(waiter).length;
  const awaited = open.filter(({ start }) => start.role === 'inner');
  if (left <= 0 || (awaited.length > 1 && !awaited.every((inner) => culpritOf(scene, inner))))
    return undefined;
  const ignores = isA(waiter, EXHAUSTS);
  const dropped = (sourceOf(waiter)?.values.at(-1)?.id ?? 0) > (awaited[0]?.id ?? Infinity);
  if (ignores && !dropped) return undefined;
  return {
    awaited,
    loss: ignores ? 'ignores every new value' : `is holding back ${formatCount(left, 'value')}`,
    fix: 'End the inner stream with `take(1)` or `first()`, or use `switchMap`.',
    onlyIfQuiet: ignores,
  };
}

function examine(scene: Scene, waiter: SubscriptionEntry, wait: Wait | undefined): Symptom | undefined {
  for (const awaited of wait?.awaited ?? []) {
    const culprit = culpritOf(scene, awaited);
    if (!culprit || (wait!.onlyIfQuiet && !isQuiet(scene, culprit.entry))) continue;
    return {
      ...verdict(`${operatorName(waiter)} ${wait!.loss}`, culprit),
      fix: wait!.fix,
      place: placeOfStream(waiter),
      events: [waiter, culprit.entry, culprit.entry.values.at(-1)],
    };
  }
  return undefined;
}

function examinePromise(scene: Scene, root: SubscriptionEntry): Symptom | undefined {
  const culprit = culpritOf(scene, root);
  return (
    culprit && {
      ...verdict(`${code(root.start.caller!.operator!)} has not resolved`, culprit),
      fix: `Use \`firstValueFrom\`, or end the source with \`take\` or \`takeUntil\`.`,
      place: placeOfSubscribe(root),
      events: [root, culprit.entry, culprit.entry.values.at(-1)],
    }
  );
}

function examineAsyncSubject(
  scene: Scene,
  { label, calls, subscriptions }: StreamEntry,
): Symptom | undefined {
  if (label.subject !== 'AsyncSubject') return undefined;
  const last = calls.at(-1)!;
  const waiter = subscriptions.find(({ end, start }) => !end && scene.overdue(start));
  if (!waiter || last.kind !== 'subject-next' || !scene.overdue(last)) return undefined;
  return {
    level: 'suspicion',
    message: `${code(nameOf(label))} was given a value but never completed, and an AsyncSubject emits only then.`,
    fix: 'Call `complete()` after the last value, or use a `ReplaySubject(1)`.',
    place: placeOfCall(last, waiter),
    events: [waiter, last],
  };
}

function verdict(loss: string, { entry, liveness }: LiveSource): Pick<Symptom, 'level' | 'message'> {
  const reason = liveness === 'endless' ? 'never does' : 'has emitted and stayed open';
  return {
    level: liveness === 'endless' ? 'fault' : 'suspicion',
    message: `${loss}: it waits for ${isLeaf(entry) ? streamName(entry) : operatorName(entry)} to complete, but that ${reason}.`,
  };
}

/** The source that keeps `awaited` from completing. */
function culpritOf(scene: Scene, awaited: SubscriptionEntry, inGroup = false): LiveSource | undefined {
  return liveSources(scene, awaited, 'stop').find(({ entry, liveness }) => {
    if (!scene.overdue(entry.start)) return false;
    if (liveness === 'endless') return true;
    // One that is still emitting may be a download. One that fell silent has forgotten to complete.
    if (liveness === 'producer') return isQuiet(scene, entry);
    // One that has not emitted may be an answer that is yet to come, with its completion.
    if (entry.values.length === 0 || !entry.label.subject) return false;
    // A gap hides whether a plain Subject is a window, which will be completed.
    if (entry.label.subject === 'Subject' && hasLostCause(scene.index, entry.start)) return false;
    const splitter = splitterOf(scene, entry);
    if (!splitter) return !isFedByFiniteStream(scene, entry);
    const isPlainGroup = splitter.label.operator === 'groupBy' && !splitter.label.args?.includes(',');
    return isPlainGroup && !inGroup && culpritOf(scene, splitter, true) !== undefined;
  });
}

function isQuiet(scene: Scene, { values }: SubscriptionEntry): boolean {
  const last = values.at(-1);
  return last !== undefined && scene.overdue(last) && !isBeforeGap(scene.index, last);
}

/** The window or groupBy operator that made this Subject, and will complete it. */
function splitterOf({ index }: Scene, subject: SubscriptionEntry): SubscriptionEntry | undefined {
  for (const cause of recentCauses(index, subject.start)) {
    const entry = cause.kind === 'next' ? index.subscriptionOf(cause) : undefined;
    if (/^(window|groupBy)/.test(entry?.label.operator ?? '')) return entry;
  }
  return undefined;
}

/** As by `upload$.subscribe(subject)`, which will pass the completion on too. */
function isFedByFiniteStream(scene: Scene, { stream }: SubscriptionEntry): boolean {
  const feed = scene.index.event(stream.calls.at(-1)?.cause ?? 0);
  const feeder = feed?.kind === 'next' ? scene.index.subscriptionOf(feed) : undefined;
  if (!feeder || feeder.end || !feeder.start.handlesError) return false;
  return liveSources(scene, feeder, 'stop').every(({ liveness }) => liveness === 'producer');
}
