import { CONNECT, drainEvent, HANG_UP, MAX_PART, TICK, type Branch } from '../../runtime/wire/protocol.ts';
import { currentRealm } from '../../runtime/record/realm.ts';
import type { Realm } from '#trace';
import { randomId } from './random-id.ts';
import type { LineSignal } from '../../runtime/link/transport.ts';

/** Each tick costs the page's thread something, and each batch much more, however few events it has. */
const TICK_MS = 100;
/** A part and its head. */
const MAX_TEXT = MAX_PART + 1000;
/** Far more workers than a browser can run. */
const MAX_LINES = 256;

interface Line {
  readonly port: MessagePort;
  readonly realm: Realm;
}

/**
 * One panel's lines to the recorder of this window and to those of its workers. A worker's line is named after
 * its parent's. It passes text on without reading it.
 */
export class RecorderLines {
  readonly #name = CONNECT + randomId();
  readonly #lines = new Map<string, Line>();
  readonly #signal: (signal: LineSignal) => void;
  readonly #ticker = setInterval(() => this.#lines.forEach(({ port }) => port.postMessage(TICK)), TICK_MS);

  /** Signals nothing until `announce`. */
  constructor(signal: (signal: LineSignal) => void) {
    this.#signal = signal;
    const { port1, port2 } = new MessageChannel();
    this.#add(this.#name, port1, currentRealm(Date.now()));
    // Dispatched, not posted. Firefox routes a posted port through its parent process, and throws a page out of the
    // back/forward cache if a message was still on that way when the page was left.
    window.dispatchEvent(new MessageEvent('message', { data: this.#name, source: window, ports: [port2] }));
  }

  /** Signals that each line is up. */
  announce(): void {
    for (const [line, { realm }] of this.#lines) this.#signal({ type: 'up', line, realm });
  }

  /** A line that was hung up on counts as up for as long as its document lives, but passes nothing more. */
  send(line: string, text: string): void {
    const port = this.#lines.get(line)?.port;
    port?.postMessage(text);
    if (port && text === HANG_UP) port.onmessage = null;
  }

  /** Takes from the window's recorder, at once, all that it has. For a document that is being left. */
  drain(forGood: boolean, signal = this.#signal): void {
    const take = (event: Event): void =>
      signal(textSignal(this.#name, (event as CustomEvent<unknown>).detail));
    window.addEventListener(this.#name, take);
    window.dispatchEvent(new CustomEvent(drainEvent(this.#name), { detail: forGood }));
    window.removeEventListener(this.#name, take);
  }

  close(): void {
    clearInterval(this.#ticker);
    for (const line of this.#lines.keys()) this.send(line, HANG_UP);
    this.#remove(this.#name);
  }

  #add(line: string, port: MessagePort, realm: Realm): void {
    this.#lines.set(line, { port, realm });
    port.onmessage = ({ data, ports }: MessageEvent<unknown>) => {
      const worker = (data as Partial<Branch> | null)?.worker;
      if (typeof worker === 'number') this.#branch(`${line}/${worker}`, ports[0], realm);
      else if (data === HANG_UP) this.#remove(line);
      else this.#signal(textSignal(line, data));
    };
  }

  #branch(line: string, port: MessagePort | undefined, parent: Realm): void {
    if (!port) return this.#remove(line);
    if (this.#lines.has(line) || this.#lines.size >= MAX_LINES) return;
    const realm: Realm = { ...parent, kind: 'worker' };
    this.#add(line, port, realm);
    this.#signal({ type: 'up', line, realm });
  }

  #remove(name: string): void {
    for (const [line, { port }] of this.#lines) {
      if (line !== name && !line.startsWith(`${name}/`)) continue;
      port.close();
      this.#lines.delete(line);
      this.#signal({ type: 'down', line });
    }
  }
}

/** What no recorder would send goes on as empty text, which the panel reports as nonsense. */
function textSignal(line: string, data: unknown): LineSignal {
  return { type: 'text', line, text: typeof data === 'string' && data.length <= MAX_TEXT ? data : '' };
}
