import { isObservable, Subscriber, Subscription, type Observable, type Observer } from 'rxjs';
import { Broadcast } from './broadcast.ts';
import { idOf, type Element, type Identified, type Next } from './element.ts';
import { CmdError, SubError, UpdateError, type ProgramError } from './errors.ts';
import type { Happening, Origin } from './events.ts';
import { Mailbox } from './mailbox.ts';
import type { Probe } from './probe.ts';
import { isPromiseLike, type CmdResult } from './result.ts';
import { wantedSubs } from './subs.ts';

/** What a sub may watch. `model$` starts with the current model; `msg$` never replays. */
export interface SubContext<Model, Msg> {
  readonly model$: Observable<Model>;
  readonly msg$: Observable<Msg>;
}

export interface Runners<Model, Msg, Cmd, Sub> {
  readonly runCmd?: (cmd: Cmd, signal: AbortSignal) => CmdResult<Msg>;
  readonly runSub?: (sub: Sub, context: SubContext<Model, Msg>) => Observable<Msg | null | undefined>;
}

/** A started command or sub. `effect` is the id of the event that started it. */
interface Running<T> {
  readonly data: T;
  readonly effect: number;
  readonly resources: Subscription;
}

/** Failures in a row, each raised by the handling of the one before. */
interface Streak {
  readonly length: number;
  readonly since: number;
}

// Enough for any deliberate retry. A streak this long with no second's rest in it is a loop.
const LONGEST_STREAK = 100;
const STREAK_MS = 1000;

