import { bufferTime, concatMap, interval } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const reading$ = interval(100);
  const saved$ = reading$.pipe(concatMap((reading) => request(500, reading)));
  app.add(saved$.subscribe((reading) => log(`saved ${reading}`)));
}

export function fixed({ app, log }: Stage): void {
  const reading$ = interval(100);
  const saved$ = reading$.pipe(
    bufferTime(800),
    concatMap((batch) => request(500, batch)),
  );
  app.add(saved$.subscribe((batch) => log(`saved ${batch.join(' ')}`)));
}
