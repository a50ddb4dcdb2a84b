import type { SubjectEvent, TraceEvent, UpdateEvent, ValueEvent } from '../../events.ts';
import { formatCount, formatDuration } from '../../format.ts';
import { nameOf } from '../../label.ts';
import { typeOf } from '../../preview.ts';
import type { RecordingIndex } from '../../recording-index.ts';
import { sameValue } from '../../value.ts';
import { isFreshStart, recentCauses } from '../causes.ts';
import { CLOCKS, family, isA } from '../operators.ts';
import { isLeaf } from '../pipeline.ts';
import { placeOfCall, placeOfProgram, placeOfStream, type Place } from '../place.ts';
import type { Rule, Symptom } from '../rule.ts';
import { momentMs, type Scene } from '../scene.ts';
import { code } from '../wording.ts';

/** Rounds that make a loop: if it is still running, if it ended having made no progress, and in any case. */
const ROUNDS = { running: 20, repeating: 30, any: 50 };
/** A wait on a timer at least this long is a pace that the author chose. Browsers cannot wait less. */
const PACE_MS = 4;
/** Rounds longer than this are a conversation, as long polling is. */
const LONGEST_ROUND_MS = 250;
const PACERS = family('delay', CLOCKS);
const PACING_COMMAND = /wait|sleep|delay|timer|timeout|tick|frame|poll|schedule/i;

/** A value passing a point that a loop can close on: a Subject, a program, or a source that the app can trigger. */
type Pass = SubjectEvent | UpdateEvent | ValueEvent;

interface Chain {
  readonly first: Pass;
  readonly last: Pass;
  readonly rounds: number;
  /** How many of the rounds brought the value of the one before. */
  readonly repeats: number;
}

/** A long chain of causes keeps passing through the same stream or message. */
export const feedbackLoop: Rule = function* (scene) {
  const { index } = scene;
  const chains = new Map<number, Chain>();
  const longest = new Map<string, Chain>();
  for (let i = 0, { length } = index.events; i < length; i++) {
    const event = index.events[i]!;
    if (i % 16 === 0) yield;
    if (!isPass(index, event)) continue;
    const previous = previousPass(scene, event);
    yield;
    if (!previous) continue;
    const { first = previous, rounds = 1, repeats = 0 } = chains.get(previous.id) ?? {};
    const repeated = Number(sameValue(previous.value, event.value));
    const chain = { first, last: event, rounds: rounds + 1, repeats: repeats + repeated };
    chains.set(event.id, chain);
    const point = pointOf(event);
    if (chain.rounds >= Math.max(longest.get(point)?.rounds ?? 0, ROUNDS.running)) longest.set(point, chain);
  }

  // A loop passes several points, and is reported at the first.
  const reported = new Set<string>();
  for (const [point, chain] of longest) {
    if (reported.has(point) || !isLoop(scene, chain)) continue;
    const round = [...recentCauses(index, chain.last)];
    const closing = round.findIndex((cause) => isSamePoint(cause, chain.last));
    const others = round.slice(0, closing).filter((cause) => isPass(index, cause));
    for (const other of others) reported.add(pointOf(other));
    yield describe(index, chain, round.slice(0, closing + 1), others);
  }
};

function isPass(index: RecordingIndex, event: TraceEvent): event is Pass {
  if (event.cause === 0) return false;
  if (event.kind !== 'next') return event.kind === 'subject-next' || event.kind === 'update';
  const source = event.cause === event.subscription ? undefined : index.subscriptionOf(event);
  return source !== undefined && isLeaf(source) && !source.label.subject;
}

function pointOf(pass: Pass): string {
  if (pass.kind === 'update') return `${pass.program} ${typeOf(pass.value)}`;
  return String('stream' in pass ? `subject ${pass.stream}` : pass.subscription);
}

function isSamePoint(event: TraceEvent, pass: Pass): event is Pass {
  return event.kind === pass.kind && pointOf(event as Pass) === pointOf(pass);
}

/** The pass through the same point that led to this one, with nothing in between to make it legitimate. */
function previousPass(scene: Scene, pass: Pass): Pass | undefined {
  const { index } = scene;
  const earliest = pass.time - Math.min(scene.patienceMs, LONGEST_ROUND_MS);
  let effect: TraceEvent = pass;
  for (const cause of recentCauses(index, pass)) {
    // A loop of failures is a retry loop.
    if (cause.time < earliest || /error|failed/.test(cause.kind)) break;
    if (isFreshStart(index, cause) || isPaced(index, cause, effect)) break;
    if (isSamePoint(cause, pass)) return cause;
    effect = cause;
  }
  return undefined;
}

function isPaced(index: RecordingIndex, cause: TraceEvent, effect: TraceEvent): boolean {
  if (effect.time === cause.time) return false;
  const waited = effect.time - cause.time >= PACE_MS;
  if (cause.kind === 'cmd-started') return waited && PACING_COMMAND.test(typeOf(cause.value));
  const timer = index.subscriptionOf(effect);
  const waiter = timer?.start.internal ? timer.parent : timer;
  // Without names, a timer is known by its value.
  if (!waiter?.label.operator) return waited && effect.kind === 'next' && effect.value === 0;
  const asked = Number.parseFloat(waiter.label.args ?? '');
  return isA(waiter, PACERS) && (Number.isNaN(asked) ? waited : asked >= PACE_MS);
}

function isLoop(scene: Scene, { first, last, rounds, repeats }: Chain): boolean {
  const lasted = last.time - first.time;
  const isRunning = lasted >= scene.patienceMs / 2 && scene.index.now - last.time <= momentMs(scene);
  return isRunning || rounds >= (repeats > rounds / 2 ? ROUNDS.repeating : ROUNDS.any);
}

function describe(
  index: RecordingIndex,
  chain: Chain,
  round: TraceEvent[],
  others: Pass[],
): Symptom | undefined {
  const { first, last, rounds } = chain;
  const place = placeOf(index, last, round);
  const stops = [
    ...new Set(others.filter(({ kind }) => kind !== 'next').map((pass) => nameFor(index, pass))),
  ];
  const through = stops.length > 0 ? `, by way of ${stops.slice(0, 3).reverse().join(' and ')}` : '';
  return (
    place && {
      level: 'suspicion',
      message: `${nameFor(index, last)} keeps causing itself${through}: ${formatCount(rounds, 'round')} in ${formatDuration(last.time - first.time)}.`,
      fix:
        last.kind === 'update'
          ? 'Do not answer a message with the command that sends it, or stop once the model shows the work is done.'
          : 'Do not write to a stream from its own subscriber, or let only changes through with `distinctUntilChanged`.',
      place,
      events: [last, ...round.slice(0, 20), first],
    }
  );
}

function nameFor(index: RecordingIndex, pass: Pass): string {
  if (pass.kind === 'update') return code(typeOf(pass.value));
  return code(nameOf('label' in pass ? pass.label : index.subscriptionOf(pass)!.label));
}

function placeOf(index: RecordingIndex, pass: Pass, round: readonly TraceEvent[]): Place | undefined {
  const program = index.programOf(pass);
  if (program) return placeOfProgram(program);
  const writer = round.map((cause) => index.subscriptionOf(cause)).find(Boolean);
  return 'label' in pass ? placeOfCall(pass, writer) : writer && placeOfStream(writer);
}
