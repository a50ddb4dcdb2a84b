import { shareReplay, tap } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const user$ = request(200, 'Ada').pipe(tap(() => log('the server answered')));
  app.add(user$.subscribe((user) => log(`header: ${user}`)));
  app.add(user$.subscribe((user) => log(`sidebar: ${user}`)));
}

export function fixed({ app, log }: Stage): void {
  const user$ = request(200, 'Ada').pipe(
    tap(() => log('the server answered')),
    shareReplay(1),
  );
  app.add(user$.subscribe((user) => log(`header: ${user}`)));
  app.add(user$.subscribe((user) => log(`sidebar: ${user}`)));
}
