import { once } from 'node:events';
import { connect } from 'node:net';

/** Firefox's own remote protocol. Unlike Playwright's, it works on a stock build and reaches the toolbox. */
export interface Marionette {
  send<Result = unknown>(command: string, parameters?: object): Promise<Result>;
  close(): void;
}

type Reply = [kind: 1, id: number, error: { message: string } | null, result: unknown];

/** Each packet is its length in bytes, a colon, and JSON. */
export async function connectMarionette(port: number): Promise<Marionette> {
  const socket = connect(port, '127.0.0.1');
  const waiting = new Map<number, (error: Reply[2], result?: unknown) => void>();
  let lastId = 0;
  let received = Buffer.alloc(0);

  socket.on('data', (chunk: Buffer) => {
    received = Buffer.concat([received, chunk]);
    for (let colon; (colon = received.indexOf(':')) > 0;) {
      const end = colon + 1 + Number(received.toString('ascii', 0, colon));
      if (received.length < end) return;
      const packet: Reply | object = JSON.parse(received.toString('utf8', colon + 1, end));
      received = received.subarray(end);
      if (Array.isArray(packet)) waiting.get(packet[1])?.(packet[2], packet[3]);
    }
  });
  socket.on('close', () => waiting.forEach((settle) => settle({ message: 'Firefox has gone' })));
  // The first packet is a greeting.
  await once(socket, 'data');
  socket.on('error', () => socket.destroy());

  return {
    send: <Result>(command: string, parameters = {}) =>
      new Promise<Result>((resolve, reject) => {
        const id = ++lastId;
        waiting.set(id, (error, result) => {
          waiting.delete(id);
          if (error) reject(new Error(`${command}: ${error.message}`));
          else resolve(result as Result);
        });
        const json = JSON.stringify([0, id, command, parameters]);
        socket.write(`${Buffer.byteLength(json)}:${json}`);
      }),
    close: () => socket.destroy(),
  };
}
