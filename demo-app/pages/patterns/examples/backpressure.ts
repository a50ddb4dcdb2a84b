import { range } from 'rxjs';
import { toAsyncIterable, type QueueOptions } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  async function readSlowly(overflow: Required<QueueOptions>['overflow']): Promise<void> {
    const line = log(overflow);
    try {
      for await (const value of toAsyncIterable(range(1, 5), { capacity: 2, overflow })) {
        line.next(value);
        await sleep(200);
      }
      line.complete();
    } catch (error) {
      line.error(error);
    }
  }

  await readSlowly('drop');
  await readSlowly('latest');
  await readSlowly('error');
}
