import { safeParse } from 'valibot';
import { REALM_KINDS, type Realm, type Recording, type SourceExcerpt, type TraceEvent } from '../events.ts';
import { labelSchema } from '../label-schema.ts';
import type { Label } from '../label.ts';
import { positionOf } from '../recording-index.ts';
import { isCount, isValue } from '../value-check.ts';
import { MAX_VALUE_DEPTH, type Value } from '../value.ts';
import { checkEventFields, checkFields, count, milliseconds, oneOf, text } from './event-fields.ts';
import { BadLine, checkLineId, isFields, quote, type Fields } from './json-line.ts';
import type { ModelChanges } from './model-changes.ts';
import { RowReader } from './rows.ts';
import { ValueReader } from './value-reader.ts';

const OPENING = { realm: { expected: 'an object', holds: isFields }, now: milliseconds };
const REALM = { kind: oneOf(REALM_KINDS), url: text, startedAt: milliseconds };
const SOURCE = {
  file: text,
  firstLine: count,
  lines: {
    expected: 'a list of texts',
    holds: (input: unknown) => Array.isArray(input) && input.every((line) => typeof line === 'string'),
  },
};

/** Builds one recording from its lines. Each line's object becomes its event, so that nothing is copied. */
export class RecordingParser {
  readonly recording: Recording & { sources?: SourceExcerpt[] };
  readonly #events: TraceEvent[] = [];
  readonly #labels: Label[] = [];
  readonly #models = new Map<unknown, Value>();
  readonly #changes: ModelChanges;
  readonly #rows = new RowReader();
  readonly #values = new ValueReader();

  constructor(opening: Fields, changes: ModelChanges) {
    checkFields(opening, OPENING);
    checkFields(opening.realm as Fields, REALM);
    this.recording = { realm: opening.realm as Realm, now: opening.now as number, events: this.#events };
    this.#changes = changes;
  }

  /** Takes any line of the recording, and says whether it was an event. */
  add(line: Fields | unknown[]): boolean {
    const events = this.#events.length;
    if (Array.isArray(line))
      this.#addEvent(this.#rows.read(line, this.#last), (input) => this.#values.read(input));
    else if (line.kind === 'label') this.#addLabel(line);
    else if (line.kind === 'layout') this.#rows.addLayout(line);
    else if (line.kind === 'shape') this.#values.addShape(line);
    else if (line.kind === 'source') this.#addSource(line);
    else this.#addEvent(line, (input) => this.#wholeValue(input));
    return this.#events.length > events;
  }

  get #last(): { readonly id: number; readonly time: number } {
    return this.#events.at(-1) ?? { id: 0, time: 0 };
  }

  #addLabel(line: Fields): void {
    checkLineId(line, this.#labels.length + 1);
    const { success, output, issues } = safeParse(labelSchema, line);
    if (!success) throw new BadLine(`this label's ${quote(issues[0].path?.[0].key)} is malformed`);
    this.#labels.push(output);
  }

  #addSource(line: Fields): void {
    checkFields(line, SOURCE);
    (this.recording.sources ??= []).push(line as unknown as SourceExcerpt);
  }

  #addEvent(line: Fields, readValue: (input: unknown) => Value): void {
    checkEventFields(line);
    const event = line as unknown as TraceEvent;
    const last = this.#last;
    if (event.id <= last.id) throw new BadLine(`ids must rise, but ${event.id} follows ${last.id}`);
    if (event.time < last.time) throw new BadLine(`time runs back, from ${last.time} to ${event.time}`);

    if ('label' in line) line.label = this.#label(line.label);
    if ('caller' in line) line.caller = this.#label(line.caller);
    if ('value' in line) line.value = readValue(line.value);
    if ('model' in line) line.model = this.#model(line.program ?? line.id, line.model);
    if ('models' in line) line.models = this.#gapModels(line.models);
    this.#events.push(event);
  }

  #label(id: unknown): Label {
    const label = this.#labels[(id as number) - 1];
    if (!label) throw new BadLine(`label ${quote(id)} has not been defined`);
    return label;
  }

  /** The value of an event that is written as an object, as all are in version 1. */
  #wholeValue(input: unknown): Value {
    if (isValue(input)) return input;
    if (!isFields(input) || !isCount(input.sameAs)) {
      throw new BadLine(
        `"value" is malformed, or nests past the limit of ${MAX_VALUE_DEPTH} levels: ${quote(input)}`,
      );
    }
    const source = this.#events[positionOf(this.#events, input.sameAs)];
    if (source?.id === input.sameAs && 'value' in source) return source.value;
    throw new BadLine(`"sameAs" must be the id of an earlier event with a value, but is ${input.sameAs}`);
  }

  #model(program: unknown, delta: unknown): Value {
    const model = this.#changes.apply(this.#models.get(program), delta, this.#values);
    this.#models.set(program, model);
    return model;
  }

  #gapModels(input: unknown): { program: unknown; model: Value }[] {
    if (!Array.isArray(input) || !input.every((entry) => isFields(entry) && isCount(entry.program))) {
      throw new BadLine('"models" must be a list of programs with their models');
    }
    return input.map(({ program, model }: Fields) => ({ program, model: this.#model(program, model) }));
  }
}
