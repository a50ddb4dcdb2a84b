import type { Observable } from 'rxjs';
import type { Element, Identified } from './element.ts';
import type { ProgramEvent } from './events.ts';
import { Loop, type Runners } from './loop.ts';
import { INSPECTOR, inspectorHost, withLog, type Controls, type Inspector } from './probe.ts';

/** A running element. Its functions may be passed around on their own. */
export interface Program<Model, Msg> {
  readonly model: Model;
  /** The current model, then each new one. Completes on `stop()`; errors if a failure stops the program. */
  readonly model$: Observable<Model>;
  readonly dispatch: (msg: Msg) => void;
  /** Cancels every command and sub. Later messages are ignored. */
  readonly stop: () => void;
}

type RequiredUnless<Effect, Runner> = [Effect] extends [never] ? Runner : Required<Runner>;

/** `runCmd` is required of an element with commands, and `runSub` of one with subs. */
export type StartOptions<Model, Msg, Cmd, Sub> = {
  readonly model: Model;
  /** Messages from outside, taken until the program stops. */
  readonly msg$?: Observable<Msg>;
  /** Receives every event of the program. Needs no recorder. */
  readonly log?: (event: ProgramEvent<Model, Msg, Cmd, Sub>) => void;
} & RequiredUnless<Cmd, Pick<Runners<Model, Msg, Cmd, Sub>, 'runCmd'>> &
  RequiredUnless<Sub, Pick<Runners<Model, Msg, Cmd, Sub>, 'runSub'>>;

/**
 * Runs an element: its init commands and first subs have started by the time this returns.
 *
 * ```ts
 * const program = start(search, { model, runCmd: (cmd, signal) => fetchResults(cmd.text, signal) });
 * program.model$.subscribe(render);
 * program.dispatch({ type: 'Typed', text: 'fox' });
 * ```
 */
export function start<Model, Msg, Cmd, Sub extends Identified>(
  element: Element<Model, Msg, Cmd, Sub>,
  options: NoInfer<StartOptions<Model, Msg, Cmd, Sub>>,
): Program<Model, Msg> {
  return startInspected(element, options, inspectorHost[INSPECTOR]);
}

/** `start` under a given inspector. The panel's own program passes none, and so is never recorded. */
export function startInspected<Model, Msg, Cmd, Sub extends Identified>(
  element: Element<Model, Msg, Cmd, Sub>,
  options: NoInfer<StartOptions<Model, Msg, Cmd, Sub>>,
  inspector: Inspector | undefined,
): Program<Model, Msg> {
  const loop = new Loop(element, options.model, options as Runners<Model, Msg, Cmd, Sub>);
  const dispatch = (msg: Msg): void => loop.dispatch(msg, 'dispatch');
  const probe = inspector?.attach({
    element,
    streams: { model$: loop.shown.stream, 'subs.model$': loop.models.stream, 'subs.msg$': loop.msgs.stream },
    dispatch,
    show: (past?: { model: Model }) => loop.show(past),
  } as Controls);
  loop.init(options.log ? withLog(options.log as (event: ProgramEvent) => void, probe) : probe, options.msg$);
  return {
    get model() {
      return loop.model;
    },
    model$: loop.shown.stream,
    dispatch,
    stop: () => loop.stop(),
  };
}
