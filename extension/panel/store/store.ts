import { signal } from '@preact/signals';
import { RecordingIndex, type Amount, type TraceEvent } from '#trace';
import { Log } from './log.ts';

/** The most that the panel keeps of the page, all its recordings together. A file is held whole. */
export const LIMIT: Amount = { events: 1_500_000, bytes: 600_000_000 };

/** Trimming costs as much as what stays, so it is done seldom and by a lot. */
const SHARE_KEPT = 2 / 3;

/** A trim is paid for by arrivals, faster than they come: it cannot fall behind, and needs no timer. */
const REINDEXED = { perEvent: 8, perBatch: 20_000 };

const NOTHING = new RecordingIndex();

/** The events behind the panel, by recording. They are too many to live in its immutable model. */
export class Store {
  readonly #logs = signal<ReadonlyMap<string, Log>>(new Map());
  readonly #files = signal<ReadonlyMap<string, RecordingIndex>>(new Map());
  readonly #limit: Amount;
  /** Recordings that are out of sight, and so the first to give way. */
  #spare: readonly string[] = [];
  #trimming: Log | undefined;

  constructor(limit = LIMIT) {
    this.#limit = limit;
  }

  /** Read inside a signal or a component, it follows the index as that is replaced. */
  indexOf(key: string | undefined): RecordingIndex {
    return this.#files.value.get(key ?? '') ?? this.#logs.value.get(key ?? '')?.index.value ?? NOTHING;
  }

  /** How many events the user has cleared from a recording. */
  clearedFrom(key: string | undefined): number {
    return this.#logs.value.get(key ?? '')?.cleared ?? 0;
  }

  open(key: string): void {
    this.#logs.value = new Map(this.#logs.peek()).set(key, new Log());
  }

  add(key: string, events: readonly TraceEvent[], now: number, more = false): void {
    this.#logs.peek().get(key)?.add(events, now, more);
    this.#trimming ??= this.#startTrim();
    const count = events.length * REINDEXED.perEvent + REINDEXED.perBatch;
    if (!this.#trimming?.advance(count)) this.#trimming = undefined;
  }

  /** Takes the place of any file before it. */
  holdFile(indexes: ReadonlyMap<string, RecordingIndex>): void {
    this.#files.value = indexes;
  }

  clear(): void {
    for (const log of this.#logs.peek().values()) log.clear();
  }

  /** Forgets every recording but these. */
  retain(keys: readonly string[], spare: readonly string[]): void {
    const only = <T>(all: ReadonlyMap<string, T>): Map<string, T> =>
      new Map([...all].filter(([key]) => keys.includes(key)));
    this.#logs.value = only(this.#logs.peek());
    this.#files.value = only(this.#files.peek());
    this.#spare = spare;
  }

  #startTrim(): Log | undefined {
    const logs = this.#logs.peek();
    const load = ({ size }: Log): number =>
      Math.max(size.events / this.#limit.events, size.bytes / this.#limit.bytes);
    if ([...logs.values()].reduce((sum, log) => sum + load(log), 0) <= 1) return undefined;

    const spare = this.#spare.map((key) => logs.get(key)).find((log) => log && log.size.bytes > 0);
    const log = spare ?? [...logs.values()].reduce((a, b) => (load(b) > load(a) ? b : a));
    const share = spare ? 0 : Math.min(load(log), 1) * SHARE_KEPT;
    log.shrinkTo({ events: Math.round(this.#limit.events * share), bytes: this.#limit.bytes * share });
    return log;
  }
}
