import { expect, test } from 'vitest';
import { RecordingIndex } from '../../../runtime/trace/recording-index.ts';
import { createFilter } from '../state/filter.ts';
import { MessageLog } from './message-log.ts';

/** One message for each letter: capitals are dispatched, and small letters come from a sub. */
function logOf(letters, muted = []) {
  const index = RecordingIndex.of({
    events: [{ id: 1, time: 0, kind: 'init', name: 'app', model: 0 }],
    now: 0,
  });
  const log = new MessageLog(
    index,
    createFilter({ text: '' }, false, () => index),
    muted,
  );
  [...letters].forEach((value, i) => {
    const origin = value === value.toUpperCase() ? 'dispatch' : 'sub';
    index.add([{ id: i + 2, time: 0, kind: 'update', program: 1, value, origin, model: i }], 0);
    log.catchUp(Infinity);
  });
  return log;
}

const lines = (log) =>
  Array.from({ length: log.count - 1 }, (_, i) => log.line(i + 1))
    .map(({ event, fold }) =>
      fold ? `${[...fold.types.values()].join('')}×${fold.events.length}` : event.value,
    )
    .join(' ');

test.each([
  ['AAAA', 'A A A A'],
  ['AAAAA', 'A×5'],
  ['tttttttBttttt', 't×7 B t×5'],
  ['tftftftftftftfB', 'tf×14 B'],
  ['tftftfxtftftf', 't f t f t f x t f t f t f'],
  ['ABABABABABAB', 'A B A B A B A B A B A B'],
])('%s is listed as %s', (letters, expected) => {
  expect(lines(logOf(letters))).toBe(expected);
});

test('muted messages are counted, and do not break a fold', () => {
  const log = logOf('ttxttxtt', ['x']);
  expect([lines(log), log.hidden]).toEqual(['t×6', 2]);
});

test('every message is found on its own line once the folds are open', () => {
  const log = logOf('AtttttBuuuuuC');
  expect([3, 7, 8, 14].map((id) => log.find(id))).toEqual([2, 2, 3, 5]);
  log.setOpen(log.foldOf(10), true);
  expect([log.firstOnLine(6), log.firstOnLine(11)]).toEqual([3, 11]);
  log.setOpen(log.foldOf(4), true);
  expect(lines(log)).toBe('A t×5 t t t t t B u×5 u u u u u C');
  for (let id = 1; id <= 14; id++)
    expect(log.line(log.find(id))).toMatchObject({ event: { id }, nested: expect.any(Boolean) });
});
