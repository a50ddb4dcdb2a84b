/** Milliseconds since the recording began. It never runs back, even when fake timers come and go. */
export class Clock {
  private elapsed = 0;
  private source = performance;
  private date = Date;
  private last = performance.now();

  read(): number {
    // Looking up `performance` costs a browser more than reading it. Fake timers replace `Date` along with it.
    if (Date !== this.date) [this.date, this.source] = [Date, performance];
    const now = this.source.now();
    if (now > this.last) this.elapsed += now - this.last;
    this.last = now;
    return this.elapsed;
  }

  /** Adds time that passed on a virtual scheduler. */
  skip(ms: number): void {
    if (ms > 0 && ms < Infinity) this.elapsed += ms;
  }
}
