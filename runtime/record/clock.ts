/** Milliseconds since the recording began. It never runs back, even when fake timers come and go. */
export class Clock {
  #elapsed = 0;
  #last = performance.now();

  read(): number {
    const now = performance.now();
    if (now > this.#last) this.#elapsed += now - this.#last;
    this.#last = now;
    return this.#elapsed;
  }

  /** Adds time that passed on a virtual scheduler. */
  skip(ms: number): void {
    if (ms > 0 && ms < Infinity) this.#elapsed += ms;
  }
}
