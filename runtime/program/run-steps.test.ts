import fc from 'fast-check';
import { Observable } from 'rxjs';
import { expect, test } from 'vitest';
import { element, runSteps, start, UpdateError } from './index.ts';

const search = element({
  name: 'search',
  initCmds: () => [{ type: 'LoadRecent' }],
  update: (text, msg) => {
    if (msg === 'boom') throw new Error('cannot');
    return msg === 'stop' ? { cancel: ['query'] } : { model: msg, cmds: [{ id: 'query', text }] };
  },
  subscriptions: (text) => (text ? [{ id: 'live' }] : []),
});

test('each step says what update decided', () => {
  expect(runSteps(search, '', [null, 'fox', 'stop'])).toEqual([
    {
      msg: null,
      before: '',
      model: '',
      changed: false,
      cmds: [{ type: 'LoadRecent' }],
      cancel: [],
      subs: [],
    },
    {
      msg: 'fox',
      before: '',
      model: 'fox',
      changed: true,
      cmds: [{ id: 'query', text: '' }],
      cancel: [],
      subs: [{ id: 'live' }],
    },
    {
      msg: 'stop',
      before: 'fox',
      model: 'fox',
      changed: false,
      cmds: [],
      cancel: ['query'],
      subs: [{ id: 'live' }],
    },
  ]);
});

test('a later null, or an update that throws, is an error', () => {
  expect(() => runSteps(search, '', ['fox', null])).toThrow('must come first, not at index 1');
  expect(() => runSteps(search, '', ['boom'])).toThrow(new UpdateError('boom', '', new Error('cannot')));
});

const id = fc.constantFrom('a', 'b', 'c');
const cmd = fc.record(
  { id, form: fc.constantFrom('now', 'throw', 'promise', 'stream') },
  { requiredKeys: ['form'] },
);
const msg = fc.record(
  {
    add: fc.nat(9),
    subs: fc.uniqueArray(id),
    cmds: fc.array(cmd, { maxLength: 3 }),
    cancel: fc.array(id),
    throws: fc.boolean(),
  },
  { requiredKeys: [] },
);
const action = fc.oneof(
  fc.record({ dispatch: msg }),
  fc.record({ pick: fc.nat(), outcome: fc.constantFrom('next', 'error', 'complete'), msg }),
);

const mixer = element({
  name: 'mixer',
  update(model, { add, subs = model.subs, cmds, cancel, throws }) {
    if (throws) throw new Error('update');
    return { model: add === undefined ? null : { sum: (model.sum * 31 + add) % 1e9, subs }, cmds, cancel };
  },
  subscriptions: (model) => model.subs.map((id) => ({ id })),
  errorToMsg: () => ({ add: 7 }),
});

test('any mix of messages, results, failures and cancellations agrees with runSteps, and stop() leaves nothing', () =>
  fc.assert(
    fc.asyncProperty(fc.array(action, { maxLength: 40, size: 'max' }), async (actions) => {
      const initial = { sum: 0, subs: [] };
      const [effects, processed, models] = [[], [], []];
      const stream = () =>
        new Observable((observer) => {
          effects.push({ observer, released: () => observer.closed });
        });
      const promise = (signal) =>
        new Promise((resolve, reject) => {
          let settled = false;
          const settling = (settle) => (value) => ((settled = true), settle(value));
          const observer = { next: settling(resolve), error: settling(reject), complete: settling(resolve) };
          effects.push({ observer, released: () => settled || signal.aborted });
        });
      const forms = { now: () => ({ add: 1 }), throw: () => JSON.parse('{'), promise, stream };
      const program = start(mixer, {
        model: initial,
        runCmd: ({ form }, signal) => forms[form](signal),
        runSub: stream,
        log: (event) => event.kind === 'update' && processed.push(event.msg),
      });
      program.model$.subscribe((model) => models.push(model));

      for (const { dispatch, pick, outcome, msg } of actions) {
        const effect = effects[pick % effects.length];
        const [late, count] = [effect?.released(), processed.length];
        if (dispatch) program.dispatch(dispatch);
        else effect?.observer[outcome](outcome === 'complete' ? undefined : msg);
        await Promise.resolve();
        if (late) expect(processed).toHaveLength(count);
      }
      program.stop();

      const steps = runSteps(mixer, initial, processed);
      expect(models).toEqual([initial, ...steps.filter((step) => step.changed).map((step) => step.model)]);
      expect(effects.filter((effect) => !effect.released())).toEqual([]);
    }),
    { seed: 2, numRuns: 300 },
  ));
