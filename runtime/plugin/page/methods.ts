/** For calls to a stream's methods. */
import { expectCall } from '../../record/names/caller.ts';
import { asSteps } from './as-steps.ts';
import { labelOf } from './constants.ts';
import { checkRecordable } from './streams.ts';

/** A method of `target` is about to be called, with arguments that run no code. `instance` is the caller's `this`. */
export function receiver<T>(target: T, json: string, instance?: unknown): T {
  if (checkRecordable(target)) expectCall(target, labelOf(json), instance);
  return target;
}

/** The same for arguments that may make calls of their own, so the call is announced only after them. */
export function lateReceiver<T>(target: T, json: string, method: string, instance?: unknown): T {
  if (!checkRecordable(target)) return target;
  return standIn(target, method, (args) => {
    expectCall(target, labelOf(json), instance);
    return args;
  });
}

/** `target.pipe` is about to be called with operators that are not RxJS's own. */
export function piped<T>(target: T, json: string): T {
  if (!checkRecordable(target)) return target;
  return standIn(target, 'pipe', (operators) => asSteps(operators, json));
}

/** An object whose one method calls that of `target`, with the arguments that `prepare` gives. */
function standIn<T extends object>(target: T, method: string, prepare: (args: unknown[]) => unknown[]): T {
  const original: unknown = Reflect.get(target, method);
  if (typeof original !== 'function') return target;
  return { [method]: (...args: unknown[]): unknown => original.apply(target, prepare(args)) } as T;
}

let isChainSkipped = false;

/**
 * A wrapper around the receiver in `a?.b.subscribe()` would end the optional chain, so that becomes
 * `chainEnd(chainStart(a)?.b)?.subscribe()`.
 */
export function chainStart<T>(value: T): T {
  isChainSkipped = value == null;
  return value;
}

/** If `a` is there and `b` is not, the call must still throw, as it does on an object with no such method. */
export function chainEnd<T>(value: T): T {
  const mustThrow = value == null && !isChainSkipped;
  isChainSkipped = false;
  return mustThrow ? ({} as T) : value;
}
