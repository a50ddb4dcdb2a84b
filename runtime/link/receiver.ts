import { HANG_UP, WINDOW, withHead, type ToPage, type ToPanel } from '../wire/protocol.ts';
import type { Answer, Query } from '../wire/queries.ts';
import { batchDecoder } from '../wire/unpack.ts';
import type { GapEvent, Realm, TraceEvent } from '../trace/events.ts';
import type { News } from './connection.ts';
import { readMessage, readParcel, VersionMismatch } from './messages.ts';
import { PendingQueries } from './pending-queries.ts';

/** In characters. A model is cut short at about a tenth of this. */
const MAX_PARCEL = 256_000_000;
/** The share of the window that one acknowledgement waits for: each costs the page two messages. */
const ACK_SHARE = 1 / 4;
/** The first version of the protocol with the `source` query. */
const SERVES_SOURCES = 3;
export const GONE = 'That page is no longer there.';

/** What a receiver needs of the connection that owns it. */
export interface Host {
  readonly paused: boolean;
  send(line: string, text: string): void;
  tell(news: News): void;
}

/** The panel's end of a line. It turns what one recorder sends into news: checked, in order, and once only. */
export class Receiver {
  /**
   * `syncing` from when a way to the line is found, or lost, until the recorder has said welcome.
   * `failed` while the line is up but has a `problem`.
   */
  state: 'syncing' | 'live' | 'failed' | 'closed' = 'syncing';
  /** Why this line was given up for good, worded for the user. */
  problem: string | undefined;
  readonly #line: string;
  readonly #host: Host;
  readonly #queries = new PendingQueries((message) => this.#send(message));
  #realm: Realm;
  #told: 'nothing' | 'open' | 'closed' = 'nothing';
  readonly #decode = batchDecoder();
  /** The protocol that the recorder speaks, once it has said welcome. */
  #version = 0;
  #next = 0;
  #unacknowledged = { characters: 0, parts: 0 };
  #parcel = '';
  #last: Pick<TraceEvent, 'id' | 'time'> = { id: 0, time: 0 };
  /** Events received, reported in a gap, or skipped as a library's. */
  #accountedFor = 0;
  /** What the recorder said as it left; undefined if it has not. */
  #finalTotal: number | undefined;

  constructor(line: string, realm: Realm, host: Host) {
    this.#line = line;
    this.#realm = realm;
    this.#host = host;
  }

  /** Whether the panel has heard of this recording. */
  get opened(): boolean {
    return this.#told !== 'nothing';
  }

  /** Whether the recording has closed with no last word, so that nobody knows how many events it had yet to send. */
  get cutOff(): boolean {
    return this.#told === 'closed' && this.#finalTotal === undefined && !this.problem;
  }

  /** Call whenever the way to the line is new. */
  sync(): void {
    this.interrupt();
    this.#send({ type: 'sync', next: this.#next, paused: this.#host.paused });
    this.#queries.sendAgain();
  }

  interrupt(): void {
    this.state = this.problem ? 'failed' : 'syncing';
  }

  acknowledge(): void {
    this.#unacknowledged = { characters: 0, parts: 0 };
    this.#send({ type: 'ack', next: this.#next, paused: this.#host.paused });
  }

  /** Acknowledges only if more than this share of the window is waiting for it. */
  acknowledgeOver(share: number): void {
    const { characters, parts } = this.#unacknowledged;
    if (characters > share * WINDOW.characters || parts > share * WINDOW.parts) this.acknowledge();
  }

