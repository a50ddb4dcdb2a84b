import {
  from,
  Observable,
  Subject,
  Subscriber,
  type Connectable,
  type ObservableInput,
  type SubjectLike,
  type Subscription,
} from 'rxjs';
import { named } from '../inspection.ts';

export interface Resettable<T> extends Connectable<T> {
  /** `onConnect` is handed the connection ahead of any value, so it can stop even a synchronous source. */
  connect(onConnect?: (connection: Subscription) => void): Subscription;
  /** Forgets a source that has ended, so that new subscribers wait for the next `connect`. Otherwise does nothing. */
  reset(): void;
}

/** One Subject, and the one connection that feeds it. */
interface Round<T> {
  readonly subject: SubjectLike<T>;
  connection?: Subscriber<T>;
  ended?: true;
}

/**
 * RxJS's `connectable`, where you say when to start afresh: once the source has ended, late subscribers get that
 * end, and whatever the `connector` replays, until `reset()` or the next `connect()`.
 *
 * ```ts
 * const config$ = resettable(fetchConfig$, { connector: () => new ReplaySubject(1) });
 * config$.connect();
 * onLogout(() => config$.reset());
 * ```
 */
export function resettable<T>(
  source: ObservableInput<T>,
  { connector = () => new Subject<T>() }: { readonly connector?: () => SubjectLike<T> } = {},
): Resettable<T> {
  const input = from(source);
  return named('resettable', multicast(input, connector), { input });
}

/** `resettable` with no name, for use inside other operators. */
export function multicast<T>(input: Observable<T>, connector: () => SubjectLike<T>): Resettable<T> {
  let round: Round<T> = { subject: connector() };

  function reset(): void {
    if (round.ended) round = { subject: connector() };
  }

  function connect(onConnect?: (connection: Subscription) => void): Subscription {
    reset();
    const own = round;
    const connected = own.connection !== undefined;
    const connection = (own.connection ??= feed(own));
    onConnect?.(connection);
    if (!connected && !connection.closed) input.subscribe(connection);
    return connection;
  }

  function feed(own: Round<T>): Subscriber<T> {
    const connection = new Subscriber<T>({
      next: (value: T) => own.subject.next(value),
      error(error: unknown) {
        own.ended = true;
        own.subject.error(error);
      },
      complete() {
        own.ended = true;
        own.subject.complete();
      },
    });
    connection.add(() => {
      // Disconnected half way, there is no outcome to keep.
      if (!own.ended) round = { subject: connector() };
    });
    return connection;
  }

  const shared = new Observable<T>((subscriber) => round.subject.subscribe(subscriber));
  return Object.assign(shared, { connect, reset });
}
