/** The strip beside each stream shows this much time, in slots of this length. */
export const STRIP_MS = 20_000;
export const SLOT_MS = 1000;
const RATE_MS = 5000;

/** What happened to a stream in one slot of time. */
export interface Slot {
  /** The time, in slots. */
  readonly at: number;
  values: number;
  ending: 'error' | 'complete' | undefined;
}

/** The last seconds in which a stream did anything. Its size does not grow with the recording. */
export class Activity {
  readonly slots: Slot[] = [];

  /** The slot for something that happens at `time`, which never runs backwards. */
  slotAt(time: number): Slot {
    const at = Math.floor(time / SLOT_MS);
    const last = this.slots.at(-1);
    if (last && last.at >= at) return last;
    while (this.slots.length > 0 && this.slots[0]!.at < at - STRIP_MS / SLOT_MS) this.slots.shift();
    const slot: Slot = { at, values: 0, ending: undefined };
    this.slots.push(slot);
    return slot;
  }

  /**
   * Values a second, over the few seconds up to `now`. The slot under way counts only if it raises the rate: a burst then
   * shows at once, and a steady stream's rate does not swing within each second.
   */
  rate(now: number): number {
    const present = Math.floor(now / SLOT_MS);
    const first = Math.max(present - RATE_MS / SLOT_MS, 0);
    return Math.max(this.#rateIn(first, present), this.#rateIn(first, present + 1));
  }

  #rateIn(first: number, end: number): number {
    const values = this.slots.reduce(
      (sum, { at, values }) => sum + (at >= first && at < end ? values : 0),
      0,
    );
    return values && (values * 1000) / ((end - first) * SLOT_MS);
  }
}
