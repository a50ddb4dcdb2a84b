import { noop, Observable, type MonoTypeOperatorFunction, type Subscription } from 'rxjs';
import { checkNumber } from '../checks.ts';
import { named } from '../inspection.ts';
import { connectHub, hubOf } from './hub.ts';

/**
 * Shares the source, and connects to it once: when the nth subscriber arrives, or at once for 0. It never
 * disconnects by itself; `onConnect` is handed the connection. To replay, apply it to a `connectable`.
 *
 * ```ts
 * const rows$ = readFile$.pipe(autoConnect(2));
 * ```
 */
export function autoConnect<T>(
  subscribers = 1,
  onConnect: (connection: Subscription) => void = noop,
): MonoTypeOperatorFunction<T> {
  checkNumber('autoConnect: subscribers', subscribers, { whole: true });
  return (source) => {
    const hub = hubOf(source);
    let arrived = 0;
    if (subscribers === 0) connectHub(hub, onConnect);
    const shared = new Observable<T>((subscriber) => {
      const isAwaited = ++arrived === subscribers;
      hub.subscribe(subscriber);
      if (isAwaited) connectHub(hub, onConnect);
    });
    return named('autoConnect', shared, { input: source, args: subscribers });
  };
}
