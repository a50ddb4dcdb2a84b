import { of } from 'rxjs';
import { toReadableStream } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default async function ({ log, sleep }: Stage): Promise<void> {
  const line = log('written');
  const slowDisk = new WritableStream<string>({
    write: (chunk) => sleep(300).then(() => line.next(chunk)),
    close: () => line.complete(),
  });

  await toReadableStream(of('a', 'b', 'c')).pipeTo(slowDisk);
}
