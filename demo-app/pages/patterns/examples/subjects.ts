import { AsyncSubject, BehaviorSubject, ReplaySubject, Subject } from 'rxjs';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  const plain = new Subject<number>();
  const behavior = new BehaviorSubject(0);
  const replay = new ReplaySubject<number>();
  const last = new AsyncSubject<number>();
  const all = [plain, behavior, replay, last];

  for (const value of [1, 2]) for (const subject of all) subject.next(value);
  await sleep(400);

  plain.subscribe(log('Subject'));
  behavior.subscribe(log('BehaviorSubject'));
  replay.subscribe(log('ReplaySubject'));
  last.subscribe(log('AsyncSubject'));

  await sleep(400);
  for (const subject of all) subject.next(3);
  for (const subject of all) subject.complete();
}
