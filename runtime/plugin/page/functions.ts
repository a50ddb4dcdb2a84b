/** For calls to RxJS's own functions. */
import { expectCall } from '../../record/names/caller.ts';
import { nameResult, withoutLibraryNaming } from '../../record/names/wrap.ts';
import type { Label } from '../../trace/label.ts';
import { asSteps } from './as-steps.ts';
import { labelOf, perConstant } from './constants.ts';
import { checkRecordable } from './streams.ts';

type Callable = (...args: unknown[]) => unknown;

const wrapperAt = perConstant((): { original?: unknown; wrapper?: Callable } => ({}));

/** `original` is an export of RxJS, about to be called. If it subscribes, `instance` is the caller's `this`. */
export function callee<T>(original: T, json: string, instance?: unknown): T {
  if (typeof original !== 'function') return original;
  if (instance !== undefined) return consuming(original as Callable, labelOf(json), instance) as T;
  const site = wrapperAt(json);
  if (site.original !== original) {
    site.original = original;
    site.wrapper = wrap(withoutLibraryNaming(original as Callable), labelOf(json));
  }
  return site.wrapper as T;
}

/** `pipe` is RxJS's function of that name, about to be called with operators that are not RxJS's own. */
export function composing<T>(pipe: T, json: string): T {
  return ((...operators: unknown[]) => (pipe as Callable)(...asSteps(operators, json))) as T;
}

function wrap(original: Callable, label: Label): Callable {
  if (label.operator?.endsWith('ValueFrom')) return consuming(original, label);
  if (label.operator?.startsWith('bind')) return (...args) => creating(original(...args) as Callable, label);
  return creating(original, label);
}

function consuming(original: Callable, label: Label, instance?: unknown): Callable {
  return (...args) => {
    if (checkRecordable(args[0])) expectCall(args[0], label, instance);
    return original(...args);
  };
}

function creating(original: Callable, label: Label): Callable {
  return function create(this: unknown, ...args) {
    return nameResult(original.apply(this, args), label, args);
  };
}
