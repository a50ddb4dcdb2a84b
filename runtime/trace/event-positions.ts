/**
 * Where each event stands in a recording. A search through the events themselves reads ten or more of them, each from
 * another part of the heap. This searches the runs of ids that have no hole, which are few.
 */
export class EventPositions {
  /** The id of each run's first event. */
  readonly #firstIds: number[] = [];
  /** The position of each run's first event, and then the number of events. */
  readonly #starts = [0];
  /** The run that was found last. A cause is nearly always in the same one as its effect. */
  #recent = 0;
  #nextId: number | undefined;

  /** Takes the id of the next event. */
  add(id: number): void {
    if (id !== this.#nextId) {
      this.#firstIds.push(id);
      this.#starts.push(this.#starts.at(-1)!);
    }
    this.#starts[this.#firstIds.length]!++;
    this.#nextId = id + 1;
  }

  /** Undefined if no event has this id. */
  of(id: number): number | undefined {
    return this.#positionIn(this.#recent, id) ?? this.#positionIn((this.#recent = this.#runFor(id)), id);
  }

  #positionIn(run: number, id: number): number | undefined {
    const offset = id - this.#firstIds[run]!;
    const position = this.#starts[run]! + offset;
    return offset >= 0 && position < this.#starts[run + 1]! ? position : undefined;
  }

  /** The last run that begins at or before `id`, or else the first. */
  #runFor(id: number): number {
    let [low, high] = [0, this.#firstIds.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.#firstIds[middle]! <= id) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
