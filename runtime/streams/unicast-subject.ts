import { Subject, type Subscriber, type TeardownLogic } from 'rxjs';
import { named, reportQueue } from './inspection.ts';
import { Queue } from './queue.ts';

/** The method by which RxJS's own Subjects greet a subscriber. Its published types leave it out. */
interface Greeting<T> {
  _subscribe(subscriber: Subscriber<T>): TeardownLogic;
}

/**
 * A Subject for one subscriber, ever. It keeps what it is sent until that one arrives, and errors any other.
 *
 * ```ts
 * const outbox = new UnicastSubject<string>();
 * outbox.next('sent before the socket opened');
 * outbox.subscribe((text) => socket.send(text));
 * ```
 */
export class UnicastSubject<T> extends Subject<T> {
  /** Gone once the subscriber has caught up, or left. */
  #backlog: Queue<T> | undefined = new Queue();
  #taken = false;

  constructor() {
    super();
    named('UnicastSubject', this);
  }

  override next(value: T): void {
    if (this.#backlog && !this.isStopped) {
      this.#backlog.push(value);
      reportQueue(this, this.#backlog.size);
    }
    super.next(value);
  }

  override unsubscribe(): void {
    this.#backlog?.clear();
    super.unsubscribe();
  }

  protected _subscribe(subscriber: Subscriber<T>): TeardownLogic {
    if (this.#taken) throw new Error('A UnicastSubject allows only one subscriber, and has already had it');
    this.#taken = true;
    const backlog = this.#backlog!;
    // What the subscriber sends meanwhile joins the end of the backlog, so order is kept.
    while (backlog.size > 0 && !subscriber.closed) subscriber.next(backlog.shift());
    this.#backlog = undefined;
    reportQueue(this, 0, backlog.size);
    if (!subscriber.closed)
      return (Subject.prototype as unknown as Greeting<T>)._subscribe.call(this, subscriber);
  }
}
