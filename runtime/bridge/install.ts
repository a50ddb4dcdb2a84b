import { afterThisCode } from '../record/microtask.ts';
import { currentRealm } from '../record/realm.ts';
import type { Recorder } from '../record/recorder.ts';
import { leaseRecorder } from '../record/shared-recorder.ts';
import { redactedSource } from '../record/source-maps/redacted-source.ts';
import type { Realm } from '../trace/events.ts';
import { outsideZone } from '../record/outside-zone.ts';
import { inTurns } from './in-turns.ts';
import { packedReader, type ReadOptions, type ReadPacked } from './pack.ts';
import { BRIDGE_KEY, CONNECT, drainEvent, HANG_UP, HELLO, TICK, VERSION } from '../wire/protocol.ts';
import { Sender } from './sender.ts';
import { announceWorker, watchWorkers } from './workers.ts';

/** Found at `globalThis[Symbol.for(BRIDGE_KEY)]`, for tools that can run code in the page. */
export interface Bridge {
  readonly version: number;
  readonly realm: Realm;
  /** Reads from the oldest event kept. `batchDecoder` turns the text back into events. */
  openReader(options?: Pick<ReadOptions, 'withoutModels'>): ReadPacked;
  /** The lines of one of the app's files, redacted. Null if no source map has them. */
  source(file: string): Promise<readonly string[] | null>;
  /** False once `document.open` has removed the window's listeners. The new document's recorder then takes over. */
  isReachable?(): boolean;
}

/** Starts to record and to answer panels. Does nothing a second time, or on a server, which no panel can reach. */
export function installBridge({ beforeRead }: Pick<ReadOptions, 'beforeRead'> = {}): void {
  const host = globalThis as unknown as Record<symbol, Bridge | undefined>;
  const key = Symbol.for(BRIDGE_KEY);
  const inWorker = 'DedicatedWorkerGlobalScope' in globalThis;
  if (host[key]?.isReachable?.() ?? host[key]) return;
  if (!(inWorker || (typeof document === 'object' && 'addEventListener' in globalThis))) return;

  const { recorder } = leaseRecorder();
  const root = inWorker ? undefined : new WeakRef<Node>(document.documentElement ?? document);
  const bridge: Bridge = {
    version: VERSION,
    realm: currentRealm(recorder.startedAt, recorder.buffer.redaction),
    source: (file) => redactedSource(file, recorder.buffer.redaction),
    isReachable: () => !root || (root.deref()?.isConnected ?? false),
    openReader: (options) => packedReader(recorder, { ...options, beforeRead }),
  };
  host[key] = bridge;
  outsideZone(() => answerLines(recorder, bridge, inWorker));
}

function answerLines(recorder: Recorder, { realm, openReader }: Bridge, inWorker: boolean): void {
  const lines = new Map<MessagePort, Sender>();
  const branchToWorkers = watchWorkers(lines);

  function open(port: MessagePort, name: string): void {
    const sender = new Sender(recorder, realm, openReader, (text) => port.postMessage(text));
    const pump = inTurns(() => sender.pump());
    const drain = (event: Event): void =>
      sender.drain(
        (detail) => dispatchEvent(new CustomEvent(name, { detail })),
        (event as CustomEvent<boolean>).detail,
      );
    addEventListener(drainEvent(name), drain);
    port.onmessage = ({ data }: MessageEvent<string>) => {
      if (data === TICK) pump();
      else if (data !== HANG_UP) {
        sender.receive(data);
        // Only after the welcome, so that the panel hears of a page before it hears of its workers.
        if (!lines.has(port)) branchToWorkers(port);
        lines.set(port, sender);
      } else {
        lines.delete(port);
        removeEventListener(drainEvent(name), drain);
        port.close();
        sender.close();
      }
    };
  }

  function hear(event: MessageEvent<unknown>): void {
    const { data, source, ports } = event;
    const connects = typeof data === 'string' && data.startsWith(CONNECT);
    // Only its parent can post to a worker, but any frame or opener can post to a window.
    if (!(connects || data === HELLO) || !(inWorker || source === window)) return;
    event.stopImmediatePropagation();
    if (connects && ports[0]) open(ports[0], data);
  }

  addEventListener('message', hear, true);
  // Under Playwright, posting takes a stack trace. With a bundle's top level on the stack, V8 would parse all of it again.
  if (!inWorker) return afterThisCode(() => postMessage(HELLO, '*'));

  // In a worker, Chromium calls listeners in the order in which they were added, capturing or not. A handler that
  // was set before this module ran would come first, so it is set again.
  const handler = globalThis.onmessage;
  globalThis.onmessage = null;
  globalThis.onmessage = handler;

  const closeWorker = close;
  globalThis.close = () => {
    for (const [port, sender] of lines) {
      sender.drain((text) => port.postMessage(text), true);
      port.postMessage(HANG_UP);
    }
    closeWorker();
  };
  announceWorker();
}
