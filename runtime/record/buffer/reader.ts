import { Op, type Batch } from '../../bridge/batch.ts';
import { deltaBetween, type Delta } from '../../trace/delta.ts';
import type { Value } from '../../trace/value.ts';
import { ProgramSpan } from '../programs.ts';
import type { Recorder } from '../recorder.ts';
import { MODEL, Snapshot, type Memo } from '../values/snapshot.ts';
import type { KeptModel, Page } from './page.ts';
import type { Span } from './spans.ts';
import { Tape } from './tape.ts';

/** One consumer's place in a recording. It starts at the oldest event kept, and reports what it missed as a gap. */
export class Reader {
  readonly #recorder: Recorder;
  /** The page being read, and how much of each of its lists has been. */
  #ordinal: number;
  #read = { words: 0, values: 0, models: 0 };
  /** The id after the last one read. */
  #nextId: number;
  #labelsRead = 0;
  /** Pages that stand in for dropped ones, to be read first. */
  #bridge: Page[] = [];
  readonly #sent = new Map<number, Value>();
  #memo: Memo = new WeakMap();

  constructor(recorder: Recorder, from = { ordinal: 0, firstId: recorder.firstId }) {
    this.#recorder = recorder;
    this.#ordinal = from.ordinal;
    this.#nextId = from.firstId + 1;
  }

  /** The next batch, of at most one page; undefined when there is nothing new. Use it at once: its words are not a copy. */
  read(): Batch | undefined {
    const { pages, labels } = this.#recorder.tape;
    const oldest = pages[0]!;
    if (this.#bridge.length === 0 && this.#ordinal < oldest.ordinal) this.#skipTo(oldest);
    const bridging = this.#bridge.shift();
    if (bridging) return this.#batch(bridging, { words: 0, values: 0, models: 0 });

    let page = pages[this.#ordinal - oldest.ordinal]!;
    if (this.#read.words === page.length && page !== pages.at(-1))
      this.#turnTo((page = pages[++this.#ordinal - oldest.ordinal]!));
    if (this.#read.words === page.length && this.#labelsRead === labels.changes.length) return undefined;
    const batch = this.#batch(page, this.#read);
    this.#read = { words: page.length, values: page.values.length, models: page.models.length };
    this.#nextId = page.nextId;
    return batch;
  }

  #turnTo(page: Page): void {
    this.#ordinal = page.ordinal;
    this.#nextId = page.firstId + 1;
    this.#read = { words: 0, values: 0, models: 0 };
  }

  #batch(page: Page, from: { words: number; values: number; models: number }): Batch {
    const { changes } = this.#recorder.tape.labels;
    const labels = changes.slice(this.#labelsRead);
    this.#labelsRead = changes.length;
    return {
      words: page.words.subarray(from.words, page.length),
      values: page.values.slice(from.values),
      models: page.models.slice(from.models).map((kept) => this.#delta(kept)),
      labels,
      now: this.#recorder.clock.read(),
    };
  }

  #delta({ program, model, mutated }: KeptModel): Delta {
    if (mutated) this.#memo = new WeakMap();
    const value = new Snapshot(MODEL, this.#recorder.tape.redaction, this.#memo).take(model);
    const delta = deltaBetween(this.#sent.get(program), value);
    this.#sent.set(program, value);
    return delta;
  }

  /** Writes what stands in for the dropped pages: the openings of what outlived them, then the gap. */
  #skipTo(oldest: Page): void {
    const { tape, open, lasting } = this.#recorder;
    const outlived = [...open, ...lasting, ...tape.pages.flatMap((page) => page.closed)].filter(
      (span) => span.id < oldest.firstId,
    );
    const unseen = new Set<Span>();
    for (const first of outlived) {
      for (
        let span: Span | undefined = first;
        span && span.id >= this.#nextId && !unseen.has(span);
        span = span.parent
      ) {
        unseen.add(span);
      }
    }
    const reservedIds = oldest.ordinal - this.#ordinal - 1;
    const dropped = oldest.firstId - this.#nextId - reservedIds - unseen.size;

    const bridge = new Tape(this.#nextId - 1, tape.labels, tape.redaction, Infinity);
    for (const span of [...unseen].sort((a, b) => a.id - b.id)) {
      bridge.seek(span.time, span.id);
      span.write(bridge);
      bridge.page.commit();
    }
    if (dropped > 0) this.#writeGap(bridge, oldest, outlived, dropped);
    this.#bridge = bridge.pages;
    this.#turnTo(oldest);
  }

  #writeGap(bridge: Tape, oldest: Page, outlived: readonly Span[], dropped: number): void {
    const firstSteps = new Map<number, KeptModel>();
    for (const page of this.#recorder.tape.pages) {
      for (const kept of page.models) if (!firstSteps.has(kept.program)) firstSteps.set(kept.program, kept);
    }
    for (const span of outlived) {
      if (!(span instanceof ProgramSpan)) continue;
      const step = firstSteps.get(span.id);
      bridge.seek(oldest.time, oldest.firstId);
      const page = bridge.begin(Op['gap-model'], 0);
      page.word(span.id);
      page.commitAside();
      page.models.push({ id: oldest.firstId, program: span.id, model: step ? step.before : span.model });
    }
    bridge.seek(oldest.time, oldest.firstId);
    const page = bridge.begin(Op.gap, 0);
    page.double(dropped);
    page.recorded({ kind: 'array', items: outlived.map((span) => span.id) });
    page.commit();
  }
}
