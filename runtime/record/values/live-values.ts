import { LargeValues } from './large-values.ts';

/** An object of more bytes is kept apart, so that it cannot displace the many small ones. */
const LARGE_BYTES = 24_000;
/** A power of two, so that a slot is found by a mask and not a division. */
const CAPACITY = 4096;
const BUDGET_BYTES = 8_000_000;
/** In place of the size of an object that is held weakly: for as long as the app or `LargeValues` holds it. */
const BORROWED = -1;

/** The real values of the latest events, so that a panel can read deeper or log them. */
export class LiveValues {
  /** The first and last event of the run that carried each value. */
  readonly #firstIds = new Float64Array(CAPACITY);
  readonly #lastIds = new Float64Array(CAPACITY);
  readonly #sizes = new Int32Array(CAPACITY);
  readonly #values = new Array<unknown>(CAPACITY).fill(undefined);
  readonly #large = new LargeValues();
  #newest = 0;
  #count = 0;
  #bytes = 0;

  keep(id: number, value: unknown, bytes: number): void {
    if (bytes > LARGE_BYTES && typeof value === 'object') {
      this.#large.hold(value!, bytes);
      return this.keep(id, new WeakRef(value!), BORROWED);
    }
    if (bytes > BUDGET_BYTES) return this.keep(id, undefined, BORROWED);
    const slot = (this.#newest = (this.#newest + 1) & (CAPACITY - 1));
    this.#firstIds[slot] = this.#lastIds[slot] = id;
    this.#values[slot] = value;
    if (this.#count < CAPACITY) this.#count++;
    this.#bytes += bytes - this.#sizes[slot]!;
    this.#sizes[slot] = bytes;
    while (this.#bytes > BUDGET_BYTES) this.#dropOldest();
  }

  /** Whether `value` is the one that was kept last, and the event `from` the last to carry it. If so, `id` now is. */
  passOn(value: unknown, from: number, id: number): boolean {
    const slot = this.#newest;
    if (this.#lastIds[slot] !== from || value === undefined || this.#valueAt(slot) !== value) return false;
    this.#lastIds[slot] = id;
    return true;
  }

  find(id: number): unknown {
    return this.#valueAt(
      this.#firstIds.findIndex((first, slot) => first <= id && id <= this.#lastIds[slot]!),
    );
  }

  dropBefore(id: number): void {
    while (this.#count > 0 && this.#firstIds[this.#oldest]! < id) this.#dropOldest();
  }

  get #oldest(): number {
    return (this.#newest + 1 - this.#count) & (CAPACITY - 1);
  }

  #valueAt(slot: number): unknown {
    const kept = this.#values[slot];
    return this.#sizes[slot] === BORROWED ? (kept as WeakRef<object> | undefined)?.deref() : kept;
  }

  #dropOldest(): void {
    const slot = this.#oldest;
    this.#values[slot] = undefined;
    this.#bytes -= this.#sizes[slot]!;
    this.#sizes[slot] = 0;
    this.#count--;
  }
}
