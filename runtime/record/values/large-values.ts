const BUDGET_BYTES = 8_000_000;

/** Keeps the latest large objects alive, each charged once however many events carry it. */
export class LargeValues {
  /** Each with its bytes, the one that was last sent at the end. */
  private readonly held = new Map<object, number>();
  private last: object | undefined = undefined;
  private bytes = 0;

  hold(value: object, bytes: number): void {
    if (bytes > BUDGET_BYTES || (value === this.last && bytes === this.held.get(value))) return;
    this.release(value);
    this.held.set((this.last = value), bytes);
    this.bytes += bytes;
    while (this.bytes > BUDGET_BYTES) this.release(this.held.keys().next().value!);
  }

  private release(value: object): void {
    this.bytes -= this.held.get(value) ?? 0;
    this.held.delete(value);
  }
}
