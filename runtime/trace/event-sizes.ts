import type { TraceEvent } from './events.ts';
import { isComposite, type Composite, type Value } from './value.ts';

const EVENT_BYTES = 100;
const SUBSCRIPTION_BYTES = 400;
const OBJECT_BYTES = 64;
const ITEM_BYTES = 8;
/** A smaller object is counted each time: remembering it would take nearly as much memory as it does. */
const WORTH_REMEMBERING_BYTES = 200;
/** With this many items that are not where they were, a list may have been sorted or shifted. */
const MANY_DISPLACED = 20;

export interface Amount {
  readonly events: number;
  readonly bytes: number;
}

/** A guess at the memory that the events of a growing recording take, by which its reader decides what to drop. */
export class EventSizes {
  readonly #sizeOf = sizeGuesser();
  /** For each event, the bytes of all that came before it. */
  #bytesBefore: number[] = [];
  #bytesEver = 0;

  add(events: readonly TraceEvent[]): void {
    for (const event of events) {
      this.#bytesBefore.push(this.#bytesEver);
      this.#bytesEver += this.#sizeOf(event);
    }
  }

  bytesFrom(position: number): number {
    return this.#bytesEver - (this.#bytesBefore[position] ?? this.#bytesEver);
  }

  /** How many of the oldest events must go for the rest to fit in `keep`. */
  excessOver(keep: Amount): number {
    const count = this.#bytesBefore.length;
    let cut = Math.min(Math.max(count - Math.floor(keep.events), 0), count);
    while (cut < count && this.bytesFrom(cut) > keep.bytes) cut++;
    return cut;
  }

  /** The first `cut` events have given way to `standIns` others, which count as taking no room. */
  trimmed(cut: number, standIns: number): void {
    const kept = this.#bytesBefore.slice(cut);
    this.#bytesBefore = new Array<number>(standIns).fill(kept[0] ?? this.#bytesEver).concat(kept);
  }
}

/** Makes a function that guesses the bytes that each event of one recording adds, given them in order. */
function sizeGuesser(): (event: TraceEvent) => number {
  const models = new Map<number, Value>();
  let lastValue: Value = null;
  /** An object that is emitted again is the same one here too, as a store's state is for each of its subscribers. */
  const counted = new WeakSet<Composite>();

  function sizeOfModel(program: number, model: Value): number {
    const bytes = bytesAdded(models.get(program), model);
    models.set(program, model);
    return bytes;
  }

  return (event) => {
    let bytes = event.kind === 'subscribe' ? SUBSCRIPTION_BYTES : EVENT_BYTES;
    if ('value' in event) {
      // A value that passes down a pipe is one object, however many events carry it.
      bytes += bytesAdded(lastValue, event.value, counted);
      lastValue = event.value;
    }
    if (event.kind === 'init') bytes += sizeOfModel(event.id, event.model);
    else if (event.kind === 'update') bytes += sizeOfModel(event.program, event.model);
    else if (event.kind === 'stopped') models.delete(event.program);
    return bytes;
  };
}

/** The size of the parts of `after` that it does not share with `before`, and that have not been `counted`. */
function bytesAdded(before: Value | undefined, after: Value, counted?: WeakSet<Composite>): number {
  if (before === after) return 0;
  if (typeof after === 'string') return after.length;
  if (typeof after !== 'object' || after === null) return 0;
  if (!isComposite(after)) return OBJECT_BYTES + after.text.length;
  if (counted?.has(after)) return 0;

  const old = isComposite(before) ? before.items : [];
  const shift = old.length - after.items.length;
  let bytes = OBJECT_BYTES + after.items.length * ITEM_BYTES * (after.keys ? 2 : 1);
  let displaced = 0;
  let all: Set<Value> | undefined;
  after.items.forEach((item, i) => {
    if (item === old[i] || (i + shift >= 0 && item === old[i + shift])) return;
    if (++displaced === MANY_DISPLACED) all = new Set(old);
    if (!all?.has(item)) bytes += bytesAdded(old[i], item, counted);
  });
  if (bytes >= WORTH_REMEMBERING_BYTES) counted?.add(after);
  return bytes;
}
