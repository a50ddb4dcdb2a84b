import { interval, merge, take, throwError } from 'rxjs';
import { concatDelayError, mergeDelayError } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default function ({ log }: Stage): void {
  const broken$ = throwError(() => new Error('offline'));

  merge(broken$, interval(300).pipe(take(2))).subscribe(log('merge'));
  mergeDelayError([broken$, interval(300).pipe(take(2))]).subscribe(log('mergeDelayError'));
  concatDelayError([broken$, interval(400).pipe(take(2))]).subscribe(log('concatDelayError'));
}
