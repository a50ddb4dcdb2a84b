import { BehaviorSubject, map } from 'rxjs';
import type { Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const volume$ = new BehaviorSubject(5);
  app.add(volume$.subscribe((volume) => volume > 10 && volume$.next(10)));
  app.add(volume$.subscribe((volume) => log(`slider: ${volume}`)));
  volume$.next(99);
}

export function fixed({ app, log }: Stage): void {
  const wanted$ = new BehaviorSubject(5);
  const volume$ = wanted$.pipe(map((wanted) => Math.min(wanted, 10)));
  app.add(volume$.subscribe((volume) => log(`slider: ${volume}`)));
  wanted$.next(99);
}
