import { applyDelta } from '../trace/apply-delta.ts';
import {
  COMPONENT_ROLES,
  FRAMEWORKS,
  LEFT_AS,
  ORIGINS,
  OUTCOMES,
  ROLES,
  STORE_KINDS,
  SUBJECT_STATES,
  TRANSPORTS,
  TRIGGERS,
  type GapEvent,
  type TraceEvent,
} from '../trace/events.ts';
import type { Label } from '../trace/label.ts';
import { isCount } from '../trace/value-check.ts';
import { isComposite, type Value } from '../trace/value.ts';
import {
  CALLED,
  DISPATCHED,
  EXTENDED_KINDS,
  HANDLES_ERROR,
  IN_COMPONENT,
  INTERNAL,
  LIBRARY,
  MUTATED,
  Op,
  OP_BITS,
  type Batch,
  type ExtendedKind,
} from './batch.ts';
import { malformed, WordReader } from './word-reader.ts';

type OpName = keyof typeof Op;

const OP_NAMES = Object.keys(Op) as OpName[];

const SKIPPED_NOTICE =
  "The recorder's buffer was full, so its older history lacks subscriptions that only libraries used.";

/**
 * Turns the batches of one recording back into events. It throws on words or deltas that make no sense, and is
 * of no use afterwards. A batch from a page must have its `values` and `labels` checked first.
 */
export class Decoder {
  readonly #input = new WordReader();
  readonly #labels = new Map<number, Label>([[0, {}]]);
  readonly #models = new Map<number, Value>();
  #deltas: Iterator<unknown, undefined> = [].values();
  #gapModels: GapEvent['models'][number][] = [];
  #id = 1;
  #time = 0;
  #hasSkipped = false;
  /** How many events the recorder has left out that no event stands for. */
  skipped = 0;

