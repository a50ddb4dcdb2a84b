/** What the adapters for stores need of RxJS 7's insides. */
import * as rxjs from 'rxjs';
import type { Patches } from './patch.ts';

interface Link {
  add(teardown: () => void): void;
  _next(value: unknown): void;
  _error(error: unknown): void;
}

interface BehaviorSubjectInside extends rxjs.Observer<unknown> {
  readonly _value: unknown;
  _subscribe(subscriber: Link): unknown;
}

/** Hears of each subscription to a subclass of BehaviorSubject, before the current `value` is sent to it. */
export function onSubclassSubscribed(
  patches: Patches,
  hear: (subject: rxjs.Observer<unknown>, value: unknown) => void,
): void {
  const prototype = rxjs.BehaviorSubject.prototype as unknown as BehaviorSubjectInside;
  patches.replace(prototype, '_subscribe', (original) => {
    return function subscribe(this: BehaviorSubjectInside, subscriber) {
      if (Object.getPrototypeOf(this) !== prototype) hear(this, this._value);
      return original.call(this, subscriber);
    };
  });
}

/** Tells `listener` what a subscriber gets, after that is recorded and before the subscriber's own handlers run. */
export function listenTo(
  subscriber: object,
  listener: { next(value: unknown): void; end(error?: unknown): void },
): void {
  const link = subscriber as Link;
  for (const [method, hear] of [
    ['_next', listener.next],
    ['_error', listener.end],
  ] as const) {
    const original = link[method];
    const value = (given: unknown): void => {
      hear(given);
      original.call(link, given);
    };
    Object.defineProperty(link, method, { value, writable: true, configurable: true });
  }
  link.add(() => listener.end());
}

/** Runs each `next` of a Subject inside `around`, which is outside the recorder's own hook. */
export function aroundSubjectNext(
  patches: Patches,
  around: (value: unknown, send: () => void) => void,
): void {
  patches.replace(rxjs.Subject.prototype as rxjs.Subject<unknown>, 'next', (original) => {
    return function next(this: rxjs.Subject<unknown>, value) {
      around(value, () => original.call(this, value));
    };
  });
}
