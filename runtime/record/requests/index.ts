import { Patches } from '../adapter/patch.ts';
import type { Recorder } from '../recorder.ts';
import { hookConnections } from './hook-connections.ts';
import { hookFetch } from './hook-fetch.ts';
import { hookXhr } from './hook-xhr.ts';
import { RequestStarters } from './request-starters.ts';

/** Hooks the network, so that the requests that streams and commands start are recorded. The result undoes it. */
export function hookRequests(recorder: Recorder): () => void {
  const starters = new RequestStarters(recorder);
  recorder.onPromiseSubscribed = (span) => starters.promiseSubscribed(span);
  const patches = new Patches();
  for (const hook of [hookFetch, hookXhr, hookConnections]) {
    try {
      hook(patches, starters);
    } catch {
      recorder.notice(
        'Some requests are not recorded, because this page does not let its network functions be wrapped.',
      );
    }
  }
  return () => patches.restore();
}
