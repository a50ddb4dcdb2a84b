import { defaultIfEmpty, forkJoin } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const ids: string[] = [];
  const items$ = forkJoin(ids.map((id) => request(200, id)));
  log('loading');
  app.add(items$.subscribe((items) => log(`${items.length} items`)));
}

export function fixed({ app, log }: Stage): void {
  const ids: string[] = [];
  const items$ = forkJoin(ids.map((id) => request(200, id))).pipe(defaultIfEmpty([]));
  log('loading');
  app.add(items$.subscribe((items) => log(`${items.length} items`)));
}
