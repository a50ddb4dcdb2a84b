import type { TraceEvent } from '../events.ts';
import { positionOf } from '../recording-index.ts';
import type { Lane } from './lane.ts';

const HUE_COUNT = 8;
const NONE = 0;

/**
 * Gives each value a colour at its source, which whatever it causes then keeps. So a value is one colour all
 * the way down its pipe, and a response has the colour of the query that asked for it.
 */
export class Hues {
  readonly #events: readonly TraceEvent[];
  /** For each event, its hue counted from 1. */
  #hues = new Uint8Array(1024);
  readonly #latest = new Map<Lane | undefined, number>();
  #sources = 0;

  constructor(events: readonly TraceEvent[]) {
    this.#events = events;
  }

  /** From 0 to 7. */
  of({ id }: TraceEvent): number {
    return (this.#hues[positionOf(this.#events, id)] || 1) - 1;
  }

  /** Takes each position in the events, in order. */
  add(position: number, lane: Lane | undefined): void {
    if (position === this.#hues.length) {
      const grown = new Uint8Array(position * 2);
      grown.set(this.#hues);
      this.#hues = grown;
    }
    const event = this.#events[position]!;
    const cause = this.#causeOf(event, position);
    const inherited = cause >= 0 && passesOn(this.#events[cause]!, event, lane) ? this.#hues[cause]! : NONE;
    if (event.kind !== 'next' || event.cause !== event.subscription) {
      this.#hues[position] = inherited || (isValue(event) ? this.#fresh(lane) : NONE);
    } else if (inherited && !(lane && this.#latest.has(lane))) {
      // Only the first value of a source answers whatever subscribed to it. The rest are its own.
      this.#hues[position] = inherited;
      if (lane) this.#latest.set(lane, inherited);
    } else this.#hues[position] = this.#fresh(lane);
  }

  /** The position of an event's cause, or -1. */
  #causeOf({ id, cause }: TraceEvent, position: number): number {
    if (cause === 0) return -1;
    // Ids seldom have holes, so the cause is usually as many places back as its id is lower.
    let at = Math.max(position - (id - cause), 0);
    if (this.#events[at]?.id !== cause) at = positionOf(this.#events, cause);
    return this.#events[at]?.id === cause ? at : -1;
  }

  /** Each source goes round the colours by itself, so that two values in a row always differ. */
  #fresh(lane: Lane | undefined): number {
    const hue = ((this.#latest.get(lane) ?? this.#sources++ * 3) % HUE_COUNT) + 1;
    this.#latest.set(lane, hue);
    return hue;
  }
}

function isValue({ kind }: TraceEvent): boolean {
  return kind === 'next' || kind === 'subject-next' || kind === 'update' || kind === 'cmd-resolved';
}

/** What only waited its turn, as in `concatMap` or `repeat`, does not take the colour of what came before it. */
function passesOn(cause: TraceEvent, event: TraceEvent, lane: Lane | undefined): boolean {
  return (
    cause.kind !== 'complete' ||
    event.kind !== 'subscribe' ||
    (event.role === 'source' && lane?.ordinal === 1)
  );
}
