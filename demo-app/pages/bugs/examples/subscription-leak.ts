import { BehaviorSubject } from 'rxjs';
import type { Stage } from '../example.ts';

export function broken({ app, log, after, repeat }: Stage): void {
  const theme$ = new BehaviorSubject('light');
  function openDialog(): () => void {
    app.add(theme$.subscribe((theme) => log(`painted ${theme}`)));
    return () => log('closed');
  }
  repeat(8, 200, () => after(100, openDialog()));
  after(1800, () => theme$.next('dark'));
}

export function fixed({ log, after, repeat }: Stage): void {
  const theme$ = new BehaviorSubject('light');
  function openDialog(): () => void {
    const painting = theme$.subscribe((theme) => log(`painted ${theme}`));
    return () => painting.unsubscribe();
  }
  repeat(8, 200, () => after(100, openDialog()));
  after(1800, () => theme$.next('dark'));
}
