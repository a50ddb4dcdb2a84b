import { andThen, createCompletable, createSingle } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default function ({ log }: Stage): void {
  const opened$ = createCompletable(({ complete }) => {
    const timer = setTimeout(complete, 400);
    return () => clearTimeout(timer);
  });

  const answer$ = createSingle<number>(({ success, tryError }) => {
    success(42);
    // The first outcome has won, so these do nothing.
    success(43);
    tryError(new Error('too late'));
  });

  opened$.pipe(andThen(answer$)).subscribe(log('answer'));
}
