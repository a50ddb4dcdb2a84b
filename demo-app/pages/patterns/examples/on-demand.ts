import { Subject } from 'rxjs';
import { onDemand } from 'teascope/streams';
import type { Stage } from '../stage.ts';

function* fibonacci(): Generator<number> {
  for (let [a, b] = [1, 2]; ; [a, b] = [b, a + b]) yield a;
}

export default async function ({ log, sleep }: Stage): Promise<void> {
  const requests = new Subject<number>();
  onDemand(fibonacci, requests).subscribe(log('pulled'));

  for (const count of [2, 3]) {
    await sleep(400);
    requests.next(count);
  }
  requests.complete();
}
