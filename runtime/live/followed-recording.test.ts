import { expect, test } from 'vitest';
import { FollowedRecording } from './followed-recording.ts';

const MEGABYTE = ['a', 'b'].map((letter) => letter.repeat(1_000_000));

test.each([
  [
    'values',
    { kind: 'subscribe', stream: 1, label: {}, parent: 0, role: 'root' },
    (text) => ({ kind: 'next', subscription: 1, value: text }),
  ],
  [
    'models',
    { kind: 'init', name: 'store', model: '' },
    (text) => ({
      kind: 'update',
      program: 1,
      origin: 'dispatch',
      changed: true,
      duration: 0,
      value: 0,
      model: text,
    }),
  ],
])('few events with large %s are dropped by their size, and counted', (_, opening, eventWith) => {
  const recording = new FollowedRecording({});
  recording.add([{ id: 1, time: 0, cause: 0, ...opening }], 0);
  const held = [];
  for (let id = 2; id <= 1000; id++) {
    recording.add([{ id, time: id, cause: 0, ...eventWith(MEGABYTE[id % 2]) }], id);
    held.push(recording.index.events.length);
  }
  expect(Math.max(...held)).toBeLessThan(305);
  expect(Math.min(...held.slice(300))).toBeGreaterThan(145);
  const { events, gaps } = recording.index;
  expect(events[0].kind).toBe(opening.kind);
  expect(events.length - 1 + gaps[0].dropped).toBe(1000);
});
