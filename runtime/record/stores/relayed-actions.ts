import type { Patches } from '../adapter/patch.ts';
import { aroundSubjectNext } from '../adapter/store-hooks.ts';
import type { Recorder } from '../recorder.ts';
import { isObject } from '../values/properties.ts';

/**
 * redux-observable, and middleware like it, sends the new state and then the action to Subjects once the store's own
 * `dispatch` has returned. This gives those two calls the action's `update` event as their cause.
 */
export class RelayedActions {
  /** For an action or a state: its `update` event, and the cause that was current when it was dispatched. */
  private readonly expected = new WeakMap<object, { readonly update: number; readonly cause: number }>();
  private hooked = false;

  constructor(
    private readonly patches: Patches,
    private readonly recorder: Recorder,
  ) {}

  expect(action: unknown, state: unknown, update: number): void {
    // Hooked only now, so that an app with no Redux store pays nothing.
    if (!this.hooked) aroundSubjectNext(this.patches, (value, send) => this.send(value, send));
    this.hooked = true;
    const expected = { update, cause: this.recorder.cause };
    for (const value of [action, state]) if (isObject(value)) this.expected.set(value, expected);
  }

  private send(value: unknown, send: () => void): void {
    const recorder = this.recorder;
    const expected = isObject(value) ? this.expected.get(value) : undefined;
    const { cause } = recorder;
    if (expected?.cause !== cause) return send();
    this.expected.delete(value as object);
    recorder.cause = expected.update;
    try {
      send();
    } finally {
      recorder.cause = cause;
    }
  }
}
