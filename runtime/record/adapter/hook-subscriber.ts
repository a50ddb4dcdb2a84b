import { Op } from '../../wire/batch.ts';
import { isStream, naming } from '../names/stream-info.ts';
import type { Recorder } from '../recorder.ts';
import { handedOnFrom, type Cascade } from './cascade.ts';
import { HandlerTimer } from './handler-timer.ts';
import type { Prototypes, SubscriberInside } from './internals.ts';
import { recordLeft } from './left-streams.ts';
import type { Patches } from './patch.ts';
import type { SubscriptionSpan } from './subscription-span.ts';
import { HOLDS_LATEST } from './traits.ts';
import { MS_BETWEEN_LOOKS_IN_LOOP } from './watch.ts';

export function hookSubscriber(
  patches: Patches,
  { subscriber: prototype }: Prototypes,
  cascade: Cascade,
): void {
  const { recorder } = cascade;
  const { buffer } = recorder;
  const timer = new HandlerTimer(recorder);

  /** Writes a value for each span that it reaches, and makes it the current cause. */
  function recordNext(newest: SubscriptionSpan, value: unknown): void {
    const first = cascade.current(newest);
    for (let span: SubscriptionSpan | undefined = first; span; span = handedOnFrom(span)) {
      const { traits, id: stream } = span.stream;
      const held = span === first && traits & HOLDS_LATEST && span.feeder?.latest;
      const cause = held || recorder.cause || span.id;
      const relays = span !== first || span.relays;
      recorder.cause = span.latest = buffer.next(cause, span, value, relays);
      cascade.at = span;
      if (stream === recorder.breakAt) pauseInDebugger(recorder, value);
    }
  }

  /** Writes a value that gets a closer look. Gives the time at which its handler begins, if that is to be timed. */
  function recordWatched(span: SubscriptionSpan, value: unknown): number | undefined {
    // Time handlers only under the plugin: without it, the app's cannot be told from a library's.
    const began = naming.complete ? timer.now() : undefined;
    recordNext(span, value);
    span.watch.after = buffer.time + (recorder.outside.inLongLoop ? MS_BETWEEN_LOOKS_IN_LOOP : 0);
    if (span.endsPipeline && isStream(value)) {
      span.watch.after = -1;
      recordLeft(recorder, value, 'value');
    }
    if (began !== undefined) timer.spend(began);
    return began;
  }

  function recordEnd(first: SubscriptionSpan, op: number, error: unknown): void {
    if (recorder.cause === 0) recorder.beginCascade(first);
    const late = op === Op['late-error'];
    for (let span: SubscriptionSpan | undefined = first; span; span = late ? undefined : handedOnFrom(span)) {
      const cause = recorder.cause || span.id;
      if (op === Op.complete) recorder.cause = buffer.ready.short(op, cause, span.id);
      else {
        buffer.begin(op, cause).word(span.id);
        buffer.relayed(error, cause);
        recorder.cause = buffer.chunk.commit();
      }
      cascade.at = span;
      if (!late) recorder.end(span);
    }
  }

  // `next` has a hook of its own, and not one shared with the others, so that the engine can inline all of it.
  patches.replace(prototype, 'next', (original) => {
    // RxJS's own `next` would now only call `_next`. Skipping it keeps the stack shallower, unless a tool has wrapped it.
    const canSkip = String(original).includes('this._next(');
    return function next(this: SubscriberInside, value) {
      const span = cascade.spanOf(this);
      if (span === undefined || this.isStopped) return original.call(this, value);
      const { cause } = recorder;
      const { at } = cascade;
      let began: number | undefined;
      try {
        // Between cascades the buffer's time is that of the last one.
        if (cause === 0) recorder.beginCascade(span, span.id);
        if (span.watch.after < buffer.time) began = recordWatched(span, value);
        // What `recordNext` comes down to for nearly every value, spelled out so that the engine inlines it.
        else if (cause > 0 && span.isPlain && recorder.breakAt === 0) {
          recorder.cause = span.latest = buffer.next(cause, span, value, span.relays);
          cascade.at = span;
        } else recordNext(span, value);
        if (canSkip) this._next(value);
        else original.call(this, value);
        if (began !== undefined) timer.finish(span, began);
      } finally {
        recorder.cause = cause;
        cascade.at = at;
      }
    };
  });

  for (const method of ['error', 'complete'] as const) {
    const op = Op[method];
    patches.replace(prototype, method, (original: (error?: unknown) => void) => {
      return function end(this: SubscriberInside, error?: unknown) {
        const span = cascade.spanOf(this);
        if (span === undefined || (this.isStopped && op === Op.complete)) return original.call(this, error);
        const { cause } = recorder;
        const { at } = cascade;
        try {
          recordEnd(cascade.current(span), this.isStopped ? Op['late-error'] : op, error);
          original.call(this, error);
        } finally {
          recorder.cause = cause;
          cascade.at = at;
        }
      };
    });
  }

  // Apart from the two above: it runs several times for each subscription, and is slower in a hook that they share.
  patches.replace(prototype, 'unsubscribe', (original) => {
    return function unsubscribe(this: SubscriberInside) {
      const span = cascade.spanOf(this);
      if (!span?.open && !span?.older) return original.call(this);
      const { cause } = recorder;
      const { at } = cascade;
      try {
        recordUnsubscribe(recorder, span);
        original.call(this);
      } finally {
        recorder.cause = cause;
        cascade.at = at;
      }
    };
  });
}

/** Closes every span of a subscriber that is still open, the outermost first, and makes that the current cause. */
export function recordUnsubscribe(recorder: Recorder, span: SubscriptionSpan): void {
  if (span.older) recordUnsubscribe(recorder, span.older);
  if (!span.open) return;
  if (recorder.cause === 0) recorder.beginCascade();
  recorder.cause = recorder.buffer.ready.short(Op.unsubscribe, recorder.cause, span.id);
  recorder.end(span);
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it is there to be looked at in the debugger
function pauseInDebugger(recorder: Recorder, value: unknown): void {
  recorder.breakAt = 0;
  // Teascope stopped here as asked. `value` is being emitted: the call stack shows by whom.
  // eslint-disable-next-line no-debugger
  debugger;
}
