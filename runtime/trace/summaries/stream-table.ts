import type { SubscriptionEntry } from '../entries.ts';
import type { SubjectEvent, TraceEvent } from '../events.ts';
import type { Label } from '../label.ts';
import type { RecordingIndex } from '../recording-index.ts';
import { groupKeyOf } from '../subscriptions/repeats.ts';
import type { Value } from '../value.ts';
import { Activity } from './activity.ts';
import { placeNamed, placeUnnamed, type Placing } from './placing.ts';
import { isRepeat } from './repeated-values.ts';

/** A value, an error or a model, and the event that carried it. */
export interface Latest {
  readonly event: TraceEvent;
  readonly value: Value;
}

/** All that is known in brief of the streams made at one site, or of the programs of one name. */
export interface StreamSummary extends Placing {
  /** For the streams of a factory: a summary for each key, such as `'EURUSD'`. */
  readonly byKey: Map<string, StreamSummary>;
  readonly parent: StreamSummary | undefined;
  readonly activity: Activity;
  latest: Latest | undefined;
  /** The event that it was last heard of by. */
  last: TraceEvent;
  /** Its newest subscription. */
  entry: SubscriptionEntry | undefined;
  values: number;
  open: number;
  requests: number;
  /** Milliseconds that the app's handlers, or a program's `update`, took. */
  handlingTime: number;
}

export const PROGRAMS = 'Stores and programs';

/** A factory may be keyed by the id of each row of a list. */
const MAX_KEYS = 100;
/** Recursion can make a pipeline of any length. */
const MAX_STEPS = 32;

const tables = new WeakMap<RecordingIndex, StreamTable>();

/** The summaries of a recording's streams, up to date. Each call costs by the events that came since the last. */
export function streamTableOf(index: RecordingIndex): StreamTable {
  let table = tables.get(index);
  if (!table) tables.set(index, (table = new StreamTable(index)));
  table.catchUp();
  return table;
}

/** One summary for each of the app's named streams, unnamed pipelines and programs. */
export class StreamTable {
  readonly summaries = new Map<string, StreamSummary>();
  /** The time of the last value or ending. */
  lastActive = 0;
  readonly #index: RecordingIndex;
  readonly #byLabel = new WeakMap<Label, StreamSummary | null>();
  /** By the id of a subscription or a program. */
  readonly #byOpening = new Map<number, StreamSummary>();
  readonly #open = new Set<number>();
  #read = 0;

  constructor(index: RecordingIndex) {
    this.#index = index;
  }

  /** The summary that an event counts in. For a factory's stream it is that of its key, whose `parent` counts it too. */
  summaryOf(event: TraceEvent): StreamSummary | undefined {
    if ('subscription' in event) return this.#byOpening.get(event.subscription);
    if ('observers' in event) return this.#byLabel.get(event.label) ?? undefined;
    return this.#byOpening.get(event.kind === 'update' ? event.program : event.id);
  }

  /** The summaries of a subscription and of all that it feeds, nearest first. */
  summariesFrom(entry: SubscriptionEntry | undefined): StreamSummary[] {
    const found = new Set<StreamSummary>();
    for (let step = entry?.step, left = MAX_STEPS; step && left > 0; step = step.consumer, left--) {
      const summary = this.#byOpening.get(step.id);
      if (summary) found.add(summary);
      if (summary?.parent) found.add(summary.parent);
    }
    return [...found];
  }

  /** Takes over the latest values of the table that this one replaces, since a quiet stream's may have been trimmed. */
  inherit(old: StreamTable): void {
    for (const [key, summary] of this.summaries) {
      const before = old.summaries.get(key);
      summary.latest ??= before?.latest;
      for (const [name, child] of summary.byKey) child.latest ??= before?.byKey.get(name)?.latest;
    }
  }

  /** Reads names and sites again. Without the plugin, a site changes once the page has read its source map. */
  refreshPlaces(): void {
    for (const summary of this.summaries.values()) {
      const { entry, named, key } = summary;
      if (entry) Object.assign(summary, named ? placeNamed(entry.label) : placeUnnamed(entry), { key });
    }
  }

