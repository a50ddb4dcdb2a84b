import { concat, interval, map, merge, take, type Observable } from 'rxjs';
import type { Stage } from '../stage.ts';

function twice(letter: string, everyMs: number): Observable<string> {
  return interval(everyMs).pipe(
    take(2),
    map((count) => `${letter}${count}`),
  );
}

export default function ({ log }: Stage): void {
  merge(twice('a', 450), twice('b', 300)).subscribe(log('merge'));
  concat(twice('a', 450), twice('b', 300)).subscribe(log('concat'));
}
