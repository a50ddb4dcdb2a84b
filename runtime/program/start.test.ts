import { EMPTY, NEVER, Observable, of, Subject, throwError } from 'rxjs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { until } from '../fixtures/time.ts';
import { CmdError, element, sandbox, start, SubError, UpdateError } from './index.ts';

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

/** An element whose messages say what `update` returns, and whose model lists the names of the messages so far. */
const scripted = (parts = {}) =>
  element({
    name: 'scripted',
    update: (model, msg) => {
      if (msg.throws) throw msg.throws;
      return { model: [...model, msg.name], cmds: msg.cmds, cancel: msg.cancel };
    },
    ...parts,
  });
const runCmd = (cmd, signal) => cmd.run(signal);
const failed = (error) => ({ name: error.name });

function watch(program) {
  const seen = { models: [], error: undefined, completed: false };
  program.model$.subscribe({
    next: (model) => seen.models.push(model),
    error: (error) => (seen.error = error),
    complete: () => (seen.completed = true),
  });
  return seen;
}

describe('steps', () => {
  const counter = sandbox({ name: 'counter', update: (count, by) => (by === 0 ? null : count + by) });

  test('model$ starts with the current model, emits a falsy one, and is silent for null', () => {
    const program = start(counter, { model: 1 });
    const seen = watch(program);
    [-1, 0, 2].forEach(program.dispatch);
    expect(seen.models).toEqual([1, 0, 2]);
    expect(watch(program).models).toEqual([2]);
  });

  test('a message dispatched on the first model waits until that model has been handled', () => {
    const program = start(counter, { model: 0 });
    const drawn = [];
    program.model$.subscribe((count) => {
      if (count === 0) program.dispatch(1);
      drawn.push(count);
    });
    expect([drawn, program.model]).toEqual([[0, 1], 1]);
  });

  test('one who subscribes during a step gets the model at once', () => {
    const program = start(counter, { model: 0 });
    let atOnce;
    program.model$.subscribe((count) => count === 1 && (atOnce = [...watch(program).models]));
    program.dispatch(1);
    expect(atOnce).toEqual([1]);
  });

  test.each([
    ['message', (sub$) => sub$.next('late')],
    ['failure', (sub$) => sub$.error(new Error('late'))],
  ])("a sub's waiting %s is dropped if the sub is stopped first, even if its id has returned", (_, send) => {
    const heard = [];
    const streams = [];
    const program = start(
      element({
        name: 'toggle',
        update: (_, msg) => (heard.push(msg), { model: msg }),
        subscriptions: (model) => (model === 'off' ? [] : [{ id: 'sub' }]),
        errorToMsg: () => 'failed',
      }),
      { model: 'on', runSub: () => streams[streams.push(new Subject()) - 1] },
    );
    program.model$.subscribe((model) => {
      if (model !== 'go') return;
      ['off', 'on'].forEach(program.dispatch);
      send(streams[0]);
    });
    program.dispatch('go');
    expect(heard).toEqual(['go', 'off', 'on']);
  });

  test('a message dispatched during a step waits, so every subscriber sees the same order', () => {
    const program = start(counter, { model: 0 });
    program.model$.subscribe((count) => count === 1 && program.dispatch(10));
    const seen = watch(program);
    program.dispatch(1);
    expect(seen.models).toEqual([0, 1, 11]);
  });

  test('a step emits, cancels, starts commands, stops subs, then starts subs', () => {
    const order = [];
    const noted = (name) =>
      new Observable(() => {
        order.push(`start ${name}`);
        return () => order.push(`stop ${name}`);
      });
    const program = start(
      scripted({
        initCmds: () => [{ id: 'old', run: () => noted('old') }],
        subscriptions: (model) => [{ id: `sub${model.length}` }],
      }),
      { model: [], runCmd, runSub: (sub) => noted(sub.id) },
    );
    program.model$.subscribe(() => order.push('emit'));
    order.length = 0;
    program.dispatch({ name: 'go', cancel: ['old'], cmds: [{ run: () => noted('new') }] });
    expect(order).toEqual(['emit', 'stop old', 'start new', 'stop sub0', 'start sub1']);
  });

  test('the stack stays flat over a million synchronous commands', () => {
    const update = (count) => ({ model: count + 1, cmds: count < 999_999 ? ['again'] : [] });
    const program = start(element({ name: 'chain', update }), { model: 0, runCmd: (cmd) => cmd });
    program.dispatch('go');
    expect(program.model).toBe(1_000_000);
  });

  test('msg$ feeds the program until it stops', () => {
    const msg$ = new Subject();
    const program = start(counter, { model: 0, msg$ });
    const seen = watch(program);
    msg$.next(2);
    program.stop();
    program.dispatch(5);
    expect([seen.models, seen.completed, msg$.observed]).toEqual([[0, 2], true, false]);
  });

  test('stop() in the middle of a step starts nothing more', () => {
    const run = vi.fn();
    const program = start(scripted({ subscriptions: (model) => model.map((id) => ({ id })) }), {
      model: [],
      runCmd,
      runSub: run,
    });
    program.model$.subscribe((model) => model.length && program.stop());
    program.dispatch({ name: 'a', cmds: [{ run }] });
    expect(run).not.toHaveBeenCalled();
  });
});

