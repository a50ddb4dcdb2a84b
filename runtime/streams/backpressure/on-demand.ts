import { from, Observable, type ObservableInput } from 'rxjs';
import { checkNumber } from '../checks.ts';
import { named } from '../inspection.ts';
import { observe } from '../observe.ts';
import { Demand } from './demand.ts';
import { pull, type Pullable } from './pull.ts';

/**
 * A source that produces only what is asked for: each number from `requests` pulls that many more values.
 * It completes when a pull finds the end, or when `requests` has completed and been met.
 * Give a function for each subscriber to have an iterator of its own.
 *
 * ```ts
 * const pages$ = onDemand(fetchPages, moreClicks$.pipe(map(() => 1), startWith(1)));
 * ```
 */
export function onDemand<T>(
  source: Pullable<T> | (() => Pullable<T>),
  requests: ObservableInput<number>,
): Observable<T> {
  const requests$ = from(requests);
  const pulled = new Observable<T>((subscriber) => {
    const demand = new Demand();
    pull(typeof source === 'function' ? source() : source, demand, subscriber);
    observe(requests$, subscriber, {
      next(count) {
        try {
          demand.request(checkNumber('onDemand: a request', count, { whole: true }));
        } catch (error) {
          subscriber.error(error);
        }
      },
      error: (error) => subscriber.error(error),
      complete: () => demand.end(),
    });
  });
  return named('onDemand', pulled);
}
