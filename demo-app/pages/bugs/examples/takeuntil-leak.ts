import { BehaviorSubject, interval, Subject, switchMap, takeUntil } from 'rxjs';
import type { Stage } from '../example.ts';

export function broken({ app, log, after }: Stage): void {
  const room$ = new BehaviorSubject('lobby');
  const destroy$ = new Subject<void>();
  const clock$ = room$.pipe(
    takeUntil(destroy$),
    switchMap(() => interval(400)),
  );
  app.add(clock$.subscribe((tick) => log(`tick ${tick}`)));
  after(1000, () => destroy$.next());
}

export function fixed({ app, log, after }: Stage): void {
  const room$ = new BehaviorSubject('lobby');
  const destroy$ = new Subject<void>();
  const clock$ = room$.pipe(
    switchMap(() => interval(400)),
    takeUntil(destroy$),
  );
  app.add(clock$.subscribe((tick) => log(`tick ${tick}`)));
  after(1000, () => destroy$.next());
}
