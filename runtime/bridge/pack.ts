import { Reader } from '../record/buffer/reader.ts';
import type { Recorder } from '../record/recorder.ts';
import type { Batch } from '../wire/batch.ts';
import { withHead } from '../wire/protocol.ts';
import { RepeatWriter } from '../wire/repeated-values.ts';
import { wordsToText } from '../wire/word-text.ts';

/** Gives the next batch as text. With nothing new: undefined, or if asked an empty batch that tells the time. */
export type ReadPacked = (evenIfEmpty?: boolean) => string | undefined;

export function packedReader(recorder: Recorder, beforeRead?: (recorder: Recorder) => void): ReadPacked {
  const reader = new Reader(recorder);
  const repeats = new RepeatWriter();
  const pack = ({ words, values, ...tables }: Batch): string =>
    withHead({ values: repeats.shorten(values), ...tables }, wordsToText(words));
  return (evenIfEmpty) => {
    beforeRead?.(recorder);
    const batch = reader.read();
    if (batch) return pack(batch);
    if (!evenIfEmpty) return undefined;
    return pack({ words: new Uint32Array(), values: [], models: [], labels: [], now: recorder.clock.read() });
  };
}
