import { interval, reduce, scan } from 'rxjs';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  const add = (sum: number, value: number): number => sum + value;

  const scanning = interval(300).pipe(scan(add, 0)).subscribe(log('scan'));
  // Left running, this one would be reported under Findings.
  const reducing = interval(300).pipe(reduce(add, 0)).subscribe(log('reduce'));

  await sleep(1350);
  scanning.unsubscribe();
  reducing.unsubscribe();
}
