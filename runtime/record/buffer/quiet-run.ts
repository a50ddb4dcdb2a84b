/**
 * A run of events with no code between them that is meant to change a value. An action that a Subject sends to
 * twenty effects is refused by the filters of nineteen, and need not be read again for each.
 */
export class QuietRun {
  private first = 0;
  private last = 0;
  /** That of the first event. An event with an earlier cause comes after some handler has returned. */
  private cause = 0;

  /** The first event of the run that the event `id` is in or follows on from; `id` itself if there is none. */
  startFor(id: number, cause: number): number {
    const follows = id <= this.last + 1 && (cause >= this.first || cause === this.cause);
    return follows ? this.first : id;
  }

  /** Begins a run with the event `id`, whatever came before. */
  begin(id: number, cause: number): void {
    this.first = this.last = id;
    this.cause = cause;
  }

  /** The value of the event `id` goes to no code that is meant to change it. */
  add(id: number, cause: number): void {
    if (this.startFor(id, cause) === id) this.begin(id, cause);
    else this.last = id;
  }
}
