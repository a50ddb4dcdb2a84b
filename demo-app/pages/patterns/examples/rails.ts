import { range } from 'rxjs';
import { parallel } from 'teascope/streams';
import type { Stage } from '../stage.ts';

const worker = (): Worker => new Worker(new URL('./rails.worker.ts', import.meta.url), { type: 'module' });

export default function ({ log }: Stage): void {
  const millions$ = range(1, 6);
  const steps$ = millions$.pipe(parallel<number, number>({ worker, rails: 2, prefetch: 1, order: 'source' }));
  steps$.subscribe(log('from each million to a prime'));
}
