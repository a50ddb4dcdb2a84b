import * as v from 'valibot';
import type { Delta } from '../trace/delta.ts';
import type { TraceEvent } from '../trace/events.ts';
import { labelSchema } from '../trace/label-schema.ts';
import { isCount, isValue } from '../trace/value-check.ts';
import { Decoder } from './decoder.ts';
import { splitHead } from './protocol.ts';
import { ValueRestorer } from './short-values.ts';
import { malformed } from './word-reader.ts';
import { textToWords } from './word-text.ts';

const tablesSchema = v.object({
  values: v.custom<unknown[]>(Array.isArray),
  // Each delta is checked as it is applied.
  models: v.custom<Delta[]>(Array.isArray),
  labels: v.array(v.tuple([v.custom<number>((id) => isCount(id) && id > 0), labelSchema])),
  now: v.pipe(v.number(), v.finite()),
  more: v.optional(v.boolean(), false),
});

interface DecodedBatch {
  readonly events: TraceEvent[];
  readonly now: number;
  readonly more: boolean;
  /** How many events the recorder left out of it that no event stands for. */
  readonly skipped: number;
}

/** Checks and decodes the packed batches of one reader, in order. Once it has thrown it is of no use. */
export function batchDecoder(): (text: string) => DecodedBatch {
  const decoder = new Decoder();
  const restorer = new ValueRestorer();
  return (text) => {
    const [head, body] = splitHead(text);
    const tables = v.safeParse(tablesSchema, head, { abortEarly: true });
    if (!tables.success) throw malformed(`bad ${v.getDotPath(tables.issues[0]) ?? 'tables'}`);
    const values = tables.output.values.map((value) => restorer.value(value));
    if (!values.every((item) => isValue(item))) throw malformed('bad values');
    for (const delta of tables.output.models) restorer.delta(delta);
    const words = textToWords(body);
    if (!words) throw malformed('its words are garbled');
    const skippedBefore = decoder.skipped;
    const events = decoder.decode({ ...tables.output, values, words });
    const { now, more } = tables.output;
    return { events, now, more, skipped: decoder.skipped - skippedBefore };
  };
}
