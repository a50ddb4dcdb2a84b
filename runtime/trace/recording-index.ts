import type {
  ComponentEntry,
  EffectEntry,
  ProgramEntry,
  RequestEntry,
  StreamEntry,
  SubscriptionEntry,
} from './entries.ts';
import { EventPositions } from './event-positions.ts';
import type {
  GapEvent,
  InteractionEvent,
  NoticeEvent,
  Recording,
  RequestEvent,
  StreamLeftEvent,
  SubscribeEvent,
  TraceEvent,
} from './events.ts';
import type { Label } from './label.ts';
import { addRequest, subscriptionEntry } from './subscription-entry.ts';

/**
 * The one index over a recording, for the panel, the findings, the CLI and the tests. It grows as events
 * arrive, at a constant cost for each. An event about something that it never saw open is only listed.
 */
export class RecordingIndex {
  readonly events: TraceEvent[] = [];
  /** All subscriptions, internal ones too, oldest first. */
  readonly subscriptions = new Map<number, SubscriptionEntry>();
  readonly roots: SubscriptionEntry[] = [];
  /** The last step of each of the app's pipelines, oldest first. */
  readonly pipelines: SubscriptionEntry[] = [];
  readonly open = new Set<SubscriptionEntry>();
  readonly streams = new Map<number, StreamEntry>();
  readonly programs = new Map<number, ProgramEntry>();
  readonly effects = new Map<number, EffectEntry>();
  readonly requests = new Map<number, RequestEntry>();
  readonly components = new Map<number, ComponentEntry>();
  readonly interactions: InteractionEvent[] = [];
  readonly streamsLeft: StreamLeftEvent[] = [];
  readonly gaps: GapEvent[] = [];
  readonly notices: NoticeEvent[] = [];
  /** The latest moment known, on the events' clock. */
  now = 0;
  /** Whether the recorder had further events when it sent the last, so that these may end in the middle of a task. */
  isBehind = false;
  readonly #positions = new EventPositions();

  static of({ events, now, more }: Pick<Recording, 'events' | 'now'> & { more?: boolean }): RecordingIndex {
    const index = new RecordingIndex();
    index.add(events, now, more);
    return index;
  }

  /** Takes further events, in order of id. `more` says that the recorder has others yet. */
  add(events: readonly TraceEvent[], now: number, more = false): void {
    this.isBehind = more;
    for (const event of events) {
      this.events.push(event);
      this.#positions.add(event.id);
      this.#file(event);
    }
    this.now = Math.max(this.now, now, this.events.at(-1)?.time ?? 0);
  }

  event(id: number): TraceEvent | undefined {
    return this.itemFor(id, this.events);
  }

  /** What a list that has one item for each event holds for the event with this id. */
  itemFor<Item>(id: number, items: readonly Item[]): Item | undefined {
    const position = this.#positions.of(id);
    return position === undefined ? undefined : items[position];
  }

  /** The chain of causes of an event, nearest first. */
  *causesOf(event: TraceEvent): Generator<TraceEvent> {
    for (let link: TraceEvent | undefined = event; link.cause < link.id && (link = this.event(link.cause));) {
      yield link;
    }
  }

  /** All that followed from an event, in order. It scans the rest of the recording, so stop early. */
  *effectsOf(event: TraceEvent): Generator<TraceEvent> {
    const reached = new Set([event.id]);
    for (let i = positionOf(this.events, event.id) + 1; i < this.events.length; i++) {
      const later = this.events[i]!;
      if (!reached.has(later.cause)) continue;
      reached.add(later.id);
      yield later;
    }
  }

  /** The subscription that an event opens or belongs to. */
  subscriptionOf(event: TraceEvent): SubscriptionEntry | undefined {
    return this.subscriptions.get((event as { subscription?: number }).subscription ?? event.id);
  }

  /** The request that an event opens or ends. */
  requestOf(event: TraceEvent): RequestEntry | undefined {
    return this.requests.get('request' in event ? event.request : event.id);
  }

  /** The command or sub that an event opens or belongs to. */
  effectOf(event: TraceEvent): EffectEntry | undefined {
    return this.effects.get('effect' in event ? event.effect : event.id);
  }

  /** The program that an event opens or belongs to. */
  programOf(event: TraceEvent): ProgramEntry | undefined {
    return this.effectOf(event)?.program ?? this.programs.get('program' in event ? event.program : event.id);
  }

