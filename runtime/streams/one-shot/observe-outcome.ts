import type { Observable, Subscriber, Subscription } from 'rxjs';
import { observe } from '../observe.ts';
import { CardinalityError } from './cardinality.ts';

export type Promised = 'exactly one' | 'at most one' | 'none';

type Outcome<T> = { values: T[] } | { error: unknown };

/** Calls `settle` with how a one-shot source ended. A broken promise is an error that names the `culprit`. */
export function observeOutcome<T>(
  source: Observable<T>,
  downstream: Subscriber<never>,
  promised: Promised,
  culprit: string,
  settle: (outcome: Outcome<T>) => void,
): void {
  const values: T[] = [];
  let upstream: Subscription;

  function breach(given: string): void {
    upstream.unsubscribe();
    settle({ error: new CardinalityError(`${culprit} gave ${given}, where ${promised} was promised`) });
  }

  observe(source, downstream, {
    start: (subscription) => (upstream = subscription),
    next(value) {
      if (promised === 'none') breach('a value');
      else if (values.push(value) > 1) breach('a second value');
    },
    error: (error) => settle({ error }),
    complete: () =>
      promised === 'exactly one' && values.length === 0 ? breach('no value') : settle({ values }),
  });
}
