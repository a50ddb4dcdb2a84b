import { Reader } from '../record/buffer/reader.ts';
import type { Recorder } from '../record/recorder.ts';
import type { Delta } from '../trace/delta.ts';
import type { Batch } from '../wire/batch.ts';
import { withHead } from '../wire/protocol.ts';
import { ValueShortener } from '../wire/short-values.ts';
import { wordsToText } from '../wire/word-text.ts';

/**
 * Gives the next batch as text. With nothing new: undefined, or if asked an empty batch that tells the time.
 * With a `deadline` by the recorder's clock, old events may be left for a later call, which also gives undefined.
 */
export type ReadPacked = (evenIfEmpty?: boolean, deadline?: number) => string | undefined;

export interface ReadOptions {
  /** Gives `null` for each model. Models are still read, since what is secret in one is hidden everywhere else. */
  readonly withoutModels?: boolean;
  /** For work that is only worth doing while somebody reads. */
  readonly beforeRead?: ((recorder: Recorder) => void) | undefined;
}

const NO_MODEL: Delta = { set: null };

export function packedReader(
  recorder: Recorder,
  { withoutModels, beforeRead }: ReadOptions = {},
): ReadPacked {
  const reader = new Reader(recorder);
  const shortener = new ValueShortener();
  return (evenIfEmpty, deadline) => {
    beforeRead?.(recorder);
    if (deadline !== undefined && !reader.prepare(deadline)) return undefined;
    const batch = reader.read();
    if (batch)
      return pack(withoutModels ? { ...batch, models: batch.models.map(() => NO_MODEL) } : batch, shortener);
    if (!evenIfEmpty) return undefined;
    return pack(
      { words: new Uint32Array(), values: [], models: [], labels: [], now: recorder.clock.read() },
      shortener,
    );
  };
}

function pack({ words, values, models, labels, now, more }: Batch, shortener: ValueShortener): string {
  const tables = {
    values: values.map((value) => shortener.value(value)),
    models: models.map((delta) => shortener.delta(delta)),
    labels,
    now,
    more,
  };
  return withHead(tables, wordsToText(words));
}
