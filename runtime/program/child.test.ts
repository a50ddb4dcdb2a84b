import { firstValueFrom, of } from 'rxjs';
import { expect, test } from 'vitest';
import { child, element, mapResult } from './index.ts';

const field = element({
  name: 'field',
  initCmds: () => [{ type: 'Focus' }],
  update: (_, msg) => msg,
  subscriptions: () => [{ id: 'blink' }],
});

const wire = (key, extra) =>
  child()(field, {
    key,
    get: (model) => model[key],
    set: (model, value) => ({ ...model, [key]: value }),
    cmd: (cmd) => (cmd.type === 'Drop' ? null : { type: key, cmd }),
    sub: (sub) => ({ type: key, sub }),
    ...extra,
  });

test("a child's model, commands, cancellations and subs are put in the parent's terms", () => {
  const check = { id: 'check', type: 'Check' };
  expect(
    wire('email').update({ other: 1 }, { model: 'a@b', cmds: [check, { type: 'Drop' }], cancel: ['old'] }),
  ).toEqual({
    model: { other: 1, email: 'a@b' },
    cmds: [{ id: 'email/check', type: 'email', cmd: check }],
    cancel: ['email/old'],
  });
  expect(wire('email').init({}).cmds).toEqual([{ type: 'email', cmd: { type: 'Focus' } }]);
  expect(wire('email').subscriptions({})).toEqual([
    { id: 'email/blink', type: 'email', sub: { id: 'blink' } },
  ]);
});

test('no change in the child is no change in the parent', () => {
  expect(wire('email').update({}, null)).toEqual({ model: null, cmds: [], cancel: [] });
});

test('the ids of two instances cannot collide, whatever their keys', () => {
  const idOf = (key, id) => wire(key).update({}, { cmds: [{ id }] }).cmds[0].id;
  expect(idOf('a', 'b/c')).not.toBe(idOf('a/b', 'c'));
});

test("a captured command acts on the model that the child's step left, and does not run", () => {
  const capture = (cmd, model) =>
    cmd.type === 'Done' ? { model: { ...model, page: 2 }, cmds: ['save'] } : null;
  expect(wire('email', { capture }).update({}, { model: 'a@b', cmds: [{ type: 'Done' }] })).toEqual({
    model: { email: 'a@b', page: 2 },
    cmds: ['save'],
    cancel: [],
  });
});

test('mapResult wraps a message in any form, and leaves none as none', async () => {
  const wrap = (msg) => ({ wrapped: msg });
  expect([mapResult(1, wrap), mapResult(null, wrap)]).toEqual([{ wrapped: 1 }, null]);
  expect(await mapResult(Promise.resolve(2), wrap)).toEqual({ wrapped: 2 });
  expect(await firstValueFrom(mapResult(of(3), wrap))).toEqual({ wrapped: 3 });
});
