import { defer, of, ReplaySubject } from 'rxjs';
import { resettable } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep, keep }: Stage): Promise<void> {
  let version = 0;
  const load$ = defer(() => of(`v${++version}`));
  const config$ = resettable(load$, { connector: () => new ReplaySubject(1) });

  keep(config$.connect());
  await sleep(400);
  config$.subscribe(log('before reset'));

  config$.reset();
  config$.subscribe(log('after reset'));
  await sleep(400);
  keep(config$.connect());
}
