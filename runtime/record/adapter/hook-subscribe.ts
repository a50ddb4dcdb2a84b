import { HANDLES_ERROR } from '../../wire/batch.ts';
import { expectConsumer, instanceExpectedFor, takeExpectedCall, unannouncedCaller } from '../names/caller.ts';
import { naming } from '../names/stream-info.ts';
import { assignComponent } from '../components/subscribing.ts';
import { TWO_COPIES } from '../notices.ts';
import { inheritedValue } from '../values/properties.ts';
import type { Cascade } from './cascade.ts';
import { isPromiseStream, nameConverted } from './converted-streams.ts';
import { recordUnsubscribe } from './hook-subscriber.ts';
import {
  isForeignSubscriber,
  isSubscriber,
  toSubscriber,
  type Prototypes,
  type StreamInside,
  type SubscriberInside,
} from './internals.ts';
import { meet, place, placeRoot } from './lineage.ts';
import type { Patches } from './patch.ts';
import { SubscriberStamp, SubscriptionSpan } from './subscription-span.ts';
import { DEFERS } from './traits.ts';
import { Watches } from './watch.ts';

/** A `catchError` that returns its own source hands one subscriber on without end. Further calls count as one. */
const MAX_RANK = 32;
const TO_PROMISE = { operator: 'toPromise' };

export function hookSubscribe(patches: Patches, { stream: prototype }: Prototypes, cascade: Cascade): void {
  const { recorder } = cascade;
  const watches = new Watches();

  function open(stream: StreamInside, subscriber: SubscriberInside, given: boolean): SubscriptionSpan {
    const { at } = cascade;
    const running = at instanceof SubscriptionSpan ? at : undefined;
    const mayFeed = running?.id === recorder.cause && (given || !(running.stream.traits & DEFERS));
    const subscribing = mayFeed ? running : undefined;
    const older = given && SubscriberStamp.mayBeOn(subscriber) ? cascade.spanOf(subscriber) : undefined;
    const below =
      older ?? (given && subscriber.destination ? cascade.spanOf(subscriber.destination) : undefined);
    // An operator's subscriber that is closed from birth has already forgotten its destination.
    const parent = below
      ? cascade.current(below)
      : (subscribing ?? (subscriber.closed ? running?.parent : undefined));

    const span = new SubscriptionSpan(meet(stream, recorder.firstId), parent, older);
    span.caller = takeExpectedCall(stream);
    span.owner = recorder.owner;
    recorder.owner = 0;
    if (parent) place(span, parent, parent === subscribing);
    if (parent && naming.complete) nameConverted(span, stream);
    return span;
  }

  /** Writes the subscribe event, and makes it the current cause. Apart from the hook, whose frame stays on the stack. */
  function begin(
    stream: StreamInside,
    subscriber: SubscriberInside,
    given: boolean,
    catches: boolean,
    callee: (...args: never[]) => unknown,
  ): void {
    const { at } = cascade;
    const instance = instanceExpectedFor(stream);
    const span = open(stream, subscriber, given);
    if (span.rank > MAX_RANK) return;
    if (catches) span.flags |= HANDLES_ERROR;
    if (!span.parent) {
      if (naming.complete ? span.owner === 0 : !given) span.caller ??= unannouncedCaller(callee);
      placeRoot(span);
    }
    span.settleWatch(watches);

    if (recorder.cause === 0) recorder.beginCascade();
    if (!span.parent)
      assignComponent(recorder, span, instance, at instanceof SubscriptionSpan ? at : undefined);
    recorder.cause ||= span.parent?.id ?? 0;
    recorder.cause = recorder.start(span);
    SubscriberStamp.set(subscriber, span);
    cascade.at = span;
    span.awaitsPromise = isPromiseStream(stream, span.stream);
    if (span.awaitsPromise) recorder.onPromiseSubscribed?.(span);
    if (subscriber.isStopped) recordUnsubscribe(recorder, span);
  }

  patches.replace(prototype, 'toPromise', (original) => {
    return function toPromise(this: StreamInside, constructor) {
      expectConsumer(this, TO_PROMISE, toPromise, unannouncedCaller);
      return original.call(this, constructor);
    };
  });

  patches.replace(prototype, 'subscribe', (original) => {
    return function subscribe(this: StreamInside, observer, error, complete) {
      const given = isSubscriber(observer);
      const foreign = !given && isForeignSubscriber(observer);
      if (foreign && '_next' in observer && cascade.recording) recorder.notice(TWO_COPIES);
      if (foreign || !cascade.recording) return original.call(this, observer, error, complete);

      const subscriber = given ? observer : toSubscriber(observer, error, complete);
      const { cause } = recorder;
      const { at } = cascade;
      if (!given) recorder.subscribing.push(subscriber);
      try {
        begin(this, subscriber, given, given || handlesError(observer, error), subscribe);
        return original.call(this, subscriber);
      } finally {
        recorder.cause = cause;
        cascade.at = at;
        if (!given) recorder.subscribing.pop();
      }
    };
  });
}

function handlesError(observer: unknown, error: unknown): boolean {
  try {
    return Boolean(typeof observer === 'object' && observer ? inheritedValue(observer, 'error') : error);
  } catch {
    return true;
  }
}
