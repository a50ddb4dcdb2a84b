import type { Element, Identified, Next } from './element.ts';
import { UpdateError } from './errors.ts';
import { wantedSubs } from './wanted-subs.ts';

/** What one message did. */
export interface Step<Model, Msg, Cmd, Sub> {
  /** Null for the init step. */
  readonly msg: Msg | null;
  readonly before: Model;
  readonly model: Model;
  /** Whether `update` gave a model, which a running program would emit. */
  readonly changed: boolean;
  readonly cmds: readonly Cmd[];
  readonly cancel: readonly string[];
  /** Every sub that the model asks for after this step. */
  readonly subs: readonly Sub[];
}

/**
 * Feeds messages to an element, running no effects. A leading `null` is the init step.
 *
 * ```ts
 * const [init, typed] = runSteps(search, initialModel, [null, { type: 'Typed', text: 'fox' }]);
 * expect(typed.cmds).toEqual([{ id: 'query', text: 'fox' }]);
 * ```
 */
export function runSteps<Model, Msg, Cmd, Sub extends Identified>(
  element: Element<Model, Msg, Cmd, Sub>,
  initialModel: NoInfer<Model>,
  msgs: readonly (NoInfer<Msg> | null)[],
): Step<Model, Msg, Cmd, Sub>[] {
  let model = initialModel;
  return msgs.map((msg, position) => {
    if (msg === null && position > 0) {
      throw new Error(`runSteps: null is the init step and must come first, not at index ${position}`);
    }
    const before = model;
    let next: Next<Model, Cmd> | null;
    try {
      next = msg === null ? { cmds: element.initCmds?.(model) } : element.update(model, msg);
    } catch (cause) {
      throw new UpdateError(msg, model, cause);
    }
    model = next?.model ?? before;
    return {
      msg,
      before,
      model,
      changed: next?.model != null,
      cmds: next?.cmds ?? [],
      cancel: next?.cancel ?? [],
      subs: [...wantedSubs(element, model, msg).values()],
    };
  });
}
