import { asapScheduler, asyncScheduler, merge, observeOn, of } from 'rxjs';
import type { Stage } from '../stage.ts';

export default function ({ log }: Stage): void {
  const task$ = of('task').pipe(observeOn(asyncScheduler));
  const microtask$ = of('microtask').pipe(observeOn(asapScheduler));
  const now$ = of('now');

  merge(task$, microtask$, now$).subscribe(log('order'));
}
