import { combineLatest, startWith, Subject } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const search$ = new Subject<string>();
  const list$ = combineLatest([request(200, ['fox', 'owl']), search$]);
  app.add(list$.subscribe(([items]) => log(items)));
}

export function fixed({ app, log }: Stage): void {
  const search$ = new Subject<string>();
  const list$ = combineLatest([request(200, ['fox', 'owl']), search$.pipe(startWith(''))]);
  app.add(list$.subscribe(([items]) => log(items)));
}
