/** For values that may be streams. */
import { recordLeft } from '../../record/adapter/left-streams.ts';
import { keyedLabels, type KeyedLabels } from '../../record/names/factory-keys.ts';
import { intern } from '../../record/names/labels.ts';
import { nameBorrowed, nameCall, nameFactoryResult, nameHeld } from '../../record/names/steps.ts';
import { isRecordable, nameStream } from '../../record/names/stream-info.ts';
import { runningRecorder } from '../../record/shared-recorder.ts';
import type { Label } from '../../trace/label.ts';
import { labelOf, perConstant } from './constants.ts';
import { checkRecordable } from './streams.ts';

const keyedLabelsOf = perConstant(keyedLabels);
const factories = new WeakMap<object, KeyedLabels>();
const callerOf = perConstant(({ site, within }: Label) => intern({ site, within }));

/** `value` was made by `new`, or by a method such as `asObservable`. */
export function made<T>(value: T, json: string): T {
  if (checkRecordable(value)) nameStream(value, labelOf(json));
  return value;
}

/** `value` came from a call that is not to RxJS. Where the callee is a variable, it and its first arguments follow. */
export function called<T>(value: T, json: string, callee?: unknown, first?: unknown, second?: unknown): T {
  if (!isRecordable(value)) return value;
  const labels = factories.get(callee as object);
  if (labels) nameFactoryResult(value, labels(first, second));
  else nameCall(value, labelOf(json));
  return value;
}

/**
 * `value` is what a wrapper made of a function, as in `state((pair) => …)`. Its streams are shared by all who call
 * it, so they are known by its name and site, and not by those of the first call.
 */
export function factory<T>(value: T, json: string): T {
  if (typeof value === 'function' && !factories.has(value)) factories.set(value, keyedLabelsOf(json));
  return value;
}

/** `value` was given to a variable or a field. */
export function held<T>(value: T, json: string): T {
  if (isRecordable(value)) nameHeld(value, labelOf(json));
  return value;
}

/** A named function returns `value`. If it is a factory, its first parameters follow. */
export function returned<T>(value: T, json: string, first?: unknown, second?: unknown): T {
  if (isRecordable(value)) nameHeld(value, keyedLabelsOf(json)(first, second));
  return value;
}

/** `value` may be an operator that stands for a named function: the stream that it makes counts as returned by that. */
export function returning<T>(value: T, json: string): T {
  if (typeof value !== 'function') return value;
  return function (this: unknown, ...args: unknown[]): unknown {
    return returned(value.apply(this, args), json);
  } as T;
}

/** The app uses `value` under a name. */
export function borrowed<T>(value: T, json: string): T {
  if (checkRecordable(value)) nameBorrowed(value, labelOf(json));
  return value;
}

/** `value` came from a call whose result the app does not use. */
export function left<T>(value: T, json: string): T {
  if (!isRecordable(value)) return value;
  nameCall(value, labelOf(json));
  const recorder = runningRecorder();
  if (recorder) recordLeft(recorder, value, 'statement', callerOf(json));
  return value;
}
