import { expect, onTestFinished, test, vi } from 'vitest';
import { element, start } from '../program/index.ts';
import { applyDelta } from '../trace/apply-delta.ts';
import { answer } from './answer.ts';
import { recorded } from './fixtures/recorded.ts';
import * as rx from './rxjs.ts';
import { runningRecorder } from './shared-recorder.ts';

const ask = (request) => answer(runningRecorder(), request);

function summing() {
  const index = recorded();
  const runCmd = vi.fn();
  const update = (sum, { add }) => ({ model: sum + add, cmds: ['save'] });
  const program = start(element({ name: 'sum', update }), { model: 0, runCmd });
  for (const add of [1, 10, 100]) program.dispatch({ add });
  const [{ id, steps }] = index().programs.values();
  return { program, runCmd, id, events: steps.map(({ event }) => event.id) };
}

test('inspect reads further pages of a value as it is now, and never a redacted part', () => {
  const index = recorded();
  const value = { list: Array.from({ length: 250 }, (_, i) => i), token: { inside: 1 } };
  rx.of(value).subscribe();
  value.list[200] = 'changed';
  const ref = { event: index().roots[0].values[0].id, of: 'value' };
  const page = ask({ type: 'inspect', ref: { ...ref, path: [0] }, start: 200 });
  expect([page.items[0], page.items.length, page.more]).toEqual(['changed', 50, undefined]);
  expect(() => ask({ type: 'inspect', ref: { ...ref, path: [1, 0] }, start: 0 })).toThrow('redacted');
  expect(() => ask({ type: 'inspect', ref: { ...ref, event: 1e9, path: [] }, start: 0 })).toThrow(
    'no longer keeps',
  );
});

test('log hands the console the real object', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const index = recorded();
  const value = { a: 1 };
  rx.of(value).pipe(rx.take(1)).subscribe();
  ask({ type: 'log', ref: { event: index().roots[0].values[0].id, of: 'value', path: [] } });
  expect(log.mock.calls[0][1]).toBe(value);
});

test('travel shows a past model, runs no effect again, and loses no message', () => {
  const { program, runCmd, id, events } = summing();
  const shown = [];
  program.model$.subscribe((model) => shown.push(model));
  ask({ type: 'travel', program: id, event: id });
  ask({ type: 'travel', program: id, event: events[0] });
  ask({ type: 'dispatch', program: id, json: '{"add": 1000}' });
  expect(program.model).toBe(1);
  ask({ type: 'travel', program: id, event: 0 });
  expect([shown, runCmd.mock.calls.length]).toEqual([[111, 0, 1, 1111], 4]);
});

test('preview replays update without a message, and leaves the program alone', () => {
  const { program, runCmd, id, events } = summing();
  let model;
  const steps = ask({ type: 'preview', program: id, skip: [events[1]] });
  expect(steps.map((step) => (model = applyDelta(model, step.model)))).toEqual([1, 101]);
  expect([program.model, runCmd.mock.calls.length]).toEqual([111, 3]);
});
