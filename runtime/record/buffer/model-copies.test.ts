import { expect, onTestFinished, test } from 'vitest';
import { sandbox, start } from '../../program/index.ts';
import { applyDelta } from '../../trace/apply-delta.ts';
import { field } from '../../trace/value.ts';
import { leaseRecorder } from '../shared-recorder.ts';
import { Reader } from './reader.ts';

const rowsOf = (page) =>
  Array.from({ length: 300 }, (_, id) => ({ id, text: `row ${id} of page ${page}`.padEnd(300) }));

/** A program that takes each message for its model, and a reader that keeps up with it. */
function followed(first) {
  const { recorder, release } = leaseRecorder({ bufferMegabytes: 100 });
  onTestFinished(release);
  const program = start(sandbox({ name: 'pages', update: (_, msg) => msg() }), { model: first });
  onTestFinished(() => program.stop());
  const reader = new Reader(recorder);
  const deltas = () => {
    const batch = reader.read();
    return batch ? [...batch.models, ...deltas()] : [];
  };
  return { deltas, set: (model) => program.dispatch(() => model) };
}

test('a reader lets go of its copies of past models, which the app and the buffer still hold', async () => {
  const pages = Array.from({ length: 30 }, (_, page) => rowsOf(page));
  const { deltas, set } = followed({});
  deltas();
  const copies = pages.map((rows, page) => {
    set({ [`page${page}`]: rows });
    return new WeakRef(deltas()[0].splice.items[0]);
  });
  await expect.poll(() => (globalThis.gc(), copies.filter((copy) => copy.deref()).length)).toBeLessThan(10);
  expect(pages).toHaveLength(30);
});

test('a list that gains a row is still sent as that row', () => {
  let log = [{ page: -1 }];
  const { deltas, set } = followed({ log, rows: null });
  deltas();
  for (let page = 0; page < 30; page++) {
    set({ log: (log = [...log, { page }]), rows: rowsOf(page) });
    const [[, { splice }]] = deltas()[0].edit;
    expect(splice).toMatchObject({ start: page + 1, remove: 0, items: [{ items: [page] }] });
  }
});

test('the deltas still add up when a part was changed in place, too deep to be noticed', () => {
  const deep = new Array(40).fill(0).map((_, id) => ({ id }));
  const { deltas, set } = followed({ deep, rows: null });
  const after = (before) => deltas().reduce((model, delta) => applyDelta(model, delta), before);
  let model = after(undefined);
  deep[39].added = true;
  for (let page = 0; page < 30; page++) {
    set({ deep, rows: rowsOf(page) });
    model = after(model);
  }
  expect(field(field(model, 'deep').items[39], 'added')).toBe(true);
  expect(field(field(model, 'rows').items[299], 'text').trim()).toBe('row 299 of page 29');
});
