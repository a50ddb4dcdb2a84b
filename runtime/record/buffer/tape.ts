import { Op, REPEAT, TOKEN_BITS } from '../../bridge/batch.ts';
import { LiveValues } from '../values/live-values.ts';
import { isTracking } from '../values/reactive.ts';
import type { Redaction } from '../values/redaction.ts';
import { EMITTED, Snapshot, type Limits } from '../values/snapshot.ts';
import type { LabelTable } from './label-table.ts';
import { isSmallInteger, Page } from './page.ts';

/** What a unit of a snapshot's size takes on the heap, roughly. */
const BYTES_PER_SIZE = 4;

/** Writes events onto pages, and drops the oldest pages to stay within a budget. */
export class Tape {
  readonly pages: Page[] = [];
  readonly live = new LiveValues();
  page: Page;
  /** True while a value is being read: what a Proxy trap or a redact function does then is not recorded. */
  busy = false;
  /** The time of the events to come. */
  time = 0;
  #bytesBehind = 0;
  #lastLimits = EMITTED;

  /** Call `seek` before the first event. */
  constructor(
    readonly firstId: number,
    readonly labels: LabelTable,
    public redaction: Redaction,
    public budget: number,
  ) {
    this.pages.push((this.page = new Page(0, firstId, 0)));
  }

  /** How many events were written, dropped ones included. Each page keeps one id for itself. */
  get total(): number {
    return this.page.nextId - this.firstId - this.page.ordinal - 1;
  }

  /** Sets the time, and the id if it is not simply the next, of the events to come. Leaves room for one. */
  seek(time: number, id?: number): void {
    this.time = time;
    if (!this.page.full) this.page.seek(id ?? this.page.nextId, time);
    if (this.page.full) this.turnPage(id);
  }

  /** The page that has room for the next event. */
  get ready(): Page {
    if (this.page.full) this.turnPage();
    return this.page;
  }

  /** Starts an event. Its fields follow, then `page.commit()`. */
  begin(op: number, cause: number): Page {
    const page = this.ready;
    page.begin(op, cause);
    return page;
  }

  /** Writes a `next` event, and returns its id. `relayed` says that the value is probably that of its cause. */
  next(cause: number, subscription: number, value: unknown, relayed: boolean, limits: Limits): number {
    const page = this.ready;
    if (isSmallInteger(value) && !this.redaction.byValue) {
      return page.short(Op.next, cause, subscription, value << TOKEN_BITS);
    }
    if (relayed && this.#repeats(value, cause, limits))
      return page.short(Op.next, cause, subscription, REPEAT);
    page.begin(Op.next, cause);
    page.word(subscription);
    this.value(value, limits);
    return page.commit();
  }

  /** Writes the value of the event under way. */
  value(value: unknown, limits = EMITTED): void {
    const isObject = typeof value === 'object' && value !== null;
    if (isObject || this.redaction.byValue || !this.page.primitive(value)) this.#read(value, limits);
  }

  /** Writes the error of the event under way, which is probably that of its cause. */
  error(error: unknown, cause: number): void {
    if (this.#repeats(error, cause, EMITTED)) this.page.word(REPEAT);
    else this.value(error);
  }

  turnPage(nextId = this.page.nextId + 1): void {
    const { pages, page: last } = this;
    let spare: Uint32Array | undefined;
    this.#bytesBehind += last.bytes;
    while (this.#bytesBehind > this.budget && pages.length > 1) {
      const dropped = pages.shift()!;
      this.#bytesBehind -= dropped.bytes;
      spare = dropped.words;
    }
    this.live.dropBefore(pages[0]!.firstId);
    pages.push((this.page = new Page(last.ordinal + 1, last.nextId, this.time, spare)));
    this.page.seek(nextId, this.time);
  }

  /** Whether this is the very object that the event `from` carried, with none read since. It need not be read again. */
  #repeats(value: unknown, from: number, limits: Limits): boolean {
    const { page } = this;
    return from > page.firstId && limits === this.#lastLimits && this.live.passOn(value, from, page.nextId);
  }

  #read(value: unknown, limits: Limits): void {
    const { page, redaction } = this;
    this.#lastLimits = limits;
    this.busy = true;
    try {
      const mayBeFlat = typeof value === 'object' && !redaction.byValue && !isTracking();
      if (mayBeFlat && page.flat(value!, redaction)) this.live.keep(page.nextId, value, 0);
      else this.#snapshot(value, limits);
    } finally {
      this.busy = false;
    }
  }

  #snapshot(value: unknown, limits: Limits): void {
    const snapshot = new Snapshot(limits, this.redaction);
    const taken = snapshot.take(value);
    const bytes = snapshot.size * BYTES_PER_SIZE;
    this.page.recorded(taken, bytes);
    if (typeof taken === 'object') this.live.keep(this.page.nextId, value, bytes + snapshot.omitted);
  }
}
