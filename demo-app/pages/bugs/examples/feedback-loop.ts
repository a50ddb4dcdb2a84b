import { BehaviorSubject, distinctUntilChanged, map, switchMap, tap } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const state$ = new BehaviorSubject({ user: 'Ada', cart: 'unknown' });
  const cart$ = state$.pipe(
    map(({ user }) => user),
    switchMap((user) => request(30, `${user}'s cart`)),
    tap((cart) => log(cart)),
  );
  app.add(cart$.subscribe((cart) => state$.next({ ...state$.value, cart })));
}

export function fixed({ app, log }: Stage): void {
  const state$ = new BehaviorSubject({ user: 'Ada', cart: 'unknown' });
  const cart$ = state$.pipe(
    map(({ user }) => user),
    distinctUntilChanged(),
    switchMap((user) => request(30, `${user}'s cart`)),
    tap((cart) => log(cart)),
  );
  app.add(cart$.subscribe((cart) => state$.next({ ...state$.value, cart })));
}
