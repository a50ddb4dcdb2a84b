import { CompletableSubject, MaybeSubject, SingleSubject } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  const token = new SingleSubject<string>();
  const draft = new MaybeSubject<string>();
  const saved = new CompletableSubject();

  token.next('first');
  token.next('second');
  draft.complete();
  saved.error(new Error('disk full'));

  await sleep(400);
  token.subscribe(log('SingleSubject'));
  draft.subscribe(log('MaybeSubject'));
  saved.subscribe(log('CompletableSubject'));
}
