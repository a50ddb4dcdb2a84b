import type { Bridge } from '../bridge/install.ts';
import { outsideZone } from '../record/outside-zone.ts';
import type { Recorder } from '../record/recorder.ts';
import { runningRecorder } from '../record/shared-recorder.ts';
import { BRIDGE_KEY } from '../wire/protocol.ts';
import { Feed } from './feed.ts';
import { HUB_PATH, OWN_LINE } from './frames.ts';

/**
 * Connects the page to its dev server's hub. It asks for the address first, because a WebSocket that finds nobody
 * listening logs an error that no code can catch.
 */
export async function feedDevServer(): Promise<void> {
  const recorder = runningRecorder();
  const bridge = (globalThis as unknown as Record<symbol, Bridge | undefined>)[Symbol.for(BRIDGE_KEY)];
  if (!recorder || !bridge || typeof document !== 'object') return;
  try {
    const address = await unrecorded(recorder, () =>
      fetch(location.origin + HUB_PATH).then((response) => response.text()),
    );
    if (address.startsWith('ws://127.0.0.1:')) unrecorded(recorder, () => connect(recorder, bridge, address));
  } catch {
    // The dev server has stopped, or the app's own mock of the network has refused.
  }
}

function connect(recorder: Recorder, { realm, openReader }: Bridge, address: string): void {
  const socket = new WebSocket(address);
  const feed = new Feed(
    recorder,
    realm,
    // The dev server itself only prints findings, and no rule looks at a model.
    (line) => openReader({ withoutModels: line === OWN_LINE }),
    (frame) => socket.readyState === socket.OPEN && socket.send(frame),
  );
  socket.onmessage = ({ data }: MessageEvent<string>) => feed.receive(data);
  socket.onclose = () => feed.close();
  addEventListener('pagehide', () => {
    feed.drain();
    socket.close();
  });
}

/** Keeps our own requests out of the recording, and out of Angular's zone. */
function unrecorded<Result>({ buffer }: Recorder, work: () => Result): Result {
  buffer.busy = true;
  try {
    return outsideZone(work);
  } finally {
    buffer.busy = false;
  }
}
