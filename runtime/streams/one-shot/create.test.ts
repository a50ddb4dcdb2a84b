import { config } from 'rxjs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { collect } from '../fixtures/streams.ts';
import { createCompletable, createMaybe, createSingle } from '../index.ts';

beforeEach(() => {
  vi.useFakeTimers();
  config.onUnhandledError = vi.fn();
});

afterEach(() => {
  vi.useRealTimers();
  config.onUnhandledError = null;
});

function reported() {
  vi.runAllTimers();
  return config.onUnhandledError.mock.calls.flat();
}

function pending(create) {
  const made = { release: vi.fn() };
  made.source = create((emitter) => {
    made.emitter = emitter;
    return made.release;
  });
  return made;
}

test.each([
  ['success', createSingle, ['x', '|']],
  ['error', createSingle, [{ error: 'x' }]],
  ['tryError', createSingle, [{ error: 'x' }]],
  ['success', createMaybe, ['x', '|']],
  ['complete', createMaybe, ['|']],
  ['complete', createCompletable, ['|']],
])('%s wins when it comes first, and releases the resource once', (call, create, expected) => {
  const made = pending(create);
  const seen = collect(made.source);
  expect([made.emitter.closed, made.release.mock.calls.length]).toEqual([false, 0]);
  made.emitter[call]('x');
  made.emitter.success('late');
  made.emitter.complete();
  expect(made.emitter.tryError('late')).toBe(false);
  expect(seen).toEqual(expected);
  expect(made.release).toHaveBeenCalledOnce();
  expect(reported()).toEqual([]);
});

test('after an unsubscribe, error is reported and tryError is not', () => {
  const made = pending(createSingle);
  made.source.subscribe().unsubscribe();
  expect(made.release).toHaveBeenCalledOnce();
  made.emitter.tryError('quiet');
  made.emitter.error('loud');
  expect(reported()).toEqual(['loud']);
});

test('with no handler configured, a late error is thrown from a timer', () => {
  config.onUnhandledError = null;
  createCompletable(({ complete, error }) => void (complete(), error(new Error('late')))).subscribe();
  expect(() => vi.runAllTimers()).toThrow('late');
});

test('an outcome sent while the value is being handled is late', () => {
  const made = pending(createSingle);
  const seen = [];
  made.source.subscribe({
    next(value) {
      seen.push(value);
      made.emitter.success('again');
      made.emitter.error('nested');
    },
    complete: () => seen.push('|'),
  });
  made.emitter.success('first');
  expect([seen, reported()]).toEqual([['first', '|'], ['nested']]);
});

test('a synchronous outcome still releases the resource that is returned after it', () => {
  const release = vi.fn();
  expect(collect(createSingle(({ success }) => (success(1), release)))).toEqual([1, '|']);
  expect(release).toHaveBeenCalledOnce();
});

test('a throw is the error, and releases what was added before it', () => {
  const release = vi.fn();
  const source = createSingle(({ add }) => {
    add(release);
    throw 'broken';
  });
  expect(collect(source)).toEqual([{ error: 'broken' }]);
  expect(release).toHaveBeenCalledOnce();
});
