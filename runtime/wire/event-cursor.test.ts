import { expect, test } from 'vitest';
import {
  CALLED,
  CONSTANT,
  DISPATCHED,
  DOUBLE,
  double,
  doubleWords,
  EXTENDED_KINDS,
  FLAT,
  IN_COMPONENT,
  INTEGER,
  MUTATED,
  Op,
  OP_BITS,
  TABLE,
  TOKEN_BITS,
} from './batch.ts';
import { Decoder } from './decoder.ts';
import { EventCursor } from './event-cursor.ts';

const token = (kind, payload = 0) => (payload << TOKEN_BITS) | kind;
const wordsOf = (number) => ((double[0] = number), [...doubleWords]);
const TEXT = token(TABLE, 0);
const LIST = token(TABLE, 1);
/** `{text: 1.5, text: null}`: seven words. */
const VALUE = [token(FLAT, 2), 0, DOUBLE, ...wordsOf(1.5), 0, token(CONSTANT, 1)];

/** The words after the header, for each kind that does not have just an id and a value. */
const FIELDS = {
  subscribe: [
    [0, 1, 0, 0],
    [CALLED | IN_COMPONENT, 1, 0, 0, 0, 0, 1],
  ],
  complete: [[1]],
  unsubscribe: [[1]],
  gauge: [[1, 0, ...VALUE]],
  init: [[TEXT, 0]],
  update: [
    [1, 0, 1, 0, token(INTEGER, 3), 0],
    [1, 0, 1, 0, ...VALUE, MUTATED | DISPATCHED, TEXT, 0],
  ],
  gap: [[...wordsOf(5), LIST]],
  notice: [[TEXT]],
  store: [[0, TEXT, 0]],
  handled: [[1, 9]],
  'stream-left': [[1, 0, 0, 0]],
  request: [[1, 0, TEXT, TEXT, 9]],
  'request-ended': [[1, 0, 200]],
  component: [[TEXT, 0, 0]],
  destroyed: [[1]],
  interaction: [[0, TEXT]],
};

const NO_EVENTS = ['chunk', 'seek', 'skip', 'gap-model', 'extended'];
const KINDS = [...Object.keys(Op), ...EXTENDED_KINDS].filter((kind) => !NO_EVENTS.includes(kind));

test.each(KINDS)('steps over a record of kind %s as the decoder does', (kind) => {
  const header = (op) => op | (2 << OP_BITS);
  const head = kind in Op ? [header(Op[kind])] : [header(Op.extended), EXTENDED_KINDS.indexOf(kind)];
  const usual = kind.startsWith('subject-') ? [1, 0, 0, 0, ...VALUE, 0] : [1, ...VALUE];
  const records = [...(FIELDS[kind] ?? [usual]).map((fields) => [...head, ...fields]), [Op.complete, 1]];
  const start = [Op.chunk, Op.seek, ...wordsOf(10), ...wordsOf(2.5), Op['gap-model'], 1, header(Op.skip)];
  const words = new Uint32Array([...start, ...records.flat()]);

  const values = ['text', { kind: 'array', items: [] }];
  const models = Array(3).fill({ set: 0 });
  const [, ...events] = new Decoder().decode({ words, values, models, labels: [], now: 3 });
  const seen = [];
  for (const cursor = new EventCursor(words); cursor.advance();) {
    const { id, time, cause, start, end } = cursor;
    seen.push({ id, time, cause, words: [...words.subarray(start, end)] });
  }
  expect(seen).toHaveLength(records.length);
  expect(seen).toEqual(events.map(({ id, time, cause }, i) => ({ id, time, cause, words: records[i] })));
});
