import { map, of, Subject, switchMap } from 'rxjs';

export function create() {
  let result = 0;
  const input = new Subject();
  input
    .pipe(switchMap((x) => of(x).pipe(map((n) => n * 2))))
    .subscribe((value) => (result = (result + value) % 1_000_003));
  return { step: (n) => input.next(n), result: () => result };
}
