import { catchError, EMPTY, Observable, of, onErrorResumeNext, retry } from 'rxjs';
import type { Stage } from '../stage.ts';

export default function ({ log }: Stage): void {
  const flaky$ = new Observable<string>((subscriber) => {
    subscriber.next('a');
    subscriber.error(new Error('offline'));
  });

  flaky$.pipe(catchError(() => of('cached'))).subscribe(log('fall back'));
  flaky$.pipe(catchError(() => EMPTY)).subscribe(log('just complete'));
  onErrorResumeNext(flaky$, of('b')).subscribe(log('resume'));
  flaky$.pipe(retry({ count: 2, delay: 400 })).subscribe(log('retry'));
}