  #file(event: TraceEvent): void {
    switch (event.kind) {
      case 'subscribe':
        return this.#subscribe(event);
      case 'next':
        return void this.subscriptions.get(event.subscription)?.values.push(event);
      case 'late-error':
        return void this.subscriptions.get(event.subscription)?.lateErrors.push(event);
      case 'error':
      case 'complete':
      case 'unsubscribe': {
        const entry = this.subscriptions.get(event.subscription);
        if (entry && this.open.delete(entry)) entry.end = event;
        return;
      }
      case 'subject-next':
      case 'subject-error':
      case 'subject-complete':
      case 'subject-unsubscribe':
        return void this.#stream(event).calls.push(event);
      case 'gauge':
        return void (this.#stream(event).gauge = event);
      case 'handled': {
        const entry = this.subscriptions.get(event.subscription);
        if (entry) entry.handlingTime += event.duration;
        return;
      }
      case 'stream-left':
        this.#stream(event);
        return void this.streamsLeft.push(event);
      case 'request':
        return this.#request(event);
      case 'request-ended':
        return end(this.requests.get(event.request), event);
      case 'component': {
        const { id, name } = event;
        return void this.components.set(id, { id, name, start: event, subscriptions: [], end: undefined });
      }
      case 'destroyed':
        return end(this.components.get(event.component), event);
      case 'interaction':
        return void this.interactions.push(event);
      case 'gap':
        return this.#gap(event);
      case 'notice':
        return void this.notices.push(event);
      default:
        return this.#fileProgramEvent(event);
    }
  }

  #fileProgramEvent(event: TraceEvent): void {
    const { id } = event;
    if (event.kind === 'init') {
      const { name, model } = event;
      this.programs.set(id, {
        id,
        name,
        start: event,
        steps: [],
        effects: [],
        failures: [],
        model,
        end: undefined,
      });
    } else if ('effect' in event) {
      const effect = this.effects.get(event.effect);
      if (event.kind === 'sub-emitted') effect?.emissions.push(event);
      else end(effect, event);
    } else if ('program' in event) {
      const program = this.programs.get(event.program);
      if (!program) return;
      if (event.kind === 'update') {
        program.steps.push({ event, before: program.model });
        program.model = event.model;
      } else if (event.kind === 'update-failed') program.failures.push(event);
      else if (event.kind === 'stopped') program.end = event;
      else {
        const kind = event.kind === 'cmd-started' ? 'cmd' : 'sub';
        const effect: EffectEntry = {
          id,
          kind,
          program,
          start: event,
          emissions: [],
          subscription: undefined,
          end: undefined,
        };
        this.effects.set(id, effect);
        program.effects.push(effect);
      }
    }
  }

  #subscribe(start: SubscribeEvent): void {
    const component = this.components.get(start.component ?? 0);
    const entry = subscriptionEntry(
      start,
      this.#stream(start),
      this.subscriptions.get(start.parent),
      component,
    );
    this.subscriptions.set(entry.id, entry);
    this.open.add(entry);
    entry.stream.subscriptions.push(entry);
    if (!entry.parent) this.roots.push(entry);
    if (entry.pipeline === entry) this.pipelines.push(entry);
    component?.subscriptions.push(entry);
    const effect = this.effects.get(start.owner ?? 0);
    if (effect) effect.subscription = entry;
  }

  #request(start: RequestEvent): void {
    const subscription = this.subscriptions.get(start.startedBy);
    const effect = this.effects.get(subscription ? (subscription.root.start.owner ?? 0) : start.startedBy);
    const entry = { id: start.id, start, subscription, step: subscription, effect, end: undefined };
    if (subscription) entry.step = addRequest(subscription, entry);
    this.requests.set(entry.id, entry);
  }

  #stream({ stream: id, label }: { stream: number; label: Label }): StreamEntry {
    let entry = this.streams.get(id);
    if (!entry) this.streams.set(id, (entry = { id, label, subscriptions: [], calls: [], gauge: undefined }));
    entry.label = label;
    return entry;
  }

  #gap(gap: GapEvent): void {
    this.gaps.push(gap);
    const outlived = new Set(gap.open);
    for (const entry of this.open) {
      entry.partial = true;
      if (!outlived.has(entry.id) && this.open.delete(entry)) entry.end = gap;
    }
    for (const entries of [this.effects, this.programs, this.requests, this.components]) {
      for (const entry of entries.values()) if (!outlived.has(entry.id)) entry.end ??= gap;
    }
    for (const { program, model } of gap.models) {
      const entry = this.programs.get(program);
      if (entry) entry.model = model;
    }
  }
}

function end<End>(entry: { end: End | undefined } | undefined, event: End): void {
  if (entry) entry.end ??= event;
}

/** The position of the first item whose id is at least `id`, in a list of rising ids. */
export function positionOf(items: readonly { readonly id: number }[], id: number): number {
  const { length } = items;
  if (length === 0) return 0;
  // Ids rise by at least one, so in a list with few holes these bounds leave almost nothing to search.
  let low = Math.min(Math.max(length - 1 - Math.floor(items[length - 1]!.id - id), 0), length);
  let high = Math.min(Math.max(Math.ceil(id - items[0]!.id), 0), length);
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.id < id) low = middle + 1;
    else high = middle;
  }
  return low;
}
