import { UnicastSubject } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  const outbox = new UnicastSubject<string>();
  outbox.next('a');
  outbox.next('b');

  await sleep(400);
  outbox.subscribe(log('first'));
  outbox.subscribe(log('second'));

  await sleep(400);
  outbox.next('c');
  outbox.complete();
}
