import { interval, share, take } from 'rxjs';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  const cold$ = interval(400).pipe(take(3));
  const hot$ = interval(400).pipe(take(3), share());

  cold$.subscribe(log('cold, early'));
  hot$.subscribe(log('hot, early'));
  await sleep(600);
  cold$.subscribe(log('cold, late'));
  hot$.subscribe(log('hot, late'));
}
