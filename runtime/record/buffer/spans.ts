import type { EventBuffer } from './event-buffer.ts';

/** Something with a lifetime. Its opening event is written again for a reader that missed it. */
export abstract class Span {
  id = 0;
  time = 0;
  cause = 0;
  open = true;
  /** Whether it is a subscription to a promise. */
  awaitsPromise = false;
  earlier: Span | undefined = undefined;
  later: Span | undefined = undefined;

  /** The span without which this one would make no sense. */
  abstract readonly parent: Span | undefined;

  /** Another span whose opening event a reader needs beside this one's: a subscription's component, say. */
  get companion(): Span | undefined {
    return undefined;
  }

  /** Writes the fields of its opening event, from `buffer.begin` up to but not including the commit. */
  abstract write(buffer: EventBuffer): void;
}

/** An app can abandon a subscription without closing it, and the recorder cannot tell: so there is a limit. */
const MAX_OPEN = 100_000;

/** The open spans, as a linked list: joining and leaving it allocate nothing. */
export class OpenSpans {
  private first: Span | undefined = undefined;
  private last: Span | undefined = undefined;
  private size = 0;

  add(span: Span): void {
    span.earlier = this.last;
    if (this.last) this.last.later = span;
    else this.first = span;
    this.last = span;
    if (++this.size > MAX_OPEN) this.delete(this.first!);
  }

  delete(span: Span): void {
    const { earlier, later } = span;
    if (!earlier && this.first !== span) return;
    if (earlier) earlier.later = later;
    else this.first = later;
    if (later) later.earlier = earlier;
    else this.last = earlier;
    span.earlier = span.later = undefined;
    this.size--;
  }

  /** The newest that passes `test`, among those opened at or after the event `since`. */
  findSince(since: number, test: (span: Span) => boolean): Span | undefined {
    for (let span = this.last; span && span.id >= since; span = span.earlier) if (test(span)) return span;
    return undefined;
  }

  *[Symbol.iterator](): Generator<Span> {
    for (let span = this.first; span; span = span.later) yield span;
  }
}
