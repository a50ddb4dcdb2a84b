import { Observable } from 'rxjs';
import { named } from '../inspection.ts';
import type { Completable, Maybe, Single } from './cardinality.ts';
import { observeOutcome, type Promised } from './observe-outcome.ts';

/**
 * Gives the source's one value when it completes. None, or a second, is a `CardinalityError`.
 * RxJS types the result of any `pipe` as a plain Observable: to keep the type, pass the source in.
 *
 * ```ts
 * const user$: Single<User> = asSingle(http.get('/me'));
 * const name$ = users$.pipe(filter(isMe), asSingle(), map((user) => user.name));
 * ```
 */
export function asSingle<T>(): (source: Observable<T>) => Single<T>;
export function asSingle<T>(source: Observable<T>): Single<T>;
export function asSingle(input?: Observable<unknown>): unknown {
  return input ? enforce('asSingle', input, 'exactly one') : asSingle;
}

/** Gives the source's value, if it has one, when it completes. A second is a `CardinalityError`. */
export function asMaybe<T>(): (source: Observable<T>) => Maybe<T>;
export function asMaybe<T>(source: Observable<T>): Maybe<T>;
export function asMaybe(input?: Observable<unknown>): unknown {
  return input ? enforce('asMaybe', input, 'at most one') : asMaybe;
}

/** Passes on how the source ends. Any value is a `CardinalityError`: drop them with `ignoreElements` first. */
export function asCompletable(): (source: Observable<unknown>) => Completable;
export function asCompletable(source: Observable<unknown>): Completable;
export function asCompletable(input?: Observable<unknown>): unknown {
  return input ? enforce('asCompletable', input, 'none') : asCompletable;
}

function enforce<T>(operator: string, input: Observable<T>, promised: Promised): Observable<T> {
  const enforced = new Observable<T>((subscriber) => {
    observeOutcome(input, subscriber, promised, `${operator}: the source`, (outcome) => {
      if ('error' in outcome) return subscriber.error(outcome.error);
      for (const value of outcome.values) subscriber.next(value);
      subscriber.complete();
    });
  });
  return named(operator, enforced, { input });
}
