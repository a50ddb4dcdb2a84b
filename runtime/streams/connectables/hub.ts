import { Subject, type Connectable, type Observable, type Subscription } from 'rxjs';
import { multicast, type Resettable } from './resettable.ts';

/** A connectable, RxJS's or ours. */
export type Hub<T> = Connectable<T> & Partial<Resettable<T>>;

/** The source itself if it is connectable, and otherwise a connectable that shares it. */
export function hubOf<T>(source: Observable<T>): Hub<T> {
  return 'connect' in source && typeof source.connect === 'function'
    ? (source as Hub<T>)
    : multicast(source, () => new Subject<T>());
}

/** Connects, and hands over the connection as early as this kind of hub allows. */
export function connectHub<T>(hub: Hub<T>, onConnect: (connection: Subscription) => void): void {
  if (hub.reset) hub.connect(onConnect);
  else onConnect(hub.connect());
}
