import type { Probe } from './probe.ts';

interface Letter {
  readonly job: () => void;
  readonly cause: number;
  next: Letter | undefined;
}

/** Runs jobs one at a time, in order, on a flat stack: one posted during another waits its turn. */
export class Mailbox {
  probe: Probe | undefined;
  /** Whether the running job found the mailbox idle. */
  fresh = false;
  #last: Letter | undefined;
  #closed = false;

  /** The job runs under the cause that is current now, or else under `fallbackCause`. */
  post(job: () => void, fallbackCause = 0): void {
    if (this.#closed) return;
    const outer = this.probe?.cause ?? 0;
    let letter: Letter | undefined = { job, cause: outer || fallbackCause, next: undefined };
    if (this.#last) {
      this.#last = this.#last.next = letter;
      return;
    }
    this.#last = letter;
    this.fresh = true;
    try {
      for (; letter && !this.#closed; letter = letter.next) {
        if (this.probe) this.probe.cause = letter.cause;
        letter.job();
        this.fresh = false;
      }
    } finally {
      this.#last = undefined;
      if (this.probe) this.probe.cause = outer;
    }
  }

  close(): void {
    this.#closed = true;
  }
}