describe('commands', () => {
  test.each([
    ['a message', () => ({ name: 'done' }), ['done']],
    ['null', () => null, []],
    ['a promise', async () => ({ name: 'done' }), ['done']],
    ['a promise of nothing', async () => {}, []],
    ['the first value of a stream', () => of({ name: 'done' }, { name: 'extra' }), ['done']],
    ['an empty stream', () => EMPTY, []],
    ['a throw', () => JSON.parse('{'), ['CmdError']],
    ['a rejection', () => Promise.reject(new Error('no')), ['CmdError']],
    ['a stream that errors', () => throwError(() => new Error('no')), ['CmdError']],
  ])('may end in %s', async (_, run, expected) => {
    const events = [];
    const program = start(scripted({ initCmds: () => [{ run }], errorToMsg: failed }), {
      model: [],
      runCmd,
      log: (event) => events.push(event.kind),
    });
    await until(() => expect(events.filter((kind) => /resolved|failed/.test(kind))).toHaveLength(1));
    expect(program.model).toEqual(expected);
  });

  test('an endless synchronous stream is stopped at its first value', () => {
    const endless = new Observable((subscriber) => {
      while (!subscriber.closed) subscriber.next({ name: 'value' });
    });
    const program = start(scripted({ initCmds: () => [{ run: () => endless }] }), { model: [], runCmd });
    expect(program.model).toEqual(['value']);
  });

  test('one with an id replaces its namesake, whose signal is aborted and whose result is dropped', async () => {
    const calls = [];
    const query = { id: 'query', run: (signal) => new Promise((resolve) => calls.push({ signal, resolve })) };
    const program = start(scripted(), { model: [], runCmd });
    program.dispatch({ name: 'a', cmds: [query] });
    program.dispatch({ name: 'b', cmds: [query] });
    calls.forEach(({ resolve }, i) => resolve({ name: `result${i}` }));
    await until(() => expect(program.model).toEqual(['a', 'b', 'result1']));
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  });

  test('a cancel that is ahead in the queue drops a result that is already there', () => {
    const cmds = [
      { run: () => ({ name: 'cancel', cancel: ['x'] }) },
      { id: 'x', run: () => ({ name: 'stale' }) },
    ];
    expect(start(scripted({ initCmds: () => cmds }), { model: [], runCmd }).model).toEqual(['cancel']);
  });

  test('they run although update gave no model', () => {
    const run = vi.fn();
    const program = start(element({ name: 'e', update: () => ({ cmds: [{ run }] }) }), { model: 1, runCmd });
    const seen = watch(program);
    program.dispatch('go');
    expect([run.mock.calls.length, seen.models]).toEqual([1, [1]]);
  });

  test('a teardown that throws does not keep the others from running', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const other = new Subject();
    const throwing = new Observable(() => () => JSON.parse('{'));
    start(scripted({ initCmds: () => [{ run: () => throwing }, { run: () => other }] }), {
      model: [],
      runCmd,
    }).stop();
    expect([other.observed, console.error.mock.calls.length]).toEqual([false, 1]);
  });
});

describe('subs', () => {
  const wanting = (parts) =>
    element({
      name: 'subs',
      update: (_, msg) => ({ model: msg.want }),
      subscriptions: (subs) => subs,
      ...parts,
    });

  test('are matched by id alone, and one that ended restarts only after its id has left', () => {
    const runSub = vi.fn(() => EMPTY);
    const program = start(wanting(), { model: [{ id: 'a', n: 1 }], runSub });
    program.dispatch({ want: [{ id: 'a', n: 2 }] });
    program.dispatch({ want: [] });
    program.dispatch({ want: [{ id: 'a', n: 3 }] });
    expect(runSub.mock.calls.map(([sub]) => sub.n)).toEqual([1, 3]);
  });

  test('see the current model, and only later messages', () => {
    const seen = [];
    const runSub = (_, { model$, msg$ }) => {
      model$.subscribe((model) => seen.push(model.length));
      msg$.subscribe((msg) => seen.push(msg.name));
      return NEVER;
    };
    const program = start(wanting(), { model: [], runSub });
    program.dispatch({ name: 'first', want: [{ id: 'a' }] });
    program.dispatch({ name: 'second' });
    expect(seen).toEqual([1, 'second']);
  });

  test('a duplicate id is an error that names it', () => {
    const program = start(wanting(), { model: [], runSub: () => NEVER });
    const seen = watch(program);
    program.dispatch({ want: [{ id: 'tick' }, { id: 'tick' }] });
    expect(seen.error).toBeInstanceOf(SubError);
    expect(seen.error.message).toContain('duplicate id "tick"');
  });
});

