import { AsyncSubject } from 'rxjs';
import { CardinalityError, type cardinality } from './cardinality.ts';

/** A Maybe to settle by hand, with `next`, `complete` or `error`. Every subscriber, however late, gets the first. */
export class MaybeSubject<T> extends AsyncSubject<T> {
  declare readonly [cardinality]: 0 | 1;
  // AsyncSubject stays open while it delivers its value, and a subscriber could replace it meanwhile.
  #settled = false;

  /** Succeeds with `value`. Unlike an AsyncSubject, it needs no `complete` after it. */
  override next(value: T): void {
    if (!this.#settle()) return;
    super.next(value);
    super.complete();
  }

  override complete(): void {
    if (this.#settle()) super.complete();
  }

  override error(error: unknown): void {
    if (this.#settle()) super.error(error);
  }

  #settle(): boolean {
    return !this.#settled && (this.#settled = true);
  }
}

/** A `MaybeSubject` for which completing with no value is a `CardinalityError`. */
export class SingleSubject<T> extends MaybeSubject<T> {
  declare readonly [cardinality]: 1;

  override complete(): void {
    this.error(
      new CardinalityError('SingleSubject was completed with no value, where exactly one was promised'),
    );
  }
}

/** A `MaybeSubject` for which any value is a `CardinalityError`. */
export class CompletableSubject extends MaybeSubject<never> {
  declare readonly [cardinality]: 0;

  override next(_value: never): void {
    this.error(new CardinalityError('CompletableSubject was given a value, where none was promised'));
  }
}
