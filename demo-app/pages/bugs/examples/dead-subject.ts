import { ReplaySubject } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log, after }: Stage): void {
  const name$ = new ReplaySubject<string>(1);
  app.add(name$.subscribe(log));
  app.add(request(200, 'Ada').subscribe(name$));
  after(800, () => name$.next('Grace'));
}

export function fixed({ app, log, after }: Stage): void {
  const name$ = new ReplaySubject<string>(1);
  app.add(name$.subscribe(log));
  app.add(request(200, 'Ada').subscribe((name) => name$.next(name)));
  after(800, () => name$.next('Grace'));
}
