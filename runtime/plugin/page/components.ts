/** What transformed code calls to say which component it is part of. */
import { templateOwner, watchDecorated, watchFactory } from '../../record/components/angular.ts';
import { currentComponent } from '../../record/components/subscribing.ts';
import { watchFrameworks } from '../../record/components/watch-frameworks.ts';
import { expectCall, takeExpectedCall } from '../../record/names/caller.ts';
import { labelOf } from './constants.ts';
import { checkRecordable } from './streams.ts';

export { watchDecorated as angularDecorated, watchFactory as angularFactory };

watchFrameworks();

/** The stream that an async pipe is being given. */
let bound: unknown;

/** The component whose function, hook or `setup` is running, for the callbacks in it that subscribe later. */
export function rendering(name?: string): unknown {
  const component = currentComponent(true);
  if (name) component?.correctName(name);
  return component;
}

/** `value` is about to be given to an async pipe, which subscribes only if it has not had it before. */
export function asyncPipeInput<T>(value: T, json: string, getCurrentView: () => unknown): T {
  if (checkRecordable(value)) expectCall((bound = value), labelOf(json), templateOwner(getCurrentView()));
  return value;
}

/** The async pipe has answered. If it did not subscribe, whatever does next must not be taken for it. */
export function asyncPipeOutput<T>(value: T): T {
  if (bound) takeExpectedCall(bound);
  bound = undefined;
  return value;
}
