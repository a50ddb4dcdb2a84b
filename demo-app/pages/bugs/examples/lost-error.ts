import { catchError, forkJoin, from, of } from 'rxjs';
import type { Stage } from '../example.ts';

function save(file: string, ms: number): Promise<void> {
  return new Promise((_, reject) => setTimeout(reject, ms, new Error(`${file} was not saved`)));
}

export function broken({ app, log }: Stage): void {
  const saved$ = forkJoin([from(save('notes', 100)), from(save('photo', 300))]);
  app.add(saved$.subscribe({ error: log }));
}

export function fixed({ app, log }: Stage): void {
  const saves = [from(save('notes', 100)), from(save('photo', 300))];
  const saved$ = forkJoin(saves.map((save$) => save$.pipe(catchError((error) => of(error)))));
  app.add(saved$.subscribe((outcomes) => outcomes.forEach(log)));
}
