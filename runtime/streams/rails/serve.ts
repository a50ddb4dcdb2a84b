import { isRailMessage, type Reply, type Request } from './protocol.ts';

/** The worker's end of its channel: `self`, or Node's `parentPort`. */
export interface RailPort {
  postMessage(message: unknown): void;
  addEventListener(type: 'message' | 'messageerror', listener: (event: object) => void): void;
}

/** What a step gives for a value that is to go no further. */
export const SKIP: unique symbol = /* @__PURE__ */ Symbol('skip');

export interface Work {
  readonly steps: readonly ((value: never) => unknown)[];
  readonly total?: () => unknown;
}

export function serve(port: RailPort | null, { steps, total }: Work): void {
  if (!port || 'document' in port) {
    throw new TypeError('A rail must be served in a worker, on `self` or `parentPort`');
  }
  let turn = Promise.resolve();

  const reply = (message: Reply<unknown>): void => {
    try {
      port.postMessage(message);
    } catch (error) {
      // Node cannot clone the DOMException that says so, and a plain Error gets through everywhere.
      const what = message.rail === 'error' ? `its error (${String(message.error)})` : 'its result';
      reply({
        rail: 'error',
        error: new Error(`A rail could not send ${what}: ${(error as Error).message}`),
      });
    }
  };

  async function handle(request: Request<unknown>): Promise<void> {
    if (request.rail === 'end') {
      if (total) reply({ rail: 'value', value: total() });
      return reply({ rail: 'done' });
    }
    try {
      let { value } = request;
      for (const step of steps) if (value !== SKIP) value = await step(value as never);
      reply(value === SKIP ? { rail: 'none' } : { rail: 'value', value });
    } catch (error) {
      reply({ rail: 'error', error });
    }
  }

  port.addEventListener('message', (event) => {
    const { data } = event as { data: Request<unknown> };
    if (isRailMessage(data)) turn = turn.then(() => handle(data));
  });
  port.addEventListener('messageerror', () => {
    turn = turn.then(() =>
      reply({ rail: 'error', error: new Error('A rail could not read a value sent to it') }),
    );
  });
  reply({ rail: 'ready' });
}
