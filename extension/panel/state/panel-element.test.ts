import { runSteps } from 'teascope';
import { expect, test } from 'vitest';
import { initialModel, listedSources } from './model.ts';
import { panelElement } from './panel-element.ts';

const realm = (kind, url) => ({ kind, url, startedAt: 0 });
const opened = (recording, kind = 'page', url = recording) => ({
  type: 'opened',
  recording,
  realm: realm(kind, url),
});
const closed = (recording) => ({ type: 'closed', recording });
const travelled = (program, event) => ({ type: 'travelled', to: { program, event } });
const fileRead = {
  type: 'file-read',
  file: { name: 'f' },
  sources: [{ key: 'f', realm: realm('node', ''), state: 'file' }],
};
const preserve = { type: 'set', name: 'preserveLog', value: true };

const last = (...msgs) => runSteps(panelElement, initialModel({}, { state: 'connected' }), msgs).at(-1);

function stage(...msgs) {
  const { model } = last(...msgs);
  return listedSources(model)
    .map(({ key }) => (key === model.shown ? `[${key}]` : key))
    .join(' ');
}

test.each([
  ['a navigation', [opened('a'), closed('a'), opened('b')], '[b]'],
  ['a navigation told in the other order', [opened('a'), opened('b'), closed('a')], '[b]'],
  ['a navigation with the log preserved', [preserve, opened('a'), closed('a'), opened('b')], 'a [b]'],
  [
    'a page with no runtime',
    [opened('a'), closed('a'), { type: 'status', status: { state: 'no-runtime' } }],
    '',
  ],
  [
    'going back',
    [opened('a'), closed('a'), opened('b'), closed('b'), { type: 'resumed', recording: 'a' }],
    '[a]',
  ],
  ['a frame before its page', [opened('f', 'frame'), opened('a')], 'f [a]'],
  ['a frame that is removed', [opened('a'), opened('f', 'frame'), closed('f')], '[a] f'],
  ['clearing', [opened('a'), opened('f', 'frame'), closed('f'), { type: 'cleared' }], '[a]'],
  ['a navigation behind a file', [opened('a'), fileRead, closed('a'), opened('b')], '[f]'],
  ['closing that file', [opened('a'), fileRead, closed('a'), opened('b'), { type: 'file-closed' }], '[b]'],
  [
    'a reload with a worker picked',
    [
      opened('a'),
      opened('w', 'worker'),
      { type: 'picked', key: 'w' },
      closed('a'),
      closed('w'),
      opened('b'),
      opened('w2', 'worker', 'w'),
    ],
    'b [w2]',
  ],
])('what is listed and shown after %s', (_, msgs, expected) => {
  expect(stage(...msgs)).toBe(expected);
});

test('endless reloads keep a bounded number of recordings', () => {
  const reloads = Array.from({ length: 200 }, (_, i) => [opened(`p${i}`), closed(`p${i}`)]).flat();
  expect(last(...reloads).model.sources).toHaveLength(21);
  expect(last(preserve, ...reloads).model.sources).toHaveLength(50);
});

test.each([
  ['another recording is picked', { type: 'picked', key: 'w' }],
  ['a file is opened', fileRead],
  ['the log is cleared', { type: 'cleared' }],
  ['another program travels', travelled(2, 9)],
  ['a jump fails', { type: 'travel-failed', reason: 'gone' }],
  ['the panel is disposed', { type: 'disposed' }],
])('time travel ends when %s', (_, msg) => {
  const { cmds } = last(opened('a'), opened('w', 'worker'), travelled(1, 5), msg);
  expect(cmds).toContainEqual({ type: 'resume', recording: 'a', program: 1 });
});

test('time travel and the selection outlast a frame coming and going', () => {
  const selected = { type: 'selected', selection: { kind: 'event', id: 5 } };
  const { model } = last(opened('a'), selected, travelled(1, 5), opened('f', 'frame'), closed('f'));
  expect(model).toMatchObject({ travel: { program: 1, event: 5 }, cursor: 5 });
});
