import { Observable, type TeardownLogic } from 'rxjs';
import { named } from '../inspection.ts';
import { reportError } from '../report-error.ts';
import type { Completable, Maybe, Single } from './cardinality.ts';

/** The first outcome wins. These functions may be passed around on their own. */
export interface MaybeEmitter<T> {
  readonly success: (value: T) => void;
  readonly complete: () => void;
  /** An error that comes too late to be delivered is reported as unhandled. */
  readonly error: (error: unknown) => void;
  /** Like `error`, but a late one is dropped. Returns whether it was delivered. */
  readonly tryError: (error: unknown) => boolean;
  /** Adds a resource to release at the outcome or on unsubscribe; at once, if either has come. */
  readonly add: (resource: TeardownLogic) => void;
  /** Whether there has been an outcome, or an unsubscribe. */
  readonly closed: boolean;
}

export type SingleEmitter<T> = Omit<MaybeEmitter<T>, 'complete'>;

export type CompletableEmitter = Omit<MaybeEmitter<never>, 'success'>;

/**
 * Makes a Single of a callback API. `produce` runs for each subscriber, and may return a resource to release.
 *
 * ```ts
 * const position$ = createSingle<GeolocationPosition>(({ success, tryError }) => {
 *   const watch = navigator.geolocation.watchPosition(success, tryError);
 *   return () => navigator.geolocation.clearWatch(watch);
 * });
 * ```
 */
export function createSingle<T>(produce: (emitter: SingleEmitter<T>) => TeardownLogic): Single<T> {
  return named('createSingle', create(produce)) as Single<T>;
}

/** `createSingle`, where the outcome may also be `complete()` with no value. */
export function createMaybe<T>(produce: (emitter: MaybeEmitter<T>) => TeardownLogic): Maybe<T> {
  return named('createMaybe', create(produce)) as Maybe<T>;
}

/** `createSingle`, where the outcome is `complete()` or an error. */
export function createCompletable(produce: (emitter: CompletableEmitter) => TeardownLogic): Completable {
  return named('createCompletable', create<never>(produce)) as Completable;
}

function create<T>(produce: (emitter: MaybeEmitter<T>) => TeardownLogic): Observable<T> {
  return new Observable<T>((subscriber) => {
    // A subscriber stays open while it handles an outcome, so it cannot tell whether there has been one.
    let settled = false;

    function settle(deliver: () => void): boolean {
      if (emitter.closed) return false;
      settled = true;
      deliver();
      return true;
    }

    const emitter: MaybeEmitter<T> = {
      get closed() {
        return settled || subscriber.closed;
      },
      success(value) {
        settle(() => {
          subscriber.next(value);
          subscriber.complete();
        });
      },
      complete() {
        settle(() => subscriber.complete());
      },
      error(error) {
        if (!emitter.tryError(error)) reportError(error);
      },
      tryError: (error) => settle(() => subscriber.error(error)),
      add: (resource) => subscriber.add(resource),
    };
    try {
      return produce(emitter);
    } catch (error) {
      return emitter.error(error);
    }
  });
}
