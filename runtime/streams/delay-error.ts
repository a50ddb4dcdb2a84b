import { from, Observable, type ObservableInput, type ObservedValueOf } from 'rxjs';
import { aggregate } from './aggregate.ts';
import { checkNumber, checkSources } from './checks.ts';
import { named } from './inspection.ts';
import { observe } from './observe.ts';

/**
 * Like `merge`, but a source that fails does not end the others. When all have ended, any failures come as one
 * `AggregateError`, in the order they happened.
 *
 * ```ts
 * mergeDelayError(files.map(upload), { concurrency: 3 }).subscribe({ next: tick, error: ({ errors }) => {} });
 * ```
 */
export function mergeDelayError<Source extends ObservableInput<unknown>>(
  sources: readonly Source[],
  { concurrency = Infinity }: { readonly concurrency?: number } = {},
): Observable<ObservedValueOf<Source>> {
  checkNumber('mergeDelayError: concurrency', concurrency, { min: 1, whole: true });
  return join('mergeDelayError', sources, concurrency) as Observable<ObservedValueOf<Source>>;
}

/** Like `concat`, but a source that fails hands on to the next. Failures come last, as one `AggregateError`. */
export function concatDelayError<Source extends ObservableInput<unknown>>(
  sources: readonly Source[],
): Observable<ObservedValueOf<Source>> {
  return join('concatDelayError', sources, 1) as Observable<ObservedValueOf<Source>>;
}

function join(
  operator: string,
  inputs: readonly ObservableInput<unknown>[],
  concurrency: number,
): Observable<unknown> {
  checkSources(operator, inputs);
  const sources = inputs.map((input) => from(input));
  const joined = new Observable((subscriber) => {
    const errors: unknown[] = [];
    let started = 0;
    let ended = 0;
    let starting = false;

    function onEnd(): void {
      ended++;
      advance();
    }

    function advance(): void {
      // A source that ends at once leaves the next to the loop below, which keeps the stack flat.
      if (starting) return;
      starting = true;
      while (started < sources.length && started - ended < concurrency && !subscriber.closed) {
        observe(sources[started++]!, subscriber, {
          next: (value) => subscriber.next(value),
          error(error) {
            errors.push(error);
            onEnd();
          },
          complete: onEnd,
        });
      }
      starting = false;
      if (ended < sources.length) return;
      if (errors.length > 0) subscriber.error(aggregate(operator, errors));
      else subscriber.complete();
    }

    advance();
  });
  return named(operator, joined);
}
