import { DISPATCHED, MUTATED, Op } from '../wire/batch.ts';
import type { Happening } from '../program/events.ts';
import type { Controls, Probe } from '../program/probe.ts';
import { ORIGINS, STORE_KINDS, type InitEvent, type UpdateEvent } from '../trace/events.ts';
import type { Label } from '../trace/label.ts';
import { Span } from './buffer/spans.ts';
import type { EventBuffer } from './buffer/event-buffer.ts';
import { infoOf } from './names/stream-info.ts';
import { intern } from './names/labels.ts';
import type { Recorder } from './recorder.ts';
import { takeDispatch } from './stores/dispatch-sites.ts';
import { guessSize } from './values/guess-size.ts';
import { addedBytes, mutatedPath, watch, type Watch } from './values/model-watch.ts';
import { withLast } from './with-last.ts';

/** A `KeptModel` and a small message. */
const BYTES_PER_STEP = 176;
/** The most of the models' budget that one step is charged. A huge model must not drive out events that nobody has read yet. */
const MAX_SHARE_OF_STEP = 1 / 4;

const originIndex = withLast((origin: UpdateEvent['origin']) => ORIGINS.indexOf(origin));

/** What a panel may do to a program. A store has no `elm`, so it can be neither rewound nor replayed. */
export interface ProgramControls {
  dispatch(msg: unknown): void;
  readonly elm?: Controls;
}

export class ProgramSpan extends Span {
  readonly parent = undefined;
  readonly initial: unknown;
  /** The model as it was before the last step. */
  watched: Watch = [];
  /** What the buffer has been charged for keeping the last step. */
  charged = 0;

  constructor(
    readonly about: Pick<InitEvent, 'name' | 'store'> & { readonly caller: Label | undefined },
    readonly controls: ProgramControls,
    public model: unknown,
  ) {
    super();
    this.initial = model;
  }

  write(buffer: EventBuffer): void {
    const { name, store, caller } = this.about;
    const chunk = store ? buffer.ready.extended('store', this.cause) : buffer.begin(Op.init, this.cause);
    if (store) chunk.word(STORE_KINDS.indexOf(store));
    chunk.recorded(name);
    chunk.word(buffer.labels.idOf(caller));
    chunk.models.push({ id: chunk.nextId, program: chunk.nextId, model: this.initial });
  }
}

/** One message through `update`, or one action through a reducer. */
export interface Update extends Pick<UpdateEvent, 'origin' | 'changed'> {
  readonly msg: unknown;
  readonly before: unknown;
  readonly model: unknown;
  readonly duration: number;
  readonly mutated: string | undefined;
  readonly caller?: Label | undefined;
}

/** Writes an `update` event under the current cause, and returns its id. */
export function writeUpdate({ buffer, cause }: Recorder, span: ProgramSpan, update: Update): number {
  const { msg, origin, before, model, changed, duration, mutated, caller } = update;
  const program = span.id;
  const chunk = buffer.ready;
  chunk.long(Op.update, cause, program, originIndex(origin), changed ? 1 : 0, duration * 1000);
  const isSmall = buffer.value(msg);
  chunk.word((mutated === undefined ? 0 : MUTATED) | (caller ? DISPATCHED : 0));
  if (mutated !== undefined) chunk.recorded(mutated);
  if (caller) chunk.word(buffer.labels.idOf(caller));
  chunk.models.push({ id: chunk.nextId, program, model, before, msg, mutated: mutated !== undefined });
  span.model = model;
  const id = chunk.commit();
  span.charged = 0;
  charge(buffer, span, isSmall ? 0 : guessSize(msg, buffer.redaction));
  return id;
}

/** Looks at a model that is about to be updated, and charges the buffer for what it added to the one before. */
export function watchAndWeigh({ buffer }: Recorder, span: ProgramSpan, model: unknown): void {
  const before = span.watched;
  span.watched = watch(model);
  charge(buffer, span, addedBytes(before, span.watched, buffer.redaction));
}

/** A step pays for its message or for what is new in its model, whichever is more: they are mostly the same objects. */
function charge(buffer: EventBuffer, span: ProgramSpan, bytes: number): void {
  const due = Math.min(BYTES_PER_STEP + bytes, buffer.budget * MAX_SHARE_OF_STEP);
  if (due <= span.charged) return;
  buffer.chunk.bytes += due - span.charged;
  span.charged = due;
}

