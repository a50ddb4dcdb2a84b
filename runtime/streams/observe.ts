import { Subscriber, type Observable, type Observer, type Subscription } from 'rxjs';

/** Knows whom it feeds, as an RxJS operator's own subscriber does. That is how the recorder finds its parent. */
class Feeder<T> extends Subscriber<T> {
  readonly #observer: Observer<T>;

  constructor(downstream: Subscriber<unknown>, observer: Observer<T>) {
    super(downstream);
    this.#observer = observer;
  }

  protected override _next(value: T): void {
    this.#observer.next(value);
  }

  protected override _error(error: unknown): void {
    this.#observer.error(error);
    this.unsubscribe();
  }

  protected override _complete(): void {
    this.#observer.complete();
    this.unsubscribe();
  }
}

/**
 * Subscribes on behalf of `downstream`, and for no longer than it is open. `observer` is handed the subscription
 * ahead of any value, so that even a synchronous source can be stopped in mid-flow.
 */
export function observe<T>(
  source: Observable<T>,
  downstream: Subscriber<never>,
  observer: Observer<T> & { start?(subscription: Subscription): void },
): void {
  if (downstream.closed) return;
  const feeder = new Feeder(downstream as Subscriber<unknown>, observer);
  observer.start?.(feeder);
  source.subscribe(feeder);
}
