import { runSteps } from 'teascope';
import { expect, test } from 'vitest';
import { chat, initialModel } from './chat.ts';

const steps = (...msgs) =>
  runSteps(
    chat,
    initialModel,
    msgs.map((msg) => (msg.type ? msg : { type: msg })),
  );

test('waits longer after each drop, and from the start again once it has opened', () => {
  const subs = steps('Dropped', 'Connect', 'Dropped', 'Connect', 'Opened', 'Dropped', 'Disconnect').map(
    ({ subs }) => subs,
  );
  expect(subs).toEqual([
    [{ id: 'reconnect', afterMs: 1000 }],
    [{ id: 'socket' }],
    [{ id: 'reconnect', afterMs: 2000 }],
    [{ id: 'socket' }],
    [{ id: 'socket' }],
    [{ id: 'reconnect', afterMs: 1000 }],
    [],
  ]);
});

test('keeps a draft until it is online, and sends it once', () => {
  const [, early, , sent, empty] = steps(
    { type: 'Edited', text: ' hi ' },
    'Submitted',
    'Opened',
    'Submitted',
    'Submitted',
  );
  expect(early).toMatchObject({ model: { draft: ' hi ' }, cmds: [] });
  expect(sent).toMatchObject({ model: { draft: '' }, cmds: [{ type: 'Send', text: 'hi' }] });
  expect(empty.cmds).toEqual([]);
});
