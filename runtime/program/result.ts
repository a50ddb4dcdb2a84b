import { isObservable, map, type Observable } from 'rxjs';

/** What running a command gives: at most one message, now or later. */
export type CmdResult<Msg> =
  Msg | null | undefined | PromiseLike<Msg | null | undefined | void> | Observable<Msg | null | undefined>;

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/**
 * Wraps the message of a child's command for its parent, in whichever form it comes.
 *
 * ```ts
 * runCmd: (cmd, signal) => mapResult(runFieldCmd(cmd.cmd, signal), (msg) => ({ type: 'Field', msg }))
 * ```
 */
export function mapResult<From, To>(result: CmdResult<From>, wrap: (msg: From) => To): CmdResult<To> {
  const wrapIfAny = (msg: unknown): To | null => (msg == null ? null : wrap(msg as From));
  if (isObservable(result)) return result.pipe(map(wrapIfAny));
  return isPromiseLike(result) ? result.then(wrapIfAny) : wrapIfAny(result);
}
