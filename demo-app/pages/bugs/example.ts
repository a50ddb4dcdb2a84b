import { Observable, type Subscription } from 'rxjs';

export type Version = 'broken' | 'fixed';

/** What an example is given to run on. */
export interface Stage {
  /** Prints a line under the example. */
  log(line: unknown): void;
  /** Does something `count` times, `ms` apart, as a user might. */
  repeat(count: number, ms: number, action: (round: number) => void): void;
  /** Does something once, after `ms`. */
  after(ms: number, action: () => void): void;
  /** What is added here lasts until the example is stopped, as if the app had been closed. */
  readonly app: Subscription;
}

/** A module of `examples/`. */
export type Example = Record<Version, (stage: Stage) => void>;

/** Stands in for an HTTP client: each subscribe sends a request, which answers, or fails, after `ms`. */
export function request<T>(ms: number, answer: T | Error): Observable<T> {
  const request$ = new Observable<T>((subscriber) => {
    const timer = setTimeout(() => {
      if (answer instanceof Error) return subscriber.error(answer);
      subscriber.next(answer);
      subscriber.complete();
    }, ms);
    return () => clearTimeout(timer);
  });
  return request$;
}
