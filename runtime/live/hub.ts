import * as v from 'valibot';
import type { Channel, LineSignal } from '../link/transport.ts';
import { REALM_KINDS, type Realm } from '../trace/events.ts';
import { HANG_UP, TICK } from '../wire/protocol.ts';
import { frame, NO_LINE, OWN_LINE, splitFrame } from './frames.ts';

const helloSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    id: v.pipe(v.string(), v.regex(/^\w{1,32}$/)),
    realm: v.object({ kind: v.picklist(REALM_KINDS), url: v.string(), startedAt: v.number() }),
  }),
);

/** One recorder's connection. */
export interface Feeder {
  /** What the recorder called itself; undefined until it has. */
  readonly id: string | undefined;
  receive(frame: string): void;
  close(): void;
}

/** Passes each line's messages between its recorder and its reader, without reading them. */
export class Hub {
  readonly #recorders = new Map<string, { readonly realm: Realm; readonly send: (frame: string) => void }>();
  readonly #readers = new Map<string, (signal: LineSignal) => void>();
  /** The tick at which each recorder connected. */
  readonly #ticked = new Map<(frame: string) => void, number>();
  #readersSoFar = 0;
  #ticks = 0;

  /** While it has no reader but its own, a recorder gets one tick in `tickSpacing`, counted from when it connected. */
  constructor(readonly tickSpacing = 1) {}

  /** Tells each recorder to send what it has. */
  tick(): void {
    const isWatched = [...this.#readers.keys()].some((reader) => reader !== OWN_LINE);
    this.#ticks++;
    for (const [send, connected] of this.#ticked)
      if (isWatched || (this.#ticks - connected) % this.tickSpacing === 0) send(frame(NO_LINE, TICK));
  }

  addFeeder(send: (frame: string) => void): Feeder {
    this.#ticked.set(send, this.#ticks);
    const feeder = {
      id: undefined as string | undefined,
      receive: (received: string): void => {
        const [reader, text] = splitFrame(received);
        if (reader === NO_LINE) feeder.id ??= this.#introduce(text, send);
        else if (feeder.id) this.#readers.get(reader)?.({ type: 'text', line: feeder.id, text });
      },
      close: (): void => {
        this.#ticked.delete(send);
        if (feeder.id && this.#recorders.delete(feeder.id)) this.#tellAll({ type: 'down', line: feeder.id });
      },
    };
    return feeder;
  }

  /** The `Transport` of the reader in the hub's own process. */
  readonly addOwnReader = (signal: (signal: LineSignal) => void): Channel => this.addReader(signal, OWN_LINE);

  addReader(signal: (signal: LineSignal) => void, reader = String(++this.#readersSoFar)): Channel {
    const known = [...this.#recorders];
    this.#readers.set(reader, signal);
    queueMicrotask(() => known.forEach(([line, { realm }]) => signal({ type: 'up', line, realm })));
    return {
      send: (line, text) => this.#recorders.get(line)?.send(frame(reader, text)),
      close: () => {
        this.#readers.delete(reader);
        for (const { send } of this.#recorders.values()) send(frame(reader, HANG_UP));
      },
    };
  }

  #introduce(text: string, send: (frame: string) => void): string | undefined {
    const { success, output } = v.safeParse(helloSchema, text);
    if (!success || this.#recorders.has(output.id)) return undefined;
    this.#recorders.set(output.id, { realm: output.realm, send });
    this.#tellAll({ type: 'up', line: output.id, realm: output.realm });
    return output.id;
  }

  #tellAll(signal: LineSignal): void {
    for (const tell of this.#readers.values()) tell(signal);
  }
}
