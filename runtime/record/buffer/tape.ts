import { Op, REPEAT, TOKEN_BITS } from '../../bridge/batch.ts';
import type { LiveValues } from '../values/live-values.ts';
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
  page: Page;
  /** True while a value is being read: what a Proxy trap or a redact function does then is not recorded. */
  busy = false;
  #time = 0;
  #bytesBehind = 0;
  #lastObject: unknown;
  #lastObjectEvent = -1;
  #lastLimits = EMITTED;

  /** Call `seek` before the first event. */
  constructor(
    readonly firstId: number,
    readonly labels: LabelTable,
    public redaction: Redaction,
    public budget: number,
    readonly live?: LiveValues,
  ) {
    this.pages.push((this.page = new Page(0, firstId, 0)));
  }

  /** How many events were written, dropped ones included. Each page keeps one id for itself. */
  get total(): number {
    return this.page.nextId - this.firstId - this.page.ordinal - 1;
  }

  /** Sets the time, and the id if it is not simply the next, of the events to come. Leaves room for one. */
  seek(time: number, id?: number): void {
    this.#time = time;
    if (!this.page.full) this.page.seek(id ?? this.page.nextId, time);
    if (this.page.full) this.turnPage(id);
  }

  /** Starts an event. Its fields follow, then `page.commit()`. */
  begin(op: number, cause: number): Page {
    if (this.page.full) this.turnPage();
    this.page.begin(op, cause);
    return this.page;
  }

  /** Writes a `next` event, and returns its id. `relayed` says that the value is probably that of its cause. */
  next(cause: number, subscription: number, value: unknown, relayed: boolean, limits: Limits): number {
    if (this.page.full) this.turnPage();
    const { page } = this;
    if (typeof value === 'number' && isSmallInteger(value) && !this.redaction.byValue) {
      return page.short(Op.next, cause, subscription, value << TOKEN_BITS);
    }
    page.begin(Op.next, cause);
    page.word(subscription);
    this.value(value, relayed ? cause : 0, limits);
    return page.commit();
  }

  /**
   * Writes the value of the event under way. If it is the very object that the event `relayedFrom` carried,
   * and nothing was written since, it is not read again.
   */
  value(value: unknown, relayedFrom = 0, limits = EMITTED): void {
    const { page, redaction } = this;
    if (!redaction.byValue && page.primitive(value)) return;
    if (relayedFrom === this.#lastObjectEvent && value === this.#lastObject && limits === this.#lastLimits) {
      page.word(REPEAT);
      this.#lastObjectEvent = page.nextId;
      this.live?.extend(page.nextId);
      return;
    }
    this.busy = true;
    try {
      this.#read(value, (this.#lastLimits = limits));
    } finally {
      this.busy = false;
    }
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
    this.live?.dropBefore(pages[0]!.firstId);
    pages.push((this.page = new Page(last.ordinal + 1, last.nextId, this.#time, spare)));
    this.page.seek(nextId, this.#time);
    this.#lastObject = undefined;
    this.#lastObjectEvent = -1;
  }

  #read(value: unknown, limits: Limits): void {
    const { page, redaction } = this;
    const mayBeFlat = typeof value === 'object' && !redaction.byValue && !isTracking();
    let bytes = 0;
    let isObject = mayBeFlat && page.flat(value as object, redaction);
    if (!isObject) {
      const snapshot = new Snapshot(limits, redaction);
      const taken = snapshot.take(value);
      page.recorded(taken, (bytes = snapshot.size * BYTES_PER_SIZE));
      bytes += snapshot.omitted;
      isObject = typeof taken === 'object';
    }
    this.#lastObject = value;
    this.#lastObjectEvent = isObject ? page.nextId : -1;
    this.live?.keep(page.nextId, value, bytes);
  }
}
