import { ProgramSpan, watchAndWeigh, writeNews, writeStopped, writeUpdate } from '../programs.ts';
import type { Recorder } from '../recorder.ts';
import { mutatedPath } from '../values/model-watch.ts';
import { takeDispatch } from './dispatch-sites.ts';
import { fieldOf } from './fields.ts';

/** Writes the events of one store. Each method gives the id of its event, or 0 if nothing is being recorded. */
export class StoreProbe {
  private readonly span: ProgramSpan;
  private began: number | undefined = undefined;

  /** Writes the `init` event. `dispatch` serves the panel. */
  constructor(
    private readonly recorder: Recorder,
    about: ProgramSpan['about'],
    state: unknown,
    dispatch: (action: object) => void,
  ) {
    this.span = new ProgramSpan(about, { dispatch: (json) => dispatch(checkedAction(json)) }, state);
    this.write(() => recorder.start(this.span, recorder.lasting));
  }

  /** The state after the last action that was recorded. */
  get state(): unknown {
    return this.span.model;
  }

  /** The reducer is about to run on `state`. Where this is called, its time is taken and a mutation is noticed. */
  reducing(state: unknown): void {
    if (!this.recorder.active) return;
    watchAndWeigh(this.recorder, this.span, state);
    this.began = this.recorder.clock.read();
  }

  /** `earlier` is an event that led to the action. It is the cause, unless the action comes within a cascade. */
  reduced(action: unknown, model: unknown, earlier = 0): number {
    const recorder = this.recorder;
    const began = this.began;
    this.began = undefined;
    const duration = began === undefined ? 0 : recorder.clock.read() - began;
    const isInCascade = recorder.cause > 0;
    return this.write(() => {
      if (earlier > 0 && !isInCascade) recorder.cause = earlier;
      const before = this.state;
      if (began === undefined) watchAndWeigh(recorder, this.span, before);
      return writeUpdate(recorder, this.span, {
        msg: action,
        origin: 'dispatch',
        caller: takeDispatch(action),
        before,
        model,
        changed: model !== before,
        duration,
        mutated: began === undefined ? undefined : mutatedPath(this.span.watched),
      });
    });
  }

  failed(action: unknown, error: unknown): number {
    return this.write(() => writeNews(this.recorder, 'update-failed', this.span.id, { msg: action, error }));
  }

  stopped(error?: unknown): number {
    return this.write(() => writeStopped(this.recorder, this.span, error));
  }

  private write(write: () => number): number {
    const recorder = this.recorder;
    if (!recorder.active || recorder.buffer.busy || !this.span.open) return 0;
    const { cause } = recorder;
    if (cause === 0) recorder.beginCascade();
    try {
      return write();
    } finally {
      recorder.cause = cause;
    }
  }
}

/** A store that is sent anything else throws, and NgRx's may then stop for good. */
function checkedAction(json: unknown): object {
  if (typeof fieldOf(json, 'type') === 'string') return json as object;
  throw new Error('An action is an object with a string as its type: {"type": "…"}.');
}
