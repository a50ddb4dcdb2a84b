import type { Label } from '../../trace/label.ts';
import { beginsThunk } from './async-thunks.ts';
import { isObject } from '../values/properties.ts';

/** Kept by action, because middleware and queues can hold an action back while others are dispatched. */
const sites = new WeakMap<object, Label>();
/** The latest action is nearly always taken before the next comes, which spares it the slow `WeakMap`. */
let latestAction: object | undefined;
let latestCall: Label | undefined;
/** The latest call that dispatched a thunk. */
let thunkCall: Label | undefined;

/** Says that the call described is about to dispatch `action`. */
export function expectDispatch(action: unknown, call: Label | undefined): void {
  if (typeof action === 'function') thunkCall = call;
  else if (call && isObject(action)) {
    if (latestAction && latestAction !== action) sites.set(latestAction, latestCall!);
    latestAction = action;
    latestCall = call;
  }
}

export function isDispatchExpected(action: unknown): boolean {
  return isObject(action) && (action === latestAction || sites.has(action));
}

/** The call that dispatched `action`. It is given once, since a constant action can be sent again from elsewhere. */
export function takeDispatch(action: unknown): Label | undefined {
  if (!isObject(action)) return undefined;
  const earlierCall = sites.get(action);
  if (earlierCall) sites.delete(action);
  const isLatest = action === latestAction;
  if (isLatest) latestAction = undefined;
  const call = isLatest
    ? latestCall
    : (earlierCall ?? (thunkCall && beginsThunk(action) ? thunkCall : undefined));
  thunkCall = undefined;
  return call;
}
