import { CALLED, IN_COMPONENT, INTERNAL, LIBRARY, Op } from '../../wire/batch.ts';
import type { Label } from '../../trace/label.ts';
import { Span } from '../buffer/spans.ts';
import type { EventBuffer } from '../buffer/event-buffer.ts';
import { Stamp } from '../names/stamp.ts';
import { naming, type StreamInfo } from '../names/stream-info.ts';
import { isVueProxy, rawOf } from '../values/reactive.ts';
import { BUSY, EMITTED, IN_LIBRARY } from '../values/limits.ts';
import { FILTERS, HOLDS_LATEST, RELAYS, SHARING_CALLS } from './traits.ts';
import { UNWATCHED, Watch, type Watches } from './watch.ts';

const COPIES_UNTIL_BUSY = 100;

/** One subscribe call. It refers to neither its subscriber nor its stream, so it keeps nothing of the app's alive. */
export class SubscriptionSpan extends Span {
  /** Its role and flags, as a subscribe record has them. */
  flags = 0;
  caller: Label | undefined = undefined;
  owner = 0;
  /** The component that made it. Those that feed it have none of their own. */
  component: Span | undefined = undefined;
  /** The nearest span, from this one down, that is not the inside of an RxJS operator. */
  operator: SubscriptionSpan = this;
  /** The app's call into a library that it is, or is inside of. */
  call: SubscriptionSpan | undefined;
  /** The role of the branch of that call which it lies on; 0 if that is the call's source. */
  roleInCall = 0;
  /** Whether its values go to the app's own code: a handler, or an operator that the app wrote. */
  feedsApp = false;
  /** Whether its values leave the app's streams: it is a root, or a library's runner subscribes to it. */
  endsPipeline = false;
  watch = UNWATCHED;
  /** The latest subscription to its source. */
  feeder: SubscriptionSpan | undefined = undefined;
  /** How much of its values is taken. */
  limits = EMITTED;
  /** Whether its value is probably that of its cause. */
  relays: boolean;
  /** Whether its values are only handed on, or go to a filter. */
  readonly isQuiet: boolean;
  /** Whether each of its values is one event, whose cause is the one being handled. */
  readonly isPlain: boolean;
  /** The id of its latest `next` event. */
  latest = 0;
  /** How many spans its subscriber had before this one. */
  readonly rank: number;
  private copies = 0;

  /**
   * One subscriber can be passed to several subscribe calls, as `defer` passes its own on. `older` is the span
   * of the call before this one.
   */
  constructor(
    readonly stream: StreamInfo,
    readonly parent: SubscriptionSpan | undefined,
    readonly older: SubscriptionSpan | undefined,
  ) {
    super();
    this.call = stream.label?.call && !stream.label.library ? this : undefined;
    const isSharing = this.call !== undefined && !stream.source && SHARING_CALLS.has(stream.label!.call);
    this.relays = isSharing || (stream.traits & RELAYS) > 0;
    this.isQuiet = older !== undefined || (parent !== undefined && (parent.stream.traits & FILTERS) > 0);
    this.isPlain = older === undefined && !(stream.traits & HOLDS_LATEST);
    this.rank = older ? older.rank + 1 : 0;
  }

  countCopy(): void {
    if (this.limits === EMITTED && ++this.copies === COPIES_UNTIL_BUSY) this.limits = BUSY;
  }

  /** Takes little of its values, which are a library's own business. */
  leaveToLibrary(): void {
    this.limits = IN_LIBRARY;
    this.relays = true;
  }

  /** Settles whether its values get a closer look. Call once its flags are known. */
  settleWatch(watches: Watches): void {
    const { parent, flags } = this;
    const consumerFlags = parent?.flags ?? flags;
    if (flags & consumerFlags & LIBRARY) return;
    this.feedsApp = !(consumerFlags & LIBRARY);
    this.endsPipeline = !parent || (consumerFlags & (LIBRARY | INTERNAL)) === LIBRARY;
    if (this.endsPipeline) this.watch = new Watch();
    else if (naming.complete) this.watch = watches.of(parent!.stream.label);
  }

  override get companion(): Span | undefined {
    return this.component;
  }

  write(buffer: EventBuffer): void {
    const chunk = buffer.ready;
    const called = this.caller !== undefined || this.owner > 0;
    const flags = this.flags | (called ? CALLED : 0) | (this.component ? IN_COMPONENT : 0);
    const stream = (this.stream.id ||= chunk.nextId);
    const label = buffer.labels.idOf(this.stream.label);
    chunk.long(Op.subscribe, this.cause, flags, stream, label, this.parent?.id ?? 0);
    if (called) {
      chunk.word(buffer.labels.idOf(this.caller));
      chunk.word(this.owner);
    }
    if (this.component) chunk.word(this.component.id);
  }
}

/** Ties a subscriber to its newest span. */
export class SubscriberStamp extends Stamp {
  #span: SubscriptionSpan | undefined;

  static get(subscriber: object): SubscriptionSpan | undefined {
    if (#span in subscriber) return subscriber.#span;
    // Vue hands out proxies of the subscribers that it finds in reactive state.
    const raw = rawOf(subscriber);
    return #span in raw ? raw.#span : undefined;
  }

  /** Asked before `get` of a subscriber that is probably new, so that `get` meets few shapes and stays quick. */
  static mayBeOn(subscriber: object): boolean {
    return #span in subscriber || isVueProxy(subscriber);
  }

  static set(subscriber: object, span: SubscriptionSpan): void {
    (#span in subscriber ? subscriber : new SubscriberStamp(subscriber)).#span = span;
  }
}
