import { bundle } from './bundle.mjs';
import { node } from './hosts.mjs';

/** The text of a trace of about `events` events, recorded in a process of its own. */
export async function traceFile(events) {
  const contents = "import * as app from './workloads/busy-app.mjs'; globalThis.contender = app;";
  const { call, close } = await node.open(await bundle(contents, { platform: 'node', plugin: true }));
  return call('traceFile', events).finally(close);
}
