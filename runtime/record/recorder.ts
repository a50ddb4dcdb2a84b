import { Op } from '../wire/batch.ts';
import { LabelTable } from './buffer/label-table.ts';
import { OpenSpans, Span } from './buffer/spans.ts';
import { EventBuffer } from './buffer/event-buffer.ts';
import { Clock } from './clock.ts';
import { OutsideCauses } from './interactions/outside-causes.ts';
import { TightLoop } from './tight-loop.ts';
import { lookForMobx } from './values/reactive.ts';
import { Redaction, type RedactOption } from './values/redaction.ts';

export interface RecordOptions {
  /** What to hide, or to show, besides the default, which keeps passwords, tokens and card numbers in the page. */
  readonly redact?: RedactOption;
  /**
   * How much history to keep. The default, 16, holds about a million events with small values. Past messages and models
   * get as much again.
   */
  readonly bufferMegabytes?: number;
}

const DEFAULT_MEGABYTES = 16;
/** Times are kept to a tenth of a millisecond, which is all that browsers give. */
const TICKS_PER_MS = 10;

/** The state of a running recording. The RxJS adapter and the program probes write to it; readers read it. */
export class Recorder {
  readonly startedAt = Date.now();
  /** For the app's objects, which may outlive the recording. */
  readonly weakRef: WeakRef<Recorder> = new WeakRef(this);
  readonly clock = new Clock();
  readonly buffer: EventBuffer;
  readonly outside: OutsideCauses;
  /** Open subscriptions, commands, subs, requests and components. */
  readonly open = new OpenSpans();
  /** Running programs, and notices: never given up, however many subscriptions are open. */
  readonly lasting = new Set<Span>();
  active = true;
  /** The id of the event being handled; 0 between cascades. */
  cause = 0;
  /** The owner of the next subscription, if the runtime is about to make it. */
  owner = 0;
  /** For each `subscribe` call under way that was given handlers, the subscriber that calls them. The innermost is last. */
  readonly subscribing: object[] = [];
  /** The stream whose next emission stops in the debugger. */
  breakAt = 0;
  /** Hears of each subscription to a promise, just before its stream's own code runs. */
  onPromiseSubscribed: ((span: Span) => void) | undefined = undefined;
  private ticks = 0;
  private readonly loop = new TightLoop();
  private readonly noticed = new Set<string>();

  /** All its ids lie above `firstId`, so what an earlier recorder left on the app's objects is told apart. */
  constructor(readonly firstId: number) {
    this.buffer = new EventBuffer(firstId, new LabelTable(), new Redaction(), DEFAULT_MEGABYTES * 1e6);
    this.buffer.seek(0, firstId + 1);
    this.outside = new OutsideCauses(this.buffer);
    lookForMobx();
  }

  configure({ redact, bufferMegabytes }: RecordOptions): void {
    if (bufferMegabytes !== undefined && !(typeof bufferMegabytes === 'number' && bufferMegabytes > 0)) {
      throw new RangeError(
        `teascope: bufferMegabytes must be a number above 0, not ${String(bufferMegabytes)}`,
      );
    }
    if (redact !== undefined) this.buffer.redaction.configure(redact);
    if (bufferMegabytes !== undefined) this.buffer.budget = bufferMegabytes * 1e6;
    this.buffer.chunk.forgetKeys();
  }

  /**
   * Call before writing an event while `cause` is 0, and put `cause` back to 0 when the cascade is over.
   * `emitter` is the subscription that is about to notify. For a value, `source` is the id of that or of its Subject.
   */
  beginCascade(emitter?: Span, source = 0): void {
    if (!this.skipTick(source)) this.tick();
    // A promise's result is caused by its subscription, not by whatever event the page is handling when it settles.
    if (!emitter?.awaitsPromise) this.cause = this.outside.cause();
  }

  /** Takes the place of `tick`, and says so, for most values or messages that `source` sends in a tight loop. */
  skipTick(source: number): boolean {
    if (!(source > 0 && this.outside.inLongLoop && this.loop.sharesReading(source))) return false;
    this.buffer.cascadeStart = this.buffer.chunk.nextId;
    return true;
  }

  /** Reads the clock. Done once for a synchronous cascade: doing it for each event would double the cost. */
  tick(): number {
    this.buffer.cascadeStart = this.buffer.chunk.nextId;
    const now = this.clock.read();
    if (now * TICKS_PER_MS >= this.ticks + 1) this.moveTo(now);
    return now;
  }

  private moveTo(now: number): void {
    const ticks = Math.floor(now * TICKS_PER_MS);
    this.loop.clockMoved(ticks - this.ticks);
    this.ticks = ticks;
    this.buffer.seek(ticks / TICKS_PER_MS);
    lookForMobx();
  }

  /** Writes the event that opens a span, under the current cause. */
  start(span: Span, among: { add(span: Span): unknown } = this.open): number {
    span.time = this.buffer.time;
    span.cause = this.cause;
    span.write(this.buffer);
    among.add(span);
    return (span.id = this.buffer.chunk.commit());
  }

  /** Call just after writing the event that ends a span. */
  end(span: Span): void {
    const { chunk } = this.buffer;
    span.open = false;
    this.open.delete(span);
    if (span.id < chunk.firstId) chunk.closed.push(span);
  }

  /** Tells the user something about the recording, once, in the console and in the panel. */
  notice(text: string): void {
    if (this.noticed.has(text) || this.buffer.busy) return;
    this.noticed.add(text);
    console.warn(`Teascope: ${text}`);
    this.start(new Notice(text), this.lasting);
  }
}

class Notice extends Span {
  readonly parent = undefined;

  constructor(readonly text: string) {
    super();
  }

  write(buffer: EventBuffer): void {
    buffer.begin(Op.notice, 0).recorded(this.text);
  }
}
