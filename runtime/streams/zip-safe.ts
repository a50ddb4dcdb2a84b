import { from, Observable, type ObservableInput, type ObservedValueOf } from 'rxjs';
import { aggregate } from './aggregate.ts';
import { checkSources } from './checks.ts';
import { named } from './inspection.ts';
import type { Single } from './one-shot/cardinality.ts';
import { observeOutcome } from './one-shot/observe-outcome.ts';

/**
 * Runs one-shot sources together and waits for them all. Gives their values in order, or one `AggregateError`
 * with every failure in order. A source that gives no value, or two, has failed.
 *
 * ```ts
 * zipSafe([user$, orders$]).subscribe({ next: ([user, orders]) => {}, error: ({ errors }) => {} });
 * ```
 */
export function zipSafe<const Sources extends readonly ObservableInput<unknown>[]>(
  sources: Sources,
): Single<{ -readonly [Index in keyof Sources]: ObservedValueOf<Sources[Index]> }>;
export function zipSafe(inputs: readonly ObservableInput<unknown>[]): Observable<unknown[]> {
  checkSources('zipSafe', inputs);
  const sources = inputs.map((input) => from(input));
  const zipped = new Observable<unknown[]>((subscriber) => {
    // Each outcome goes to its source's place in one of these, and leaves a hole in the other.
    const values: unknown[] = [];
    const errors: unknown[] = [];
    let waiting = sources.length;

    function finish(): void {
      if (errors.length > 0) return subscriber.error(aggregate('zipSafe', Object.values(errors)));
      subscriber.next(values);
      subscriber.complete();
    }

    if (waiting === 0) finish();
    sources.forEach((source, index) => {
      observeOutcome(
        source,
        subscriber,
        'exactly one',
        `zipSafe: the source at index ${index}`,
        (outcome) => {
          if ('error' in outcome) errors[index] = outcome.error;
          else values[index] = outcome.values[0];
          if (--waiting === 0) finish();
        },
      );
    });
  });
  return named('zipSafe', zipped);
}
