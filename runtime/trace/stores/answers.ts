import type { RequestEntry, SubscriptionEntry } from '../entries.ts';
import type { SubscribeEvent, TraceEvent, UpdateEvent, ValueEvent } from '../events.ts';
import { isActionFilter } from '../label.ts';
import type { RecordingIndex } from '../recording-index.ts';
import { field, type Value } from '../value.ts';

/** What one effect or epic did about one action. */
export interface Answer {
  readonly action: UpdateEvent;
  readonly pipeline: SubscriptionEntry;
  /** The event with which the pipeline first heard of the action, or of the state that it led to. */
  readonly heard: ValueEvent;
  /** The requests that it started and the actions that it sent or led to, in order. */
  readonly results: (RequestEntry | UpdateEvent)[];
  /** The error that ended the pipeline, if this action led to one. */
  failure: ValueEvent | undefined;
}

/** Every effect hears every action, and most drop it. A hearing gets an `answer` once it has done more. */
interface Hearing extends Pick<Answer, 'action' | 'pipeline' | 'heard'> {
  answer?: Answer;
}

/** What an event followed from: an action that no pipeline has heard yet, or one pipeline's hearing of it. */
type Origin = UpdateEvent | Hearing | undefined;

const QUEUEING = /^(?:concat|merge)(?:Map|All)$/;
const NONE: readonly Answer[] = [];

const byIndex = new WeakMap<RecordingIndex, AnswerFinder>();

/** The effects or epics that answered an action of a store. The lists grow with the index. */
export function answersTo(index: RecordingIndex, action: UpdateEvent): readonly Answer[] {
  if (!index.programs.get(action.program)?.start.store) return NONE;
  let finder = byIndex.get(index);
  if (!finder) byIndex.set(index, (finder = new AnswerFinder(index)));
  finder.catchUp();
  return finder.answers.get(action.id) ?? NONE;
}

/** The effect or epic that made an action: the first pipeline to carry it on its way to the store. */
export function senderOf(index: RecordingIndex, action: UpdateEvent): SubscriptionEntry | undefined {
  if (!index.programs.get(action.program)?.start.store) return undefined;
  const type = actionType(action.value);
  let sender: SubscriptionEntry | undefined;
  for (const link of index.causesOf(action)) {
    if (link.kind !== 'next' && link.kind !== 'subject-next') break;
    const entry = index.subscriptionOf(link);
    if (!entry || entry.step !== entry) continue;
    if (actionType(link.value) !== type) break;
    sender = entry.pipeline;
  }
  return sender;
}

/** Follows the causes in a growing index, reading each event once. */
class AnswerFinder {
  readonly answers = new Map<number, Answer[]>();
  readonly #index: RecordingIndex;
  /** One for each event of the index. */
  readonly #origins: Origin[] = [];
  /** How many inner streams each `concatMap` or `mergeMap` has subscribed to. */
  readonly #innerCounts = new Map<SubscriptionEntry, number>();

  constructor(index: RecordingIndex) {
    this.#index = index;
  }

  catchUp(): void {
    const { events } = this.#index;
    while (this.#origins.length < events.length)
      this.#origins.push(this.#read(events[this.#origins.length]!));
  }

  #originOf(id: number): Origin {
    return this.#index.itemFor(id, this.#origins);
  }

  #read(event: TraceEvent): Origin {
    const index = this.#index;
    const origin = this.#originOf((event.kind === 'subscribe' && this.#queuedValueOf(event)) || event.cause);
    const hearing = origin && 'pipeline' in origin ? origin : undefined;
    switch (event.kind) {
      case 'update':
        if (hearing) this.#answerOf(hearing).results.push(event);
        return index.programs.get(event.program)?.start.store && event;
      case 'request':
        if (hearing) this.#answerOf(hearing).results.push(index.requests.get(event.id)!);
        return origin;
      case 'error':
        if (hearing?.pipeline.id === event.subscription) this.#answerOf(hearing).failure = event;
        return origin;
      case 'next':
        return origin && this.#next(event, origin);
      // Stop at an interaction: a click on an element that the action rendered is not an answer to the action.
      case 'interaction':
        return undefined;
      default:
        return origin;
    }
  }

  #next(event: ValueEvent, origin: UpdateEvent | Hearing): Origin {
    const entry = this.#index.subscriptionOf(event);
    if (!entry?.pipeline || entry.step !== entry) return origin;
    const hearing =
      'pipeline' in origin ? origin : { action: origin, pipeline: entry.pipeline, heard: event };
    if (entry.pipeline === hearing.pipeline && isTaken(entry, hearing)) this.#answerOf(hearing);
    return hearing;
  }

  /** An inner stream that waited its turn is caused by the end of the one before it, but answers its own value. */
  #queuedValueOf(event: SubscribeEvent): number | undefined {
    const parent = event.role === 'inner' ? this.#index.subscriptions.get(event.parent) : undefined;
    const operator = parent?.step;
    if (!operator || operator.partial || !QUEUEING.test(operator.label.operator ?? '')) return undefined;
    const count = this.#innerCounts.get(operator) ?? 0;
    this.#innerCounts.set(operator, count + 1);
    return operator.inputs.find(({ start }) => start.role === 'source')?.values[count]?.id;
  }

  /** A pipeline can hear an action twice, at its source and in a `takeUntil`, and still gives one answer. */
  #answerOf(hearing: Hearing): Answer {
    if (hearing.answer) return hearing.answer;
    const { action, pipeline, heard } = hearing;
    const answers = this.answers.get(action.id) ?? [];
    this.answers.set(action.id, answers);
    hearing.answer = answers.find((other) => other.pipeline === pipeline);
    if (!hearing.answer)
      answers.push((hearing.answer = { action, pipeline, heard, results: [], failure: undefined }));
    return hearing.answer;
  }
}

/** Whether a value from this step shows that the pipeline took the action. A selector hears only the state. */
function isTaken(step: SubscriptionEntry, { action, heard, pipeline }: Hearing): boolean {
  if (actionType(heard.value) !== actionType(action.value)) return false;
  const { operator, via, call } = step.label;
  return step === pipeline || isActionFilter(step.label) || (via ?? call ?? operator) === 'filter';
}

function actionType(value: Value): Value | undefined {
  return field(value, 'type');
}
