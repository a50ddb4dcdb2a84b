const BUCKETS = 1024;

/** How many subscriptions were open over time. It holds a fixed number of buckets, which widen as time passes. */
export class OpenCount {
  /** By how much the count rose or fell in each bucket. */
  readonly #steps = new Int32Array(BUCKETS);
  #bucketMs = 1 / 16;

  constructor(readonly origin: number) {}

  add(time: number, change: number): void {
    this.#reach(time);
    this.#steps[this.#bucketOf(time)]! += change;
  }

  /** Each moment at which the count changed, to the width of a bucket, with the count from then on. */
  series(): { time: number; count: number }[] {
    const points: { time: number; count: number }[] = [];
    let count = 0;
    this.#steps.forEach((step, bucket) => {
      if (step) points.push({ time: this.origin + bucket * this.#bucketMs, count: (count += step) });
    });
    return points;
  }

  #bucketOf(time: number): number {
    return Math.max(Math.floor((time - this.origin) / this.#bucketMs), 0);
  }

  #reach(time: number): void {
    const steps = this.#steps;
    while (this.#bucketOf(time) >= BUCKETS) {
      for (let i = 0; i < BUCKETS; i++) steps[i] = (steps[2 * i] ?? 0) + (steps[2 * i + 1] ?? 0);
      this.#bucketMs *= 2;
    }
  }
}
