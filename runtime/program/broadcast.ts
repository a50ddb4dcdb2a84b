import { Observable, type Subscriber } from 'rxjs';

/** Stands where a Subject would, so that the runtime's own plumbing stays out of a recording. */
export class Broadcast<T> {
  readonly stream: Observable<T>;
  // Replaced, never changed, so that a delivery under way is not disturbed.
  #subscribers: readonly Subscriber<T>[] = [];
  #finish: ((subscriber: Subscriber<T>) => void) | undefined;

  /** With `current`, each subscriber starts with its result. */
  constructor(current?: () => T) {
    this.stream = new Observable((subscriber) => {
      this.#subscribers = [...this.#subscribers, subscriber];
      subscriber.add(() => {
        this.#subscribers = this.#subscribers.filter((other) => other !== subscriber);
      });
      if (current) subscriber.next(current());
      this.#finish?.(subscriber);
    });
  }

  get observed(): boolean {
    return this.#subscribers.length > 0;
  }

  next(value: T): void {
    for (const subscriber of this.#subscribers) subscriber.next(value);
  }

  end(error?: unknown): void {
    this.#finish = (subscriber) => (error === undefined ? subscriber.complete() : subscriber.error(error));
    this.#subscribers.forEach(this.#finish);
  }
}