describe('failures', () => {
  const cause = new Error('boom');

  test('carry their origin and cause to errorToMsg, and the loop goes on', () => {
    const errors = [];
    const cmd = { run: () => throwError(() => cause) };
    const bad = { throws: cause };
    const program = start(
      scripted({
        initCmds: () => [cmd],
        subscriptions: () => [{ id: 's' }],
        errorToMsg: (error) => (errors.push(error), failed(error)),
      }),
      { model: [], runCmd, runSub: () => throwError(() => cause) },
    );
    program.dispatch(bad);
    expect(program.model).toEqual(['CmdError', 'SubError', 'UpdateError']);
    expect(errors).toEqual([expect.any(CmdError), expect.any(SubError), expect.any(UpdateError)]);
    expect([errors[0].cmd, errors[1].sub, errors[2].msg]).toEqual([cmd, { id: 's' }, bad]);
    expect(errors.map((error) => error.cause)).toEqual([cause, cause, cause]);
  });

  test.each([
    ['there is no errorToMsg', undefined],
    ['errorToMsg gives null', () => null],
    ['errorToMsg throws', () => JSON.parse('{')],
    ['update throws on the message for the failure', () => ({ throws: cause })],
    ['each retry fails at once', () => ({ name: 'retry', cmds: [{ run: () => JSON.parse('{') }] })],
    ['each retry rejects at once', () => ({ name: 'retry', cmds: [{ run: () => Promise.reject(cause) }] })],
  ])('stop the program and release everything when %s', async (_, errorToMsg) => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const running = new Subject();
    const parts = {
      errorToMsg,
      initCmds: () => [{ run: () => running }],
      subscriptions: () => [{ id: 's' }],
    };
    const program = start(scripted(parts), { model: [], runCmd, runSub: () => running, msg$: running });
    const seen = watch(program);
    program.dispatch({ throws: cause });
    await until(() => expect(seen.error).toBeInstanceOf(Error));
    expect(running.observed).toBe(false);
    expect(watch(program).error).toBe(seen.error);
  });

  test('a retry that waits may go on for ever', async () => {
    vi.useFakeTimers();
    const cmds = [{ run: () => new Promise((_, reject) => setTimeout(reject, 500, cause)) }];
    const parts = { initCmds: () => cmds, errorToMsg: () => ({ name: 'retry', cmds }) };
    const program = start(scripted(parts), { model: [], runCmd });
    await vi.advanceTimersByTimeAsync(500 * 300);
    expect(program.model).toHaveLength(300);
  });

  test('one that nobody is listening for goes to the console', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    start(scripted(), { model: [] }).dispatch({ throws: cause });
    expect(console.error).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ cause }));
  });
});

test('log gets every event with its time and its cause', () => {
  const events = [];
  const ticks = new Subject();
  const reply = new Subject();
  const program = start(scripted({ subscriptions: () => [{ id: 'tick' }] }), {
    model: [],
    runCmd,
    runSub: () => ticks,
    log: (event) => events.push(event),
  });
  ticks.next({ name: 'tick', cmds: [{ run: () => reply }, { run: () => NEVER }] });
  reply.next({ name: 'reply' });
  program.stop();

  const kindOf = (id) => events.find((event) => event.id === id)?.kind ?? 'outside';
  expect(events.map((event) => `${kindOf(event.cause)} > ${event.kind}`)).toEqual([
    'outside > init',
    'init > sub-started',
    'sub-started > sub-emitted',
    'sub-emitted > update',
    'update > cmd-started',
    'update > cmd-started',
    'cmd-started > cmd-resolved',
    'cmd-resolved > update',
    'outside > stopped',
    'stopped > cmd-cancelled',
    'stopped > sub-stopped',
  ]);
  expect(events.every(({ time }) => Math.abs(time - Date.now()) < 60_000)).toBe(true);
});
