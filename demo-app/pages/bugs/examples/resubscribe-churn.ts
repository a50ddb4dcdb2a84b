import { BehaviorSubject, map, type Subscription, type Observable } from 'rxjs';
import type { Stage } from '../example.ts';

/** Like Angular's async pipe: it renders after each value, and subscribes anew if the stream is another. */
function bind(read: () => Observable<string>, { app, log, after }: Omit<Stage, 'repeat'>): void {
  let bound$: Observable<string> | undefined;
  let binding: Subscription | undefined;
  function render(): void {
    const stream$ = read();
    if (stream$ === bound$) return;
    binding?.unsubscribe();
    bound$ = stream$;
    binding = stream$.subscribe((value) => {
      log(value);
      after(50, render);
    });
    app.add(binding);
  }
  render();
}

export function broken({ app, log, after }: Stage): void {
  const user$ = new BehaviorSubject({ role: 'guest' });
  bind(() => user$.pipe(map(({ role }) => role)), { app, log, after });
}

export function fixed({ app, log, after }: Stage): void {
  const user$ = new BehaviorSubject({ role: 'guest' });
  const role$ = user$.pipe(map(({ role }) => role));
  bind(() => role$, { app, log, after });
}
