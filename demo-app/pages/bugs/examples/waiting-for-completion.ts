import { BehaviorSubject, forkJoin, take } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const language$ = new BehaviorSubject('en');
  const page$ = forkJoin([request(200, 'Ada'), language$]);
  app.add(page$.subscribe(([user, language]) => log(`${user}, ${language}`)));
}

export function fixed({ app, log }: Stage): void {
  const language$ = new BehaviorSubject('en');
  const page$ = forkJoin([request(200, 'Ada'), language$.pipe(take(1))]);
  app.add(page$.subscribe(([user, language]) => log(`${user}, ${language}`)));
}
