import type { Recorder } from '../recorder.ts';
import type { SubscriptionSpan } from './subscription-span.ts';

/** Browsers give no finer time than this. */
const SHORTEST_MS = 0.1;
const MAX_MICROSECONDS = 2 ** 32 - 1;

/** Times each handler by itself: without the handlers that it sets off, and without the recorder's own work. */
export class HandlerTimer {
  /** Milliseconds that have been put down to some handler, or to the recorder. */
  private spent = 0;

  constructor(readonly recorder: Recorder) {}

  /** A clock that stands still over what has been put down already. */
  now(): number {
    return this.recorder.clock.read() - this.spent;
  }

  /** Takes the time since `began` off the handlers around it, and gives that time. */
  spend(began: number): number {
    const duration = this.now() - began;
    this.spent += duration;
    return duration;
  }

  /** The subscriber of `span` has handled its latest value. */
  finish(span: SubscriptionSpan, began: number): void {
    const duration = this.spend(began);
    if (duration < SHORTEST_MS) return;
    span.watch.after = -1;
    const { active, buffer } = this.recorder;
    if (!span.feedsApp || !active) return;
    const chunk = buffer.ready.extended('handled', span.latest);
    chunk.word(span.id);
    chunk.word(Math.min(Math.round(duration * 1000), MAX_MICROSECONDS));
    chunk.commit();
  }
}
