import { defer, of, throwError } from 'rxjs';
import { retryWithBackoff } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default function ({ log }: Stage): void {
  // `defer` runs for each attempt, so each can ask another server.
  const mirrors = ['busy', 'busy', 'busy', 'eu'];
  const download$ = defer(() => {
    const mirror = mirrors.shift();
    return mirror === 'busy' ? throwError(() => new Error('busy')) : of(mirror);
  });
  const forbidden$ = throwError(() => new Error('forbidden'));

  const when = (error: unknown): boolean => error instanceof Error && error.message === 'busy';
  download$.pipe(retryWithBackoff({ delayMs: 200, jitter: 0.2, when })).subscribe(log('busy'));
  forbidden$.pipe(retryWithBackoff({ when })).subscribe(log('forbidden'));
}
