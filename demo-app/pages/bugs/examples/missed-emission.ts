import { ReplaySubject, Subject } from 'rxjs';
import type { Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const settings$ = new Subject<string>();
  settings$.next('dark');
  app.add(settings$.subscribe((theme) => log(`theme: ${theme}`)));
}

export function fixed({ app, log }: Stage): void {
  const settings$ = new ReplaySubject<string>(1);
  settings$.next('dark');
  app.add(settings$.subscribe((theme) => log(`theme: ${theme}`)));
}