  query(query: Query): Promise<Answer> {
    if (query.type === 'source' && this.#version < SERVES_SOURCES) return Promise.resolve(null);
    return this.#usable ? this.#queries.add(query) : Promise.reject(new Error(this.problem ?? GONE));
  }

  /** Also while closed: a page's last parts can arrive after the news that it was left. */
  receive(text: string): void {
    if (this.problem) return;
    let news: News | undefined;
    try {
      news = this.#take(...readMessage(text));
    } catch (error) {
      return this.#fail(error as Error);
    }
    // Outside the `try`: a fault of the panel's own is not the page's.
    if (news) this.#host.tell(news);
  }

  close(): void {
    const { problem } = this;
    this.state = 'closed';
    this.#queries.giveUp(problem ?? GONE);
    if (this.#told !== 'open') return;
    this.#told = 'closed';
    this.#reportUndelivered();
    this.#host.tell({ type: 'closed', recording: this.#line, ...(problem && { problem }) });
  }

  get #usable(): boolean {
    return this.state === 'syncing' || this.state === 'live';
  }

  #take(message: ToPanel, body: string): News | undefined {
    if (message.type === 'welcome') return this.#welcome(message);
    if (message.type === 'leaving') return void (this.#finalTotal = message.total);
    // Any other part was received before, or was on its way when a port died and will be sent again.
    if (message.seq !== this.#next || !this.opened) return undefined;
    if (this.#parcel.length + body.length > MAX_PARCEL) throw new Error('a parcel is too large');
    this.#parcel += body;
    this.#next++;
    this.#unacknowledged.parts++;
    this.#unacknowledged.characters += body.length;
    this.acknowledgeOver(ACK_SHARE);
    if (!message.last) return undefined;
    const parcel = this.#parcel;
    this.#parcel = '';
    return this.#unwrap(parcel);
  }

  #welcome({ version, realm, next }: ToPanel & { type: 'welcome' }): News | undefined {
    if (this.state === 'closed') return undefined;
    if (next > this.#next) throw new Error('it skipped part of the recording');
    const told = this.#told;
    this.#version = version;
    this.state = 'live';
    this.#told = 'open';
    this.#finalTotal = undefined;
    if (told === 'closed') return { type: 'resumed', recording: this.#line };
    if (told === 'open') return undefined;
    // A frame must not pass for the page, or for another site. Only a worker's URL is unknown outside it.
    const { kind, url } = this.#realm;
    this.#realm = { kind, url: kind === 'worker' ? realm.url : url, startedAt: realm.startedAt };
    return { type: 'opened', recording: this.#line, realm: this.#realm };
  }

  #unwrap(text: string): News | undefined {
    const [parcel, body] = readParcel(text);
    if (parcel.type === 'failure') throw new Error(parcel.reason);
    if (parcel.type === 'answer') return void this.#queries.answer(parcel.id, body);
    if (parcel.type === 'refusal') return void this.#queries.refuse(parcel.id, parcel.reason);
    const { events, now, more, skipped } = this.#decode(body);
    this.#accountedFor += skipped;
    for (const event of events) this.#accountedFor += event.kind === 'gap' ? event.dropped : 1;
    this.#last = events.at(-1) ?? this.#last;
    return { type: 'events', recording: this.#line, events, now, ...(more && { more }) };
  }

  #fail(error: Error): void {
    this.problem =
      error instanceof VersionMismatch
        ? error.message
        : `Teascope cannot read what this page sends (${error.message.slice(0, 200)}). Reload the page to try again.`;
    if (this.#told === 'nothing') {
      this.#told = 'open';
      this.#host.tell({ type: 'opened', recording: this.#line, realm: this.#realm });
    }
    const wasUp = this.#usable;
    this.close();
    if (wasUp) this.state = 'failed';
    this.#host.send(this.#line, HANG_UP);
  }

  /** A document that went away faster than its last events could follow leaves a gap. */
  #reportUndelivered(): void {
    const dropped = (this.#finalTotal ?? 0) - this.#accountedFor;
    if (dropped <= 0) return;
    const { id, time } = this.#last;
    const gap: GapEvent = { id: id + 1, time, cause: 0, kind: 'gap', dropped, open: [], models: [] };
    this.#accountedFor += dropped;
    this.#host.tell({ type: 'events', recording: this.#line, events: [gap], now: time });
  }

  #send(message: ToPage): void {
    if (this.#usable) this.#host.send(this.#line, withHead(message));
  }
}
