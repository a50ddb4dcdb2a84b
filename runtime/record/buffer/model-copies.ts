import { deltaBetween, type Delta } from '../../trace/delta.ts';
import { sameValue, type Value } from '../../trace/value.ts';
import { MODEL } from '../values/limits.ts';
import type { Redaction } from '../values/redaction.ts';
import { Snapshot, type Memo } from '../values/snapshot.ts';
import type { KeptModel } from './chunk.ts';

/** Copies that take less than this, about 3 MB, are not worth forgetting. */
const MIN_SIZE_TO_FORGET = 1_000_000;
/** Forgetting costs one copy of the present models, so it waits until this many times their size has been copied. */
const COPIES_BETWEEN_FORGETTING = 4;

interface Taken {
  readonly copy: Value;
  readonly size: number;
}

/** One reader's copies of models. They share the parts that the models share, so a change costs by its own size. */
export class ModelCopies {
  private memo: Memo = new WeakMap();
  /** The size of all that the memo has gained. */
  private size = 0;
  /** By program. */
  private sent = new Map<number, Taken>();

  constructor(readonly redaction: Redaction) {}

  copy(model: unknown): Value {
    return this.take(model).copy;
  }

  /** The change from the last model of its program that was given here. */
  delta({ program, model, mutated }: KeptModel): Delta {
    if (mutated) this.forget();
    const before = this.sent.get(program);
    const after = this.take(model);
    this.sent.set(program, after);
    return deltaBetween(before?.copy, after.copy);
  }

  /**
   * A copy lives for as long as the buffer keeps its model, and is outside the buffer's budget. So call this when all
   * the models have been sent: it lets go of the past ones' copies, if they have come to be many.
   */
  forgetPast(running: readonly Pick<KeptModel, 'id' | 'model'>[]): void {
    const sent = this.sent;
    const presentSize = running.reduce((sum, { id }) => sum + (sent.get(id)?.size ?? 0), 0);
    if (this.size < Math.max(MIN_SIZE_TO_FORGET, COPIES_BETWEEN_FORGETTING * presentSize)) return;
    this.forget();
    this.sent = new Map();
    for (const { id, model } of running) {
      const [old, fresh] = [sent.get(id), this.take(model)];
      // The next delta applies to what was sent, and the model may have been changed in place since.
      if (old) this.sent.set(id, sameValue(old.copy, fresh.copy) ? fresh : old);
    }
  }

  private forget(): void {
    this.memo = new WeakMap();
    this.size = 0;
  }

  private take(model: unknown): Taken {
    const snapshot = new Snapshot(MODEL, this.redaction, this.memo);
    const copy = snapshot.take(model);
    this.size += snapshot.size - snapshot.shared;
    return { copy, size: snapshot.size };
  }
}
