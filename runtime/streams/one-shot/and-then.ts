import { from, noop, Observable, type ObservableInput, type OperatorFunction } from 'rxjs';
import { named } from '../inspection.ts';
import { observe } from '../observe.ts';

/**
 * Once the source has completed, goes on with `next`. The source's values are dropped; its error is not.
 *
 * ```ts
 * const saved$ = save(draft).pipe(andThen(of({ type: 'Saved' })));
 * ```
 */
export function andThen<T>(next: ObservableInput<T>): OperatorFunction<unknown, T> {
  const sequel = from(next);
  return (input) => {
    const joined = new Observable<T>((subscriber) => {
      const error = (cause: unknown): void => subscriber.error(cause);
      observe(input, subscriber, {
        next: noop,
        error,
        complete: () =>
          observe(sequel, subscriber, {
            next: (value) => subscriber.next(value),
            error,
            complete: () => subscriber.complete(),
          }),
      });
    });
    return named('andThen', joined, { input });
  };
}
