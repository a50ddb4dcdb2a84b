import type { Observable } from 'rxjs';

/** How many values a stream may give. It exists in types only. */
export declare const cardinality: unique symbol;

/** A stream that completes with one value or none, or errors. */
export interface Maybe<T> extends Observable<T> {
  readonly [cardinality]: 0 | 1;
}

/** A stream that completes with exactly one value, or errors. */
export interface Single<T> extends Maybe<T> {
  readonly [cardinality]: 1;
}

/** A stream that completes with no value, or errors. */
export interface Completable extends Maybe<never> {
  readonly [cardinality]: 0;
}

/** A Single, Maybe or Completable was given the wrong number of values. */
export class CardinalityError extends Error {
  override readonly name = 'CardinalityError';
}
