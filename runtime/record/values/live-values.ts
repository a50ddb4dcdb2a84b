/** A power of two, so that a slot is found by a mask and not a division. */
const CAPACITY = 4096;
const BUDGET_BYTES = 8_000_000;

/** The real values of the latest events, so that a panel can read deeper or log them. */
export class LiveValues {
  /** The first and last event of the run that carried each value. */
  readonly #firstIds = new Float64Array(CAPACITY);
  readonly #lastIds = new Float64Array(CAPACITY);
  readonly #sizes = new Int32Array(CAPACITY);
  readonly #values = new Array<unknown>(CAPACITY).fill(undefined);
  #oldest = 0;
  #count = 0;
  #bytes = 0;

  keep(id: number, value: unknown, bytes: number): void {
    if (bytes > BUDGET_BYTES) {
      return this.keep(id, typeof value === 'object' && value ? new Borrowed(value) : undefined, 0);
    }
    while (this.#count === CAPACITY || this.#bytes + bytes > BUDGET_BYTES) this.#dropOldest();
    const slot = (this.#oldest + this.#count++) & (CAPACITY - 1);
    this.#firstIds[slot] = this.#lastIds[slot] = id;
    this.#values[slot] = value;
    this.#bytes += this.#sizes[slot] = bytes;
  }

  /** The value that was kept last has been passed on, in the event `id`. */
  extend(id: number): void {
    this.#lastIds[(this.#oldest + this.#count - 1) & (CAPACITY - 1)] = id;
  }

  find(id: number): { value: unknown } | undefined {
    const kept =
      this.#values[this.#firstIds.findIndex((first, slot) => first <= id && id <= this.#lastIds[slot]!)];
    const value = Borrowed.is(kept) ? kept.deref() : kept;
    return value === undefined ? undefined : { value };
  }

  dropBefore(id: number): void {
    while (this.#count > 0 && this.#firstIds[this.#oldest]! < id) this.#dropOldest();
  }

  #dropOldest(): void {
    this.#values[this.#oldest] = undefined;
    this.#bytes -= this.#sizes[this.#oldest]!;
    this.#oldest = (this.#oldest + 1) & (CAPACITY - 1);
    this.#count--;
  }
}

/** A value too large to keep: it is there for as long as the app holds it. */
class Borrowed extends WeakRef<object> {
  readonly #brand = true;

  // Unlike instanceof, this cannot trip a Proxy.
  static is(value: unknown): value is Borrowed {
    return typeof value === 'object' && value !== null && #brand in value && value.#brand;
  }
}
