import { signal, type ReadonlySignal } from '@preact/signals';
import { EventSizes, RecordingIndex, trim, type Amount, type TraceEvent } from '#trace';
import { carryOver, derive } from './derived.ts';

/** The index that will replace the current one, and how far into the current one's events it has got. */
interface Rebuild {
  readonly index: RecordingIndex;
  /** The position of the first event to stay, and how many events stand in for those before it. */
  readonly cut: number;
  readonly standIns: number;
  position: number;
}

/** The events of one live recording, which can let go of its oldest. */
export class Log {
  readonly #index = signal(new RecordingIndex());
  readonly #sizes = new EventSizes();
  #rebuild: Rebuild | undefined;
  /** How many of the events in its gaps went because the user cleared them. */
  cleared = 0;

  get index(): ReadonlySignal<RecordingIndex> {
    return this.#index;
  }

  /** What it holds, or will once a trim under way is done. */
  get size(): Amount {
    const { cut = 0, standIns = 0 } = this.#rebuild ?? {};
    return { events: this.#index.peek().events.length - cut + standIns, bytes: this.#sizes.bytesFrom(cut) };
  }

  add(events: readonly TraceEvent[], now: number, more = false): void {
    this.#index.peek().add(events, now, more);
    derive(this.#index.peek());
    this.#sizes.add(events);
  }

  /** Starts to drop the oldest events, down to `keep`. Indexing the rest anew takes calls of `advance`. */
  shrinkTo(keep: Amount): void {
    const cut = this.#sizes.excessOver(keep);
    const events = trim(this.#index.peek(), cut);
    this.#rebuild = {
      index: RecordingIndex.of({ events, now: 0 }),
      cut,
      standIns: events.length,
      position: cut,
    };
  }

  /** Takes a trim under way further, by at most `count` events. Returns whether there is more to do. */
  advance(count: number): boolean {
    const rebuild = this.#rebuild;
    if (!rebuild) return false;
    const { events, now, isBehind } = this.#index.peek();
    rebuild.index.add(events.slice(rebuild.position, (rebuild.position += count)), now, isBehind);
    derive(rebuild.index);
    if (rebuild.position < events.length) return true;

    this.#sizes.trimmed(rebuild.cut, rebuild.standIns);
    this.#rebuild = undefined;
    carryOver(this.#index.peek(), rebuild.index);
    this.#index.value = rebuild.index;
    return false;
  }

  clear(): void {
    this.shrinkTo({ events: 0, bytes: 0 });
    this.cleared = this.#rebuild!.index.gaps[0]?.dropped ?? 0;
    this.advance(0);
  }
}
