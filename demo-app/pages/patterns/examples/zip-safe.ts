import { map, timer, type Observable } from 'rxjs';
import { zipSafe } from 'teascope/streams';
import type { Stage } from '../stage.ts';

function load(name: string, ms: number, { fail = false } = {}): Observable<string> {
  return timer(ms).pipe(
    map(() => {
      if (fail) throw new Error(`no ${name}`);
      return name;
    }),
  );
}

export default function ({ log }: Stage): void {
  const good$ = zipSafe([load('user', 600), load('cart', 300)]);
  const bad$ = zipSafe([load('tea', 800, { fail: true }), load('milk', 400, { fail: true })]);

  good$.subscribe(log('all succeed'));
  bad$.subscribe(log('two fail'));
  zipSafe([]).subscribe(log('no sources'));
}
