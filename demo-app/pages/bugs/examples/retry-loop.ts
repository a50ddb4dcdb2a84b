import { retry, tap, timer } from 'rxjs';
import { request, type Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const orders$ = request(100, new Error('503')).pipe(tap({ error: log }), retry());
  app.add(orders$.subscribe({ error: () => log('gave up') }));
}

export function fixed({ app, log }: Stage): void {
  const orders$ = request(100, new Error('503')).pipe(
    tap({ error: log }),
    retry({ count: 3, delay: (_, attempt) => timer(2 ** attempt * 50) }),
  );
  app.add(orders$.subscribe({ error: () => log('gave up') }));
}
