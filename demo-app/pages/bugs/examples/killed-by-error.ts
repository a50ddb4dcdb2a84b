import { catchError, of, Subject, switchMap } from 'rxjs';
import { request, type Stage } from '../example.ts';

const logIn = (password: string) => request(100, password === 'fox' ? 'welcome' : new Error('401'));

export function broken({ app, log, repeat }: Stage): void {
  const submit$ = new Subject<string>();
  const result$ = submit$.pipe(
    switchMap(logIn),
    catchError(() => of('try again')),
  );
  app.add(result$.subscribe(log));
  repeat(2, 600, (round) => submit$.next(round ? 'fox' : 'owl'));
}

export function fixed({ app, log, repeat }: Stage): void {
  const submit$ = new Subject<string>();
  const result$ = submit$.pipe(
    switchMap((password) => logIn(password).pipe(catchError(() => of('try again')))),
  );
  app.add(result$.subscribe(log));
  repeat(2, 600, (round) => submit$.next(round ? 'fox' : 'owl'));
}
