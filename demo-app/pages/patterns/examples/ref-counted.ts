import { interval, take } from 'rxjs';
import { refCounted } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  const ticks$ = interval(400).pipe(refCounted({ subscribers: 2, graceMs: 400 }));

  ticks$.pipe(take(1)).subscribe(log('first'));
  await sleep(300);
  ticks$.pipe(take(1)).subscribe(log('second'));

  // Both have left by now, but the count goes on.
  await sleep(600);
  ticks$.pipe(take(1)).subscribe(log('within the grace period'));
}
