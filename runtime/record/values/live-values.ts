import { DependentRef } from './dependent-ref.ts';
import { LargeValues } from './large-values.ts';

/** An object of more bytes is kept apart, so that it cannot displace the many small ones. */
const LARGE_BYTES = 24_000;
/** A power of two, so that a slot is found by a mask and not a division. */
const CAPACITY = 4096;
const BUDGET_BYTES = 8_000_000;

type Ref = Pick<DependentRef, 'deref'>;

/** What keeping a value takes. It is made once for a copy, since a store's state is sent to hundreds of subscribers. */
export interface Keeping {
  /** A guess at what the value keeps alive. */
  readonly bytes: number;
  /** What stands in place of the value, if that must not keep it alive. */
  readonly ref: Ref | undefined;
}

export const WEIGHTLESS: Keeping = { bytes: 0, ref: undefined };

/**
 * `nodes` are the DOM nodes in the value. It is kept no longer than they live without it: through its target, a
 * click would keep the whole of a view that has left the page.
 */
export function keepingOf(value: unknown, bytes: number, nodes?: readonly object[]): Keeping {
  if (bytes > LARGE_BYTES && typeof value === 'object')
    return { bytes: nodes ? Infinity : bytes, ref: new WeakRef(value!) };
  return { bytes, ref: nodes && new DependentRef(value, nodes) };
}

/** The real values of the latest events, so that a panel can read deeper or log them. */
export class LiveValues {
  /** The first and last event of the run that carried each value. */
  private readonly firstIds = new Float64Array(CAPACITY);
  private readonly lastIds = new Float64Array(CAPACITY);
  private readonly sizes = new Int32Array(CAPACITY);
  private readonly values = new Array<unknown>(CAPACITY).fill(undefined);
  /** 1 where a `Ref` stands in place of the value. */
  private readonly isRef = new Uint8Array(CAPACITY);
  private readonly large = new LargeValues();
  private newest = 0;
  private count = 0;
  private bytes = 0;

  keep(id: number, value: unknown, { bytes, ref }: Keeping): void {
    if (!ref) return bytes > BUDGET_BYTES ? this.add(id, undefined, 0, 0) : this.add(id, value, bytes, 0);
    if (bytes > LARGE_BYTES) this.large.hold(value as object, bytes);
    this.add(id, ref, bytes > LARGE_BYTES ? 0 : bytes, 1);
  }

  /** Whether `value` is the one that was kept last, and the event `from` the last to carry it. If so, `id` now is. */
  passOn(value: unknown, from: number, id: number): boolean {
    const slot = this.newest;
    if (this.lastIds[slot] !== from || value === undefined || this.valueAt(slot) !== value) return false;
    this.lastIds[slot] = id;
    return true;
  }

  find(id: number): unknown {
    return this.valueAt(this.firstIds.findIndex((first, slot) => first <= id && id <= this.lastIds[slot]!));
  }

  dropBefore(id: number): void {
    while (this.count > 0 && this.firstIds[this.oldest]! < id) this.dropOldest();
  }

  private get oldest(): number {
    return (this.newest + 1 - this.count) & (CAPACITY - 1);
  }

  private add(id: number, kept: unknown, bytes: number, isRef: 0 | 1): void {
    const slot = (this.newest = (this.newest + 1) & (CAPACITY - 1));
    this.firstIds[slot] = this.lastIds[slot] = id;
    this.values[slot] = kept;
    this.isRef[slot] = isRef;
    if (this.count < CAPACITY) this.count++;
    this.bytes += bytes - this.sizes[slot]!;
    this.sizes[slot] = bytes;
    while (this.bytes > BUDGET_BYTES) this.dropOldest();
  }

  private valueAt(slot: number): unknown {
    const kept = this.values[slot];
    return this.isRef[slot] ? (kept as Ref | undefined)?.deref() : kept;
  }

  private dropOldest(): void {
    const slot = this.oldest;
    this.values[slot] = undefined;
    this.bytes -= this.sizes[slot]!;
    this.sizes[slot] = 0;
    this.count--;
  }
}
