import { interval, shareReplay, take, tap } from 'rxjs';
import type { Stage } from '../example.ts';

export function broken({ app, log, repeat }: Stage): void {
  const watchPrice = () =>
    interval(300).pipe(
      tap(() => log('polled')),
      shareReplay(1),
    );
  repeat(4, 200, () => app.add(watchPrice().pipe(take(1)).subscribe()));
}

export function fixed({ app, log, repeat }: Stage): void {
  const watchPrice = () =>
    interval(300).pipe(
      tap(() => log('polled')),
      shareReplay({ bufferSize: 1, refCount: true }),
    );
  repeat(4, 200, () => app.add(watchPrice().pipe(take(1)).subscribe()));
}
