import type { ReadPacked } from '../bridge/pack.ts';
import { Sender } from '../bridge/sender.ts';
import type { Recorder } from '../record/recorder.ts';
import type { Realm } from '../trace/events.ts';
import { HANG_UP, withHead, type ToPage } from '../wire/protocol.ts';
import { frame, NO_LINE, OWN_LINE, splitFrame } from './frames.ts';

/** The recorder's end of its connection to a hub. It has no timer: the hub's ticks drive it. */
export class Feed {
  readonly id = Math.random().toString(36).slice(2);
  readonly #senders = new Map<string, Sender>();
  #saidHello = false;

  constructor(
    readonly recorder: Recorder,
    readonly realm: Realm,
    readonly openReader: (line: string) => ReadPacked,
    public post: (frame: string) => void,
  ) {}

  receive(received: string): void {
    const [line, text] = splitFrame(received);
    if (line === NO_LINE) {
      if (!this.#saidHello) this.#sayHello();
      for (const sender of this.#senders.values()) sender.pump();
    } else if (text === HANG_UP) {
      this.#senders.get(line)?.close();
      this.#senders.delete(line);
    } else this.#senderOn(line).receive(text);
  }

  /** Posts all that is left, even if the hub has not asked yet: there will be no later. */
  drain(): void {
    this.#sayHello();
    if (!this.#saidHello) return;
    if (!this.#senders.has(OWN_LINE))
      this.#senderOn(OWN_LINE).receive(withHead<ToPage>({ type: 'sync', next: 0, paused: false }));
    for (const [line, sender] of this.#senders) sender.drain((text) => this.post(frame(line, text)), true);
  }

  close(): void {
    for (const sender of this.#senders.values()) sender.close();
    this.#senders.clear();
  }

  /** A process that never uses RxJS, such as the npm that starts the app, stays unknown to the hub. */
  #sayHello(): void {
    this.#saidHello = this.recorder.buffer.total > 0;
    if (this.#saidHello) this.post(frame(NO_LINE, JSON.stringify({ id: this.id, realm: this.realm })));
  }

  #senderOn(line: string): Sender {
    let sender = this.#senders.get(line);
    if (!sender) {
      const openReader = (): ReadPacked => this.openReader(line);
      sender = new Sender(this.recorder, this.realm, openReader, (text) => this.post(frame(line, text)));
      this.#senders.set(line, sender);
    }
    return sender;
  }
}
