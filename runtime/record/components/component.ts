import type { Recorder } from '../recorder.ts';
import { ANONYMOUS } from './class-name.ts';
import { ComponentSpan, DestructionSpan } from './component-span.ts';

/** Most instances never say that they have ended. Their spans leave `recorder.open` when they are collected. */
const collected = new FinalizationRegistry<{ recorder: WeakRef<Recorder>; span: ComponentSpan }>((held) => {
  if (held.span.open) held.recorder.deref()?.end(held.span);
});

/** The lifetime of one instance, to which it has no reference. Nothing is recorded of it until it subscribes. */
export class Component {
  private destroyed = false;
  private recorded: { readonly recorder: WeakRef<Recorder>; readonly span: ComponentSpan } | undefined =
    undefined;

  constructor(private about: ComponentSpan['about']) {}

  /** Takes the name that the source has, where a compiler has made `Row2` of `memo(function Row…)`, or left none. */
  correctName(inSource: string): void {
    const { name } = this.about;
    if (name !== inSource && (name === ANONYMOUS || name.replace(/\d+$/, '') === inSource))
      this.about = { ...this.about, name: inSource };
  }

  /** Its span, for a subscription that is about to be written. */
  spanIn(recorder: Recorder): ComponentSpan {
    if (this.recorded?.recorder !== recorder.weakRef) {
      const span = new ComponentSpan(this.about);
      recorder.start(span);
      this.recorded = { recorder: recorder.weakRef, span };
      // Angular always says, and registering is slow.
      if (this.about.framework !== 'angular') collected.register(this, this.recorded);
    }
    const { span } = this.recorded!;
    // A late callback can subscribe after the component was destroyed. Keep the destruction in the buffer for as long
    // as that subscription.
    if (this.destroyed) recordDestruction(recorder, span);
    return span;
  }

  /** Records that its teardown begins. Further calls do nothing. */
  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    const recorder = this.recorded?.recorder.deref();
    if (!recorder?.active || recorder.buffer.busy) return;
    const { cause } = recorder;
    if (cause === 0) recorder.beginCascade();
    recordDestruction(recorder, this.recorded!.span);
    recorder.cause = cause;
  }
}

const NOT_LISTED = { add(): void {} };

/** Writes the `destroyed` event once. Each call keeps the component's events for as long as the current chunk. */
function recordDestruction(recorder: Recorder, span: ComponentSpan): void {
  if (!span.destruction) recorder.start((span.destruction = new DestructionSpan(span)), NOT_LISTED);
  recorder.end(span);
}