  /** Appends the batch's events to `events`. */
  decode(batch: Batch, events: TraceEvent[] = []): TraceEvent[] {
    for (const [id, fields] of batch.labels) this.#reviseLabel(id, fields);
    const input = this.#input;
    input.load(batch.words, batch.values, batch.words[0] === Op.chunk);
    this.#deltas = batch.models.values();

    while (!input.done) {
      const header = input.word();
      const kind = pick(OP_NAMES, header & ((1 << OP_BITS) - 1));
      if (kind === 'seek') this.#seek();
      else if (kind === 'skip') this.#skip(header >>> OP_BITS, events);
      else if (kind === 'gap-model') {
        const program = this.#ref();
        this.#gapModels.push({ program, model: this.#model(program) });
      } else if (kind !== 'chunk') {
        const distance = header >>> OP_BITS;
        const cause = distance && Math.max(this.#id - distance, 0);
        events.push(kind === 'extended' ? this.#extended(cause) : this.#event(kind, cause));
        this.#id++;
      }
    }
    return events;
  }

  #seek(): void {
    const id = this.#input.double();
    const time = this.#input.double();
    if (!isCount(id) || id < this.#id || time < this.#time) throw malformed('events are out of order');
    this.#id = id;
    this.#time = time;
  }

  /** A notice takes the place of the very first event that is left out. */
  #skip(count: number, events: TraceEvent[]): void {
    if (count === 0) throw malformed('nothing is skipped');
    if (!this.#hasSkipped)
      events.push({ id: this.#id, time: this.#time, cause: 0, kind: 'notice', text: SKIPPED_NOTICE });
    this.skipped += this.#hasSkipped ? count : count - 1;
    this.#hasSkipped = true;
    this.#id += count;
  }

  // Each kind is one literal, with no spread, so that a million events stay small and quick to make.
  #event(kind: Exclude<TraceEvent['kind'], ExtendedKind>, cause: number): TraceEvent {
    const input = this.#input;
    const id = this.#id;
    const time = this.#time;
    switch (kind) {
      case 'next':
      case 'error':
      case 'late-error':
        return { id, time, cause, kind, subscription: this.#ref(), value: input.value() };
      case 'complete':
      case 'unsubscribe':
        return { id, time, cause, kind, subscription: this.#ref() };
      case 'subscribe': {
        const flags = input.word();
        const event = {
          id,
          time,
          cause,
          kind,
          stream: this.#ref(),
          label: this.#label(),
          parent: this.#ref(),
          role: pick(ROLES, flags & 3),
          internal: (flags & INTERNAL) > 0,
          library: (flags & LIBRARY) > 0,
          handlesError: (flags & HANDLES_ERROR) > 0,
        };
        if (flags & CALLED) {
          this.#withCaller(event);
          const owner = this.#ref();
          if (owner) Object.assign(event, { owner });
        }
        return flags & IN_COMPONENT ? Object.assign(event, { component: this.#ref() }) : event;
      }
      case 'subject-next':
      case 'subject-error':
      case 'subject-complete':
      case 'subject-unsubscribe':
        return this.#withCaller({
          id,
          time,
          cause,
          kind,
          stream: this.#ref(),
          label: this.#label(),
          observers: input.word(),
          state: pick(SUBJECT_STATES, input.word()),
          value: input.value(),
        });
      case 'gauge':
        return { id, time, cause, kind, stream: this.#ref(), label: this.#label(), value: input.value() };
      case 'init':
        return this.#withCaller({ id, time, cause, kind, name: input.text(), model: this.#model(id) });
      case 'update': {
        const program = this.#ref();
        const event = {
          id,
          time,
          cause,
          kind,
          program,
          origin: pick(ORIGINS, input.word()),
          changed: input.word() > 0,
          duration: input.word() / 1000,
          value: input.value(),
          model: this.#model(program),
        };
        const flags = input.word();
        if (flags & MUTATED) Object.assign(event, { mutated: input.text() });
        return flags & DISPATCHED ? this.#withCaller(event) : event;
      }
      case 'cmd-started':
      case 'sub-started':
      case 'update-failed':
      case 'stopped':
        return { id, time, cause, kind, program: this.#ref(), value: input.value() };
      case 'gap': {
        const dropped = input.double();
        const open = input.value();
        if (!isCount(dropped) || !isComposite(open) || !open.items.every(isCount)) throw malformed('bad gap');
        return { id, time, cause, kind, dropped, open: open.items, models: this.#gapModels.splice(0) };
      }
      case 'notice':
        return { id, time, cause, kind, text: input.text() };
      default:
        return { id, time, cause, kind, effect: this.#ref(), value: input.value() };
    }
  }

  #extended(cause: number): TraceEvent {
    const input = this.#input;
    const id = this.#id;
    const time = this.#time;
    const kind = pick(EXTENDED_KINDS, input.word());
    switch (kind) {
      case 'store': {
        const store = pick(STORE_KINDS, input.word());
        return Object.assign(this.#event('init', cause), { store });
      }
      case 'handled':
        return { id, time, cause, kind, subscription: this.#ref(), duration: input.word() / 1000 };
      case 'stream-left':
        return this.#withCaller({
          id,
          time,
          cause,
          kind,
          stream: this.#ref(),
          label: this.#label(),
          as: pick(LEFT_AS, input.word()),
        });
      case 'request':
        return {
          id,
          time,
          cause,
          kind,
          startedBy: this.#ref(),
          transport: pick(TRANSPORTS, input.word()),
          method: input.text(),
          url: input.text(),
          fingerprint: input.word(),
        };
      case 'request-ended':
        return {
          id,
          time,
          cause,
          kind,
          request: this.#ref(),
          outcome: pick(OUTCOMES, input.word()),
          status: input.word(),
        };
      case 'component':
        return {
          id,
          time,
          cause,
          kind,
          name: input.text(),
          role: pick(COMPONENT_ROLES, input.word()),
          framework: pick(FRAMEWORKS, input.word()),
        };
      case 'destroyed':
        return { id, time, cause, kind, component: this.#ref() };
      case 'interaction':
        return { id, time, cause, kind, trigger: pick(TRIGGERS, input.word()), text: input.text() };
    }
  }

  /** An id at or before the current one, of which the word holds the low 32 bits. */
  #ref(): number {
    const word = this.#input.word();
    if (word === 0) return 0;
    const id = this.#id - ((this.#id - word) >>> 0);
    if (id < 0) throw malformed('an event refers to a later one');
    return id;
  }

  #label(): Label {
    const label = this.#labels.get(this.#input.word());
    if (!label) throw malformed('unknown label');
    return label;
  }

  /** In place, and so is its site: the events already handed out see it too, and so do the findings made of them. */
  #reviseLabel(id: number, fields: Label): void {
    const label = this.#labels.get(id) ?? {};
    const site = fields.site && Object.assign(label.site ?? {}, fields.site);
    this.#labels.set(id, Object.assign(label, fields, site && { site }));
  }

  #withCaller<Event extends object>(event: Event): Event {
    const caller = this.#label();
    return caller === this.#labels.get(0) ? event : Object.assign(event, { caller });
  }

  #model(program: number): Value {
    const model = applyDelta(this.#models.get(program), this.#deltas.next().value);
    this.#models.set(program, model);
    return model;
  }
}

function pick<T>(choices: readonly T[], index: number): T {
  const choice = choices[index];
  if (choice === undefined) throw malformed(`unknown code ${index}`);
  return choice;
}