/** The Elm loop of one program. */
export class Loop<Model, Msg, Cmd, Sub extends Identified> {
  readonly shown = new Broadcast<Model>(() => this.model);
  readonly models = new Broadcast<Model>(() => this.#model);
  readonly msgs = new Broadcast<Msg>();
  readonly #element: Element<Model, Msg, Cmd, Sub>;
  readonly #runners: Runners<Model, Msg, Cmd, Sub>;
  readonly #mailbox = new Mailbox();
  /** By id; a command with no id is its own key. */
  readonly #cmds = new Map<unknown, Running<Cmd>>();
  readonly #subs = new Map<string, Running<Sub>>();
  readonly #outside = new Subscription();
  #probe: Probe | undefined;
  #model: Model;
  #past: { model: Model } | undefined;
  #stopped = false;

  constructor(element: Element<Model, Msg, Cmd, Sub>, model: Model, runners: Runners<Model, Msg, Cmd, Sub>) {
    this.#element = element;
    this.#model = model;
    this.#runners = runners;
  }

  get model(): Model {
    return this.#past ? this.#past.model : this.#model;
  }

  init(probe?: Probe, msg$?: Observable<Msg>): void {
    this.#probe = this.#mailbox.probe = probe;
    this.#mailbox.post(() => {
      const init = this.#enter({ kind: 'init', model: this.#model });
      let cmds;
      try {
        cmds = this.#element.initCmds?.(this.#model);
      } catch (cause) {
        this.#updateFailed(new UpdateError<Msg>(null, this.#model, cause));
      }
      for (const cmd of cmds ?? []) this.#startCmd(cmd);
      this.#reconcile(null);
      if (!msg$) return;
      this.#subscribe(msg$, init, this.#outside, {
        next: (msg) => this.dispatch(msg, 'outside'),
        error: (error) => this.#mailbox.post(() => this.stop(error ?? new Error('msg$ failed'))),
        complete: () => undefined,
      });
    });
  }

  dispatch(msg: Msg, origin: Origin): void {
    this.#mailbox.post(() => this.#step(msg, origin));
  }

  show(past?: { model: Model }): void {
    if (!past && !this.#past) return;
    this.#past = past;
    this.#mailbox.post(() => this.shown.next(this.model));
  }

  stop(error?: unknown): void {
    if (this.#stopped) return;
    this.#stopped = true;
    this.#mailbox.close();
    const outer = this.#probe?.cause ?? 0;
    this.#enter(error === undefined ? { kind: 'stopped' } : { kind: 'stopped', error });
    release(this.#outside);
    for (const key of this.#cmds.keys()) this.#cancel(key);
    for (const id of this.#subs.keys()) this.#stopSub(id);
    if (error !== undefined && !this.shown.observed) console.error(error);
    this.shown.end(error);
    this.models.end();
    this.msgs.end();
    if (this.#probe) this.#probe.cause = outer;
  }

  #step(msg: Msg, origin: Origin, streak?: Streak): void {
    const before = this.#model;
    let next: Next<Model, Cmd> | null;
    this.#probe?.updating?.(before);
    try {
      next = this.#element.update(before, msg);
    } catch (cause) {
      return this.#updateFailed(new UpdateError(msg, before, cause), streak);
    }
    const changed = next?.model != null;
    const model = (this.#model = next?.model ?? before);
    if (this.#probe) this.#enter({ kind: 'update', msg, origin, before, model, changed });

    if (changed && !this.#past) this.shown.next(model);
    if (changed) this.models.next(model);
    this.msgs.next(msg);
    if (next?.cancel) for (const id of next.cancel) this.#cancel(id);
    if (next?.cmds) for (const cmd of next.cmds) this.#startCmd(cmd, streak);
    if (changed) this.#reconcile(msg, streak);
  }

  #startCmd(cmd: Cmd, streak?: Streak): void {
    const key = idOf(cmd) ?? {};
    this.#cancel(key);
    if (this.#stopped) return;
    this.#during({ kind: 'cmd-started', cmd }, (effect) => {
      const controller = new AbortController();
      const running = { data: cmd, effect, resources: new Subscription(() => controller.abort()) };
      const source = new Subscription();
      running.resources.add(source);
      this.#cmds.set(key, running);

      // The command counts as running until its outcome's turn comes, so a cancel ahead in the queue wins.
      const settle = (outcome: () => void): void => {
        const settled = (): void => {
          if (this.#cmds.get(key) === running && this.#cmds.delete(key)) outcome();
        };
        release(source);
        this.#mailbox.post(settled, effect);
      };
      const resolve = (result?: unknown): void =>
        settle(() => {
          const msg = (result ?? null) as Msg | null;
          this.#enter({ kind: 'cmd-resolved', effect, cmd, msg });
          if (msg !== null && !this.#stopped) this.#step(msg, 'cmd');
        });
      const reject = (cause: unknown): void =>
        settle(() => {
          this.#enter({ kind: 'cmd-failed', effect, cmd, error: cause });
          this.#recover(new CmdError(cmd, cause), streak);
        });

      try {
        const result = required(this.#runners.runCmd, 'runCmd')(cmd, controller.signal);
        if (isObservable(result)) {
          this.#subscribe(result, effect, source, { next: resolve, error: reject, complete: resolve });
        } else if (isPromiseLike(result)) result.then(resolve, reject);
        else resolve(result);
      } catch (cause) {
        reject(cause);
      }
    });
  }

  #cancel(key: unknown): void {
    const running = this.#cmds.get(key);
    if (!running) return;
    this.#cmds.delete(key);
    const { effect, data: cmd, resources } = running;
    this.#during({ kind: 'cmd-cancelled', effect, cmd }, () => release(resources));
  }

  #reconcile(msg: Msg | null, streak?: Streak): void {
    if (!this.#element.subscriptions) return;
    let wanted: Map<string, Sub>;
    try {
      wanted = wantedSubs(this.#element, this.#model, msg);
    } catch (error) {
      return this.#updateFailed(error as ProgramError<Msg, Cmd, Sub>, streak, msg);
    }
    for (const id of this.#subs.keys()) if (!wanted.has(id)) this.#stopSub(id);
    for (const [id, sub] of wanted) if (!this.#subs.has(id)) this.#startSub(sub, streak);
  }

  #startSub(sub: Sub, streak?: Streak): void {
    if (this.#stopped) return;
    this.#during({ kind: 'sub-started', sub }, (effect) => {
      const resources = new Subscription();
      // An ended sub keeps its entry, which is what stops it from restarting while its id stays.
      this.#subs.set(sub.id, { data: sub, effect, resources });
      const next = (msg: Msg | null | undefined): void => {
        if (msg != null)
          this.#during({ kind: 'sub-emitted', effect, sub, msg }, () => this.dispatch(msg, 'sub'));
      };
      const complete = (): void =>
        this.#during({ kind: 'sub-completed', effect, sub }, () => release(resources));
      const error = (cause: unknown): void =>
        this.#during({ kind: 'sub-failed', effect, sub, error: cause }, () => {
          release(resources);
          this.#mailbox.post(() => this.#recover(new SubError(sub, cause), streak));
        });

      try {
        const context = { model$: this.models.stream, msg$: this.msgs.stream };
        const source = required(this.#runners.runSub, 'runSub')(sub, context);
        if (!isObservable(source)) throw new TypeError('runSub must return an Observable');
        this.#subscribe(source, effect, resources, { next, error, complete });
      } catch (cause) {
        error(cause);
      }
    });
  }

  #stopSub(id: string): void {
    const { effect, data: sub, resources } = this.#subs.get(id)!;
    this.#subs.delete(id);
    if (!resources.closed) this.#during({ kind: 'sub-stopped', effect, sub }, () => release(resources));
  }

  #updateFailed(error: ProgramError<Msg, Cmd, Sub>, streak?: Streak, msg: Msg | null = null): void {
    const failedMsg = error instanceof UpdateError ? error.msg : msg;
    this.#during({ kind: 'update-failed', msg: failedMsg, error: error.cause }, () => {
      // `update` is pure: if it fails on the message for a failure, it would do so for ever.
      if (streak) this.stop(error);
      else this.#mailbox.post(() => this.#recover(error));
    });
  }

  #recover(error: ProgramError<Msg, Cmd, Sub>, earlier?: Streak): void {
    const now = Date.now();
    const rested = !earlier || (this.#mailbox.fresh && now - earlier.since > STREAK_MS);
    const streak = rested ? { length: 1, since: now } : { ...earlier, length: earlier.length + 1 };
    let msg: Msg | null | undefined;
    try {
      if (streak.length < LONGEST_STREAK) msg = this.#element.errorToMsg?.(error);
    } catch (cause) {
      console.error(cause);
    }
    if (msg == null) this.stop(error);
    else this.#step(msg, 'error', streak);
  }

  #subscribe<T>(source: Observable<T>, owner: number, resources: Subscription, observer: Observer<T>): void {
    if (resources.closed) return;
    // With the subscriber in hand, even a synchronous source can be stopped in mid-flow.
    const subscriber = new Subscriber<T>(observer);
    resources.add(subscriber);
    this.#probe?.subscribing?.(owner);
    source.subscribe(subscriber);
  }

  /** Reports an event and makes it the cause of the rest of this turn in the mailbox. */
  #enter(happening: Happening): number {
    return this.#probe ? (this.#probe.cause = this.#probe.report(happening)) : 0;
  }

  /** Reports an event and makes it the cause of what `action` does. */
  #during(happening: Happening, action: (id: number) => void): void {
    const outer = this.#probe?.cause ?? 0;
    action(this.#enter(happening));
    if (this.#probe) this.#probe.cause = outer;
  }
}

function required<T>(runner: T | undefined, name: string): T {
  if (!runner) throw new TypeError(`start() was given no ${name}`);
  return runner;
}

/** One teardown that throws must not keep the others from running. */
function release(resources: Subscription): void {
  try {
    resources.unsubscribe();
  } catch (error) {
    console.error(error);
  }
}
