interface AnyWorker {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

interface WebWorker extends AnyWorker {
  addEventListener(type: string, listener: (event: Event) => void): void;
}

interface NodeWorker extends AnyWorker {
  on(type: string, listener: (detail: unknown) => void): unknown;
}

/** A Web Worker or a `worker_threads` Worker, known by its shape so that neither has to be imported. */
export type RailWorker = WebWorker | NodeWorker;

export function listen(
  worker: RailWorker,
  onMessage: (data: unknown) => void,
  onCrash: (reason: string, cause?: unknown) => void,
): void {
  const unreadable = 'sent a message that could not be read';
  if ('on' in worker) {
    worker.on('message', onMessage);
    worker.on('messageerror', (cause) => onCrash(unreadable, cause));
    worker.on('error', (cause) => onCrash(`crashed: ${String(cause)}`, cause));
    worker.on('exit', (code) => onCrash(`exited early, with code ${String(code)}. Does it call serve()?`));
  } else {
    worker.addEventListener('message', (event) => onMessage((event as MessageEvent).data));
    worker.addEventListener('messageerror', () => onCrash(unreadable));
    worker.addEventListener('error', (event) => {
      // It is about to be the stream's error, so the browser need not report it as well.
      event.preventDefault();
      const { message } = event as Partial<ErrorEvent>;
      onCrash(message ? `crashed: ${message}` : 'could not load its script');
    });
  }
}
