import { of } from 'rxjs';
import { autoConnect } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep, keep }: Stage): Promise<void> {
  const rows$ = of('a', 'b').pipe(autoConnect(2, keep));

  rows$.subscribe(log('first'));
  await sleep(400);
  rows$.subscribe(log('second'));
  await sleep(400);
  rows$.subscribe(log('too late'));
}