/** Writes an event that has one value, about a program, a command or a sub, and returns its id. */
export function writeNews(
  { buffer, cause }: Recorder,
  kind: Happening['kind'],
  about: number,
  value: unknown,
): number {
  const chunk = buffer.begin(Op[kind], cause);
  chunk.word(about);
  buffer.value(value);
  return chunk.commit();
}

export function writeStopped(recorder: Recorder, span: ProgramSpan, error: unknown): number {
  const id = writeNews(recorder, 'stopped', span.id, error);
  recorder.lasting.delete(span);
  recorder.end(span);
  return id;
}

class EffectSpan extends Span {
  constructor(
    readonly parent: ProgramSpan,
    readonly op: number,
    readonly data: unknown,
  ) {
    super();
  }

  write(buffer: EventBuffer): void {
    buffer.begin(this.op, this.cause).word(this.parent.id);
    buffer.value(this.data);
  }
}

/** Writes the events of one program. */
export class ProgramProbe implements Probe {
  private readonly effects = new Map<number, EffectSpan>();
  private span!: ProgramSpan;
  /** Undefined if the update is not timed. */
  private updateBegan: number | undefined = undefined;
  private unrecorded = 0;

  constructor(
    private readonly recorder: Recorder,
    private readonly controls: Controls,
    private readonly caller: Label | undefined,
  ) {
    const { element, model$, context } = controls;
    infoOf(model$).label = intern({ operator: 'model$', variable: `${element.name}.model$` });
    infoOf(context.model$).label = intern({ operator: 'model$' });
    infoOf(context.msg$).label = intern({ operator: 'msg$' });
  }

  get cause(): number {
    return this.recorder.cause;
  }

  set cause(id: number) {
    this.recorder.cause = id;
  }

  updating(model: unknown): void {
    const recorder = this.recorder;
    if (!recorder.active || recorder.buffer.busy) return;
    watchAndWeigh(recorder, this.span, model);
    this.updateBegan = recorder.skipTick(this.span.id) ? undefined : recorder.clock.read();
  }

  subscribing(owner: number): void {
    this.recorder.owner = owner;
  }

  report(happening: Happening): number {
    const recorder = this.recorder;
    // A `log` still wants ids once the recording has stopped.
    if (!recorder.active || recorder.buffer.busy) return recorder.buffer.chunk.nextId + this.unrecorded++;
    if (happening.kind === 'update') return this.update(happening);
    recorder.tick();
    switch (happening.kind) {
      case 'init': {
        const elm = this.controls;
        const about = { name: String(elm.element.name), caller: this.caller };
        this.span = new ProgramSpan(about, { dispatch: (msg) => elm.dispatch(msg), elm }, happening.model);
        return recorder.start(this.span, recorder.lasting);
      }
      case 'cmd-started':
      case 'sub-started': {
        const effect = new EffectSpan(
          this.span,
          Op[happening.kind],
          'cmd' in happening ? happening.cmd : happening.sub,
        );
        this.effects.set(recorder.start(effect), effect);
        return effect.id;
      }
      case 'update-failed':
        return writeNews(recorder, happening.kind, this.span.id, {
          msg: happening.msg,
          error: happening.error,
        });
      case 'stopped':
        return writeStopped(recorder, this.span, happening.error);
      case 'sub-emitted':
        return writeNews(recorder, happening.kind, happening.effect, happening.msg);
      default: {
        const outcome =
          'error' in happening ? happening.error : 'msg' in happening ? happening.msg : undefined;
        const id = writeNews(recorder, happening.kind, happening.effect, outcome);
        const effect = this.effects.get(happening.effect);
        if (effect && this.effects.delete(effect.id)) recorder.end(effect);
        return id;
      }
    }
  }

  private update({ msg, origin, before, model, changed }: Extract<Happening, { kind: 'update' }>): number {
    const recorder = this.recorder;
    const duration = this.updateBegan === undefined ? 0 : recorder.tick() - this.updateBegan;
    recorder.cause ||= recorder.outside.cause();
    const mutated = mutatedPath(this.span.watched);
    const update = { msg, origin, before, model, changed, duration, mutated, caller: takeDispatch(msg) };
    return writeUpdate(recorder, this.span, update);
  }
}
