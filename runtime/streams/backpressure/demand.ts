/** How many values a consumer has asked for and not yet had. */
export class Demand {
  #wanted = 0;
  #ended = false;
  #serving = false;
  #step: (() => boolean) | undefined;

  /** Whether nothing is wanted now, and nothing will be. */
  get exhausted(): boolean {
    return this.#ended && this.#wanted === 0;
  }

  request(count: number): void {
    this.#wanted += count;
    this.serve();
  }

  /** Says that there will be no more requests. */
  end(): void {
    this.#ended = true;
    this.serve();
  }

  /** For the producer: claims the right to send one value, if one is wanted. */
  take(): boolean {
    return this.#wanted > 0 && this.#wanted-- > 0;
  }

  /** For the producer: `step` sends at most one value, and says whether it did. */
  serveWith(step: () => boolean): void {
    this.#step = step;
    this.serve();
  }

  /** Steps for as long as that sends values. A request made meanwhile joins this loop: the stack stays flat. */
  serve(): void {
    if (this.#serving) return;
    this.#serving = true;
    try {
      while (this.#step?.());
    } finally {
      this.#serving = false;
    }
  }
}
