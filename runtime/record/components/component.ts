import type { Recorder } from '../recorder.ts';
import { runningRecorder } from '../shared-recorder.ts';
import { ANONYMOUS } from './class-name.ts';
import { ComponentSpan, DestructionSpan } from './component-span.ts';

/** Most instances never say that they have ended. Their spans leave `recorder.open` when they are collected. */
const collected = new FinalizationRegistry<ComponentSpan>((span) => {
  if (span.open) recorderOf(span)?.end(span);
});

/** The lifetime of one instance, to which it has no reference. Nothing is recorded of it until it subscribes. */
export class Component {
  #about: ComponentSpan['about'];
  #destroyed = false;
  #span: ComponentSpan | undefined;

  constructor(about: ComponentSpan['about']) {
    this.#about = about;
  }

  /** Takes the name that the source has, where a compiler has made `Row2` of `memo(function Row…)`, or left none. */
  correctName(inSource: string): void {
    const { name } = this.#about;
    if (name !== inSource && (name === ANONYMOUS || name.replace(/\d+$/, '') === inSource))
      this.#about = { ...this.#about, name: inSource };
  }

  /** Its span, for a subscription that is about to be written. */
  spanIn(recorder: Recorder): ComponentSpan {
    let span = this.#span;
    if (!span || span.id <= recorder.firstId) {
      recorder.start((span = new ComponentSpan(this.#about)));
      this.#span = span;
      // Angular always says, and registering is slow.
      if (this.#about.framework !== 'angular') collected.register(this, span);
    }
    // A late callback can subscribe after the component was destroyed. Keep the destruction in the buffer for as long
    // as that subscription.
    if (this.#destroyed) recordDestruction(recorder, span);
    return span;
  }

  /** Records that its teardown begins. Further calls do nothing. */
  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    const recorder = this.#span && recorderOf(this.#span);
    if (!recorder || recorder.buffer.busy) return;
    const { cause } = recorder;
    if (cause === 0) recorder.beginCascade();
    recordDestruction(recorder, this.#span!);
    recorder.cause = cause;
  }
}

/** The recorder that wrote a span, if it is still running. */
function recorderOf({ id }: ComponentSpan): Recorder | undefined {
  const recorder = runningRecorder();
  return recorder && id > recorder.firstId ? recorder : undefined;
}

const NOT_LISTED = { add(): void {} };

/** Writes the `destroyed` event once. Each call keeps the component's events for as long as the current chunk. */
function recordDestruction(recorder: Recorder, span: ComponentSpan): void {
  if (!span.destruction) recorder.start((span.destruction = new DestructionSpan(span)), NOT_LISTED);
  recorder.end(span);
}
