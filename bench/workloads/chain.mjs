import { distinctUntilChanged, filter, map, scan, Subject } from 'rxjs';

export function create() {
  let result = 0;
  const input = new Subject();
  input
    .pipe(
      map((n) => ({ n, even: n % 2 === 0 })),
      filter(({ n }) => n % 10 !== 0),
      scan((sum, { n }) => (sum + n) % 1_000_003, 0),
      distinctUntilChanged(),
      map((sum) => sum * 2),
    )
    .subscribe((value) => (result = value));
  return { step: (n) => input.next(n), result: () => result };
}