  catchUp(): void {
    const { events } = this.#index;
    while (this.#read < events.length) this.#take(events[this.#read++]!);
  }

  #take(event: TraceEvent): void {
    switch (event.kind) {
      case 'subscribe':
        return this.#subscribe(this.#index.subscriptions.get(event.id)!);
      case 'next':
        return this.#value(this.#byOpening.get(event.subscription), event, event.value);
      case 'subject-next':
        return this.#subjectNext(event);
      case 'error':
      case 'complete':
      case 'unsubscribe':
        return this.#close(event.subscription, event);
      case 'request': {
        const { step, effect } = this.#index.requests.get(event.id)!;
        const program = this.#byOpening.get(effect?.program.id ?? 0);
        for (const summary of [...this.summariesFrom(step), ...(program ? [program] : [])])
          summary.requests++;
        return;
      }
      case 'handled': {
        const [nearest] = this.summariesFrom(this.#index.subscriptions.get(event.subscription));
        for (let summary = nearest; summary; summary = summary.parent) summary.handlingTime += event.duration;
        return;
      }
      case 'init': {
        const { name, caller } = event;
        const site = caller?.library ? undefined : caller?.site;
        const summary = this.#summaryAt(
          { key: `program ${name}`, name, named: true, site, group: PROGRAMS },
          event,
        );
        this.#opened(summary, event);
        summary.latest = { event, value: event.model };
        return;
      }
      case 'update': {
        const summary = this.#byOpening.get(event.program);
        if (summary) summary.handlingTime += event.duration;
        return this.#value(summary, event, event.model);
      }
      case 'stopped':
        return this.#close(event.program, event);
      case 'gap': {
        const outlived = new Set(event.open);
        for (const id of this.#open) if (!outlived.has(id)) this.#close(id, event);
        for (const { program, model } of event.models) {
          const summary = this.#byOpening.get(program);
          if (summary) summary.latest = { event: summary.last, value: model };
        }
      }
    }
  }

  #subscribe(entry: SubscriptionEntry): void {
    if (entry.step !== entry) return;
    const summary =
      this.#named(entry.label, entry.start) ?? (entry.pipeline === entry ? this.#unnamed(entry) : undefined);
    if (!summary || (entry.consumer && this.summariesFrom(entry.consumer)[0] === summary)) return;
    this.#opened(summary, entry.start);
    summary.entry = entry;
    if (summary.parent) summary.parent.entry = entry;
  }

  #opened(own: StreamSummary, start: TraceEvent): void {
    this.#byOpening.set(start.id, own);
    this.#open.add(start.id);
    for (let summary: StreamSummary | undefined = own; summary; summary = summary.parent) {
      summary.open++;
      summary.last = start;
    }
  }

  #close(id: number, event: TraceEvent): void {
    if (!this.#open.delete(id)) return;
    for (let summary = this.#byOpening.get(id); summary; summary = summary.parent) {
      summary.open--;
      if (event.kind !== 'error' && event.kind !== 'complete') continue;
      summary.activity.slotAt((this.lastActive = event.time)).ending ??= event.kind;
      if (event.kind === 'error') summary.latest = { event, value: event.value };
    }
  }

  #subjectNext(event: SubjectEvent): void {
    if (event.state === 'open') this.#value(this.#named(event.label, event), event, event.value);
  }

  #value(own: StreamSummary | undefined, event: TraceEvent, value: Value): void {
    if (!own || (event.kind === 'next' && isRepeat(this.#index, own.latest, event))) return;
    for (let summary: StreamSummary | undefined = own; summary; summary = summary.parent) {
      summary.values++;
      summary.activity.slotAt((this.lastActive = event.time)).values++;
      summary.latest = { event, value };
      summary.last = event;
    }
  }

  #named(label: Label, first: TraceEvent): StreamSummary | undefined {
    let summary = this.#byLabel.get(label);
    if (summary === undefined) {
      const placing = placeNamed(label);
      summary = placing ? this.#summaryAt(placing, first) : null;
      if (summary && label.key && label.tag === undefined) summary = ofKey(summary, label.key, first);
      this.#byLabel.set(label, summary);
    }
    return summary ?? undefined;
  }

  #unnamed(entry: SubscriptionEntry): StreamSummary {
    return this.summaries.get(groupKeyOf(entry)) ?? this.#summaryAt(placeUnnamed(entry), entry.start);
  }

  #summaryAt(placing: Placing, first: TraceEvent): StreamSummary {
    let summary = this.summaries.get(placing.key);
    if (!summary) this.summaries.set(placing.key, (summary = create(placing, first)));
    return summary;
  }
}

function ofKey(parent: StreamSummary, key: string, first: TraceEvent): StreamSummary {
  if (!parent.byKey.has(key) && parent.byKey.size < MAX_KEYS) {
    const placing = { ...parent, key: `${parent.key} ${key}`, name: `${parent.name}(${key})` };
    parent.byKey.set(key, create(placing, first, parent));
  }
  return parent.byKey.get(key) ?? parent;
}

function create(
  { key, name, named, site, group }: Placing,
  last: TraceEvent,
  parent?: StreamSummary,
): StreamSummary {
  const counts = { values: 0, open: 0, requests: 0, handlingTime: 0 };
  const activity = new Activity();
  return {
    key,
    name,
    named,
    site,
    group,
    parent,
    byKey: new Map(),
    activity,
    latest: undefined,
    last,
    entry: undefined,
    ...counts,
  };
}
