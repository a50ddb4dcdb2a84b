import { answer } from '../record/answer.ts';
import type { Recorder } from '../record/recorder.ts';
import { redactAnswer } from '../record/secrets/redact-recorded.ts';
import { redactedSource } from '../record/source-maps/redacted-source.ts';
import type { Realm } from '../trace/events.ts';
import type { ReadPacked } from './pack.ts';
import {
  MAX_PART,
  splitHead,
  VERSION,
  WINDOW,
  withHead,
  type Parcel,
  type ToPage,
  type ToPanel,
} from '../wire/protocol.ts';
import type { Query } from '../wire/queries.ts';

type ImmediateQuery = Exclude<Query, { type: 'source' }>;

const HEARTBEAT_MS = 1000;
/** How long old history may hold the app up at a time. */
const TURN_MS = 20;

/** The page's end of a line. It sends one recording to one panel, and serves that panel's queries. */
export class Sender {
  /** Undefined until a panel has asked. */
  private read: ReadPacked | undefined = undefined;
  /** The parts from `acked` on, of which the first `sent` are on their way. */
  private parts: string[] = [];
  private acked = 0;
  private sent = 0;
  private charactersSent = 0;
  private paused = false;
  private lastQuery = 0;
  private lastBatchAt = -Infinity;
  /** The queries that take back what this panel has done to the app, by what they are about. */
  private readonly undo = new Map<number, ImmediateQuery>();

  constructor(
    private readonly recorder: Recorder,
    private readonly realm: Realm,
    private readonly openReader: () => ReadPacked,
    private post: (text: string) => void,
  ) {}

  receive(text: string): void {
    const message = splitHead(text)[0] as ToPage;
    if (message.type === 'request') this.serve(message.id, message.request);
    else {
      this.paused = message.paused;
      if (message.type === 'sync') this.sync(message.next);
      else this.acknowledge(message.next);
    }
    this.pump();
  }

  /** Sends as much as the window has room for. True if its time ran out, so that old events may be left. */
  pump(): boolean {
    const { clock } = this.recorder;
    const deadline = clock.read() + TURN_MS;
    this.send(WINDOW, deadline);
    return clock.read() > deadline;
  }

  private send(window: typeof WINDOW, deadline?: number): void {
    while (this.charactersSent < window.characters && this.sent < window.parts) {
      if (this.sent === this.parts.length && !this.queueBatch(deadline)) return;
      const part = this.parts[this.sent++]!;
      this.charactersSent += part.length;
      this.post(part);
    }
  }

  /** Sends all that there is, through `post`: there will be no later. The recorder's buffer bounds it. */
  drain(post: (text: string) => void, forGood: boolean): void {
    const usual = this.post;
    post(withHead<ToPanel>({ type: 'leaving', total: forGood ? this.recorder.buffer.total : 0 }));
    this.post = post;
    this.sent = this.charactersSent = 0;
    this.paused &&= !forGood;
    this.send({ characters: Infinity, parts: Infinity });
    this.post = usual;
  }

  /** Lets go of the app: it shows the present again, and stops at no emission. */
  close(): void {
    this.read = undefined;
    for (const query of this.undo.values()) this.answer(0, query);
  }

  private sync(next: number): void {
    if (this.read && next >= this.acked) this.acknowledge(next);
    else {
      this.close();
      this.read = this.openReader();
      this.parts = [];
      this.acked = this.lastQuery = 0;
    }
    this.sent = this.charactersSent = 0;
    this.post(withHead<ToPanel>({ type: 'welcome', version: VERSION, realm: this.realm, next: this.acked }));
  }

  private acknowledge(next: number): void {
    for (const part of this.parts.splice(0, next - this.acked)) {
      this.acked++;
      if (this.sent === 0) continue;
      this.sent--;
      this.charactersSent -= part.length;
    }
  }

  private serve(id: number, query: Query): void {
    if (id !== this.lastQuery + 1) return;
    this.lastQuery = id;
    if (query.type === 'source') void this.serveSource(id, query.file);
    else this.queue(this.answer(id, query));
  }

  /** The one answer that takes a while. It goes out with the next tick. */
  private async serveSource(id: number, file: string): Promise<void> {
    const read = this.read;
    const lines = await redactedSource(file, this.recorder.buffer.redaction);
    // If the panel has started over by now, the id means another query.
    if (read === this.read) this.queue(withHead<Parcel>({ type: 'answer', id }, JSON.stringify(lines)));
  }

  private answer(id: number, query: ImmediateQuery): string {
    if (query.type === 'travel') this.remember(query.program, query.event, { ...query, event: 0 });
    if (query.type === 'break') this.remember(0, query.stream, { ...query, stream: 0 });
    const { redaction } = this.recorder.buffer;
    try {
      const redacted = redactAnswer(answer(this.recorder, query), redaction);
      return withHead<Parcel>({ type: 'answer', id }, JSON.stringify(redacted));
    } catch (error) {
      return withHead<Parcel>({ type: 'refusal', id, reason: this.reasonOf(error) });
    }
  }

  private remember(about: number, target: number, undo: ImmediateQuery): void {
    if (target) this.undo.set(about, undo);
    else this.undo.delete(about);
  }

  private queueBatch(deadline?: number): boolean {
    if (this.paused || !this.read) return false;
    const now = this.recorder.clock.read();
    try {
      const batch = this.read(now - this.lastBatchAt >= HEARTBEAT_MS, deadline);
      if (!batch) return false;
      this.queue(withHead<Parcel>({ type: 'batch' }, batch));
      this.lastBatchAt = now;
    } catch (error) {
      this.close();
      this.queue(withHead<Parcel>({ type: 'failure', reason: this.reasonOf(error) }));
    }
    return true;
  }

  private queue(parcel: string): void {
    for (let at = 0; at < parcel.length; at += MAX_PART) {
      const head: ToPanel = {
        type: 'part',
        seq: this.acked + this.parts.length,
        last: at + MAX_PART >= parcel.length,
      };
      this.parts.push(withHead(head, parcel.slice(at, at + MAX_PART)));
    }
  }

  private reasonOf(error: unknown): string {
    return error instanceof Error ? this.recorder.buffer.redaction.text(error.message) : 'The app threw.';
  }
}
