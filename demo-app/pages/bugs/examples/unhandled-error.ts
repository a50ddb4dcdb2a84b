import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const profile$ = request(200, new Error('404'));
  log('loading');
  app.add(profile$.subscribe(log));
}

export function fixed({ app, log }: Stage): void {
  const profile$ = request(200, new Error('404'));
  log('loading');
  app.add(profile$.subscribe({ next: log, error: log }));
}
