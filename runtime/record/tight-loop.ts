/** With fewer values than this in a tick of the clock, reading it is a small part of their cost. */
const MIN_VALUES_IN_A_TICK = 16;
const VALUES_PER_READING = 8;
/** Browsers blur their clocks, so that one which runs smoothly can still move by two ticks at once. */
const MAX_STEP = 2;

/**
 * Notices one source that sends values far faster than the clock ticks, so that they can share readings of it.
 * A fake clock stands still or jumps, and so is read for every value.
 */
export class TightLoop {
  private source = 0;
  private sinceTick = 0;
  private isTight = false;

  /** Counts a value from the Subject, subscription or program with this id. Whether it can do with the last reading. */
  sharesReading(source: number): boolean {
    if (source === this.source) return ++this.sinceTick % VALUES_PER_READING > 0 && this.isTight;
    this.source = source;
    this.sinceTick = 0;
    return (this.isTight = false);
  }

  clockMoved(ticks: number): void {
    this.isTight = ticks <= MAX_STEP && (this.isTight || this.sinceTick >= MIN_VALUES_IN_A_TICK);
    this.sinceTick = 0;
  }
}
