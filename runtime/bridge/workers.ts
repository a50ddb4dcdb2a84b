import { outsideZone } from '../record/outside-zone.ts';
import { CONNECT, HELLO, type Branch } from '../wire/protocol.ts';

/*
 * A worker cannot reach the content script, and a message that its parent or it did not expect could break the app.
 * So neither posts to the other before it knows that a recorder will take the message:
 * 1. A worker that records broadcasts the URL of its script.
 * 2. A recorder that has started that script replies, by broadcast.
 * 3. The worker posts a hello to its parent, which tells it apart from others on the same script that are still loading.
 */

interface Announcement {
  readonly url: string;
  readonly id: number;
}

/** An open channel keeps an idle worker alive, so one whose page has no recorder gives up. */
const PATIENCE_MS = 60_000;

export function announceWorker(): void {
  try {
    const channel = new BroadcastChannel(HELLO);
    const id = Math.random();
    channel.onmessage = ({ data }) => {
      if (data !== id) return;
      channel.close();
      postMessage(HELLO);
    };
    channel.postMessage({ url: withoutFragment(location.href), id } satisfies Announcement);
    setTimeout(() => channel.close(), PATIENCE_MS);
  } catch {
    // Broadcasts are denied where storage is. The worker runs all the same, unseen.
  }
}

/** Gives each line a branch to each worker that records. Call the result with every line that opens. */
export function watchWorkers(lines: ReadonlyMap<MessagePort, unknown>): (line: MessagePort) => void {
  // Held weakly, since a browser ends an idle worker that nothing refers to.
  const started = new Map<number, { url: string; ref: WeakRef<Worker>; records?: true }>();
  let lastId = 0;
  let announcements: BroadcastChannel | undefined;

  function branch(line: MessagePort, id: number, worker: Worker | undefined): void {
    if (!worker) return;
    const { port1, port2 } = new MessageChannel();
    worker.postMessage(CONNECT, [port1]);
    line.postMessage({ worker: id } satisfies Branch, [port2]);
  }

  function reply({ data }: MessageEvent<Partial<Announcement> | null>): void {
    if ([...started.values()].some(({ url, records }) => !records && url === data?.url))
      announcements?.postMessage(data!.id);
  }

  /** Added before the app can add a listener, so that it runs first. */
  function helloListener(id: number): (event: MessageEvent) => void {
    return (event) => {
      const entry = started.get(id);
      if (event.data !== HELLO) return;
      event.stopImmediatePropagation();
      if (!entry || entry.records) return;
      entry.records = true;
      for (const line of lines.keys()) branch(line, id, entry.ref.deref());
    };
  }

  function forget(id: number): void {
    if (started.delete(id))
      for (const line of lines.keys()) line.postMessage({ worker: id } satisfies Branch);
  }

  const collected = new FinalizationRegistry(forget);
  if (typeof Worker === 'function') {
    globalThis.Worker = class Worker extends globalThis.Worker {
      private readonly id = ++lastId;

      constructor(script: string | URL, options?: WorkerOptions) {
        super(script, options);
        try {
          outsideZone(() => {
            (announcements ??= new BroadcastChannel(HELLO)).onmessage = reply;
            this.addEventListener('message', helloListener(this.id), true);
          });
          const base = typeof document === 'undefined' ? location.href : document.baseURI;
          started.set(this.id, { url: withoutFragment(new URL(script, base).href), ref: new WeakRef(this) });
          collected.register(this, this.id);
        } catch {
          // As in `announceWorker`.
        }
      }

      override terminate(): void {
        super.terminate();
        forget(this.id);
      }
    };
  }

  return (line) => {
    for (const [id, { records, ref }] of started) if (records) branch(line, id, ref.deref());
  };
}

function withoutFragment(url: string): string {
  return url.split('#')[0]!;
}
