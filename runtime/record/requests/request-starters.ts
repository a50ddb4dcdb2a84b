import type { Span } from '../buffer/spans.ts';
import { afterThisCode } from '../microtask.ts';
import type { Recorder } from '../recorder.ts';
import { RequestSpan, type RequestDetails } from './request-span.ts';

/** axios reaches the network after about three microtasks for each interceptor. */
const MICROTASKS_TO_WAIT = 40;
const MAX_WAITING = 100;

/**
 * Finds the subscription or command that started each request.
 *
 * A request made while a stream is being subscribed to belongs to that subscription. But in `from(fetch(url))` the
 * request comes first, and RxJS does not show which promise it subscribes to. So requests and subscriptions to
 * promises are paired by their order and their cause.
 */
export class RequestStarters {
  /** The requests of the code that is running which have no starter yet, all with one cause. */
  private unclaimed: RequestSpan[] = [];
  private unclaimedCause = 0;
  private unclaimedSince = 0;
  /** The subscriptions to promises that have followed them. */
  private claimers: Span[] = [];
  /** Subscriptions to promises whose request may still be on its way through a library's own promises. */
  private waiting: { readonly span: Span; readonly since: number }[] = [];
  private microtasks = 0;
  private counting = false;

  constructor(private readonly recorder: Recorder) {}

  /** Notes a request that has just been made. `describe` reads the app's arguments, and may throw. */
  begin(describe: () => RequestDetails): RequestSpan | undefined {
    const recorder = this.recorder;
    if (!recorder.active || recorder.buffer.busy) return undefined;
    let request: RequestSpan;
    try {
      request = new RequestSpan(recorder, describe());
    } catch {
      return undefined;
    }
    const starter = this.starterNow();
    if (starter) request.record(starter);
    else this.hold(request);
    return request;
  }

  /** Hears that `span` is a subscription to a promise. */
  promiseSubscribed(span: Span): void {
    if (this.unclaimed.length === 0 || !this.followsUnclaimed(span)) return this.wait(span);
    this.claimers.push(span);
    if (this.claimers.length === this.unclaimed.length) this.pair();
  }

  private starterNow(): Span | undefined {
    const { cause, open, outside } = this.recorder;
    if (cause > 0) return open.findSince(cause, (span) => span.id === cause);
    const { carried } = outside;
    if (typeof carried === 'number') {
      // After an `await` in `switchMap(async …)`, the promise's subscription has the same cause as this code.
      const starts = (span: Span): boolean =>
        span.id === carried || (span.awaitsPromise && span.cause === carried);
      const starter = open.findSince(carried, starts);
      if (starter) return starter;
    }
    // A request that the running code makes just after subscribing is not that subscription's.
    const at = this.waiting.findIndex(({ span, since }) => span.open && since < this.microtasks);
    return at < 0 ? undefined : this.waiting.splice(at, 1)[0]!.span;
  }

  private hold(request: RequestSpan): void {
    const { cause, buffer } = this.recorder;
    if (this.claimers.length > 0 || cause !== this.unclaimedCause) this.pair();
    if (this.unclaimed.push(request) > 1) return;
    this.unclaimedCause = cause;
    this.unclaimedSince = buffer.chunk.nextId;
    afterThisCode(() => this.pair());
  }

  /** Whether the code that made the unclaimed requests has also made this subscription, or the chain that it feeds. */
  private followsUnclaimed(span: Span): boolean {
    if (this.unclaimedCause === 0) return true;
    let first = span;
    while (first.parent && first.parent.id >= this.unclaimedSince) first = first.parent;
    return first.cause === this.unclaimedCause;
  }

  /** With more requests than subscriptions, the earliest were not made for a stream. */
  private pair(): void {
    const requests = this.unclaimed.slice(this.unclaimed.length - this.claimers.length);
    const claimers = this.claimers;
    this.unclaimed = [];
    this.claimers = [];
    requests.forEach((request, i) => request.record(claimers[i]!));
  }

  private wait(span: Span): void {
    if (this.waiting.push({ span, since: this.microtasks }) > MAX_WAITING) this.waiting.shift();
    if (this.counting) return;
    this.counting = true;
    afterThisCode(this.count);
  }

  private readonly count = (): void => {
    const since = this.waiting.at(-1)?.since ?? -Infinity;
    this.counting = ++this.microtasks - since < MICROTASKS_TO_WAIT;
    if (this.counting) afterThisCode(this.count);
    else this.waiting = [];
  };
}
