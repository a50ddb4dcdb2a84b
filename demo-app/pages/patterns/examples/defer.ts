import { defer, of } from 'rxjs';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  let weather = 'sun';
  const atCreation$ = of(weather);
  const atSubscription$ = defer(() => of(weather));

  await sleep(400);
  weather = 'rain';
  atCreation$.subscribe(log('at creation'));
  atSubscription$.subscribe(log('at subscription'));
}
