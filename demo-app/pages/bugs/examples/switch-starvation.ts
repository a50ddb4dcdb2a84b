import { exhaustMap, interval, switchMap } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const status$ = interval(200).pipe(switchMap(() => request(500, 'all well')));
  app.add(status$.subscribe(log));
}

export function fixed({ app, log }: Stage): void {
  const status$ = interval(200).pipe(exhaustMap(() => request(500, 'all well')));
  app.add(status$.subscribe(log));
}
