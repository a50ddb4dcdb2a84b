import { isObservable, Subscription } from 'rxjs';
import { idOf } from './element.ts';
import { CmdError } from './errors.ts';
import { release, type Mailbox } from './mailbox.ts';
import { isPromiseLike, type CmdResult } from './result.ts';

export type RunCmd<Msg, Cmd> = (cmd: Cmd, signal: AbortSignal) => CmdResult<Msg>;

/** How to cancel each running command, by its id. A command with no id has an object for a key. */
export type RunningCmds = Map<unknown, () => void>;

/** Starts a command, in place of any running one of the same id. */
export function startCmd<Msg, Cmd>(
  cmd: Cmd,
  runCmd: RunCmd<Msg, Cmd>,
  running: RunningCmds,
  mailbox: Mailbox,
  deliver: (msg: Msg, origin: 'cmd') => void,
  recover: (error: CmdError<Cmd>) => void,
): void {
  const key = idOf(cmd) ?? {};
  running.get(key)?.();
  if (mailbox.closed) return;

  mailbox.during({ kind: 'cmd-started', cmd }, (effect) => {
    const controller = new AbortController();
    const resources = new Subscription();
    const cancel = (): void => {
      running.delete(key);
      mailbox.during({ kind: 'cmd-cancelled', effect, cmd }, () => {
        release(resources);
        controller.abort();
      });
    };
    running.set(key, cancel);

    // It counts as running until its outcome's turn comes, so a cancel that is ahead in the mailbox wins.
    const settle = (outcome: () => void): void => {
      release(resources);
      mailbox.post(() => running.get(key) === cancel && running.delete(key) && outcome());
    };
    const resolve = (result?: unknown): void => {
      const msg = (result ?? null) as Msg | null;
      settle(() =>
        mailbox.during({ kind: 'cmd-resolved', effect, cmd, msg }, () => msg !== null && deliver(msg, 'cmd')),
      );
    };
    const reject = (error: unknown): void => {
      settle(() =>
        mailbox.during({ kind: 'cmd-failed', effect, cmd, error }, () => recover(new CmdError(cmd, error))),
      );
    };

    try {
      const result = runCmd(cmd, controller.signal);
      if (isObservable(result)) {
        mailbox.listen(result, effect, resources, { next: resolve, error: reject, complete: resolve });
      } else if (isPromiseLike(result)) result.then(resolve, reject);
      else resolve(result);
    } catch (error) {
      reject(error);
    }
  });
}
