import { idOf, type Element, type Identified, type Next } from './element.ts';

/** `T`, member by member, with no need to give the id: `child` fills it in. */
type IdOptional<T> = T extends Identified ? Omit<T, 'id'> : T;

/** How a child fits into its parent. */
export type Wiring<Model, Cmd, Sub, ChildModel, ChildCmd, ChildSub> = {
  /** Prefixes the ids of the child's commands and subs. Give each instance its own. */
  readonly key: string;
  readonly get: (model: Model) => ChildModel;
  readonly set: (model: Model, childModel: ChildModel) => Model;
  /** Lets the parent act on a command in place of running it. Null lets the command pass. */
  readonly capture?: (cmd: ChildCmd, model: Model) => Next<Model, Cmd> | null;
} & ([ChildCmd] extends [never]
  ? unknown
  : {
      /** The parent's form of a command that is not captured, or null to drop it. */
      readonly cmd: (cmd: ChildCmd) => IdOptional<Cmd> | null;
    }) &
  ([ChildSub] extends [never]
    ? unknown
    : {
        /** The parent's form of a sub, or null to drop it. */
        readonly sub: (sub: ChildSub) => IdOptional<Sub> | null;
      });

/** What a child's step means to its parent, whose `update` can return it as it is. */
export interface ChildNext<Model, Cmd> {
  readonly model: Model | null;
  readonly cmds: Cmd[];
  readonly cancel: string[];
}

/** A child element, in its parent's terms. */
export interface Child<Model, ChildMsg, Cmd, Sub> {
  init(model: Model): ChildNext<Model, Cmd>;
  update(model: Model, msg: ChildMsg): ChildNext<Model, Cmd>;
  subscriptions(model: Model): Sub[];
}

type Lift = ((effect: unknown) => unknown) | undefined;

/**
 * Fits an element into a parent whose types are `Model`, `Cmd` and `Sub`.
 *
 * ```ts
 * const email = child<Model, Cmd>()(field, {
 *   key: 'email',
 *   get: (model) => model.email,
 *   set: (model, email) => ({ ...model, email }),
 *   cmd: (cmd) => ({ type: 'Email', cmd }),
 * });
 * // In the parent's update: case 'Email': return email.update(model, msg.msg);
 * ```
 */
export function child<Model, Cmd = never, Sub extends Identified = never>(): <
  ChildModel,
  ChildMsg,
  ChildCmd,
  ChildSub extends Identified,
>(
  element: Element<ChildModel, ChildMsg, ChildCmd, ChildSub>,
  wiring: NoInfer<Wiring<Model, Cmd, Sub, ChildModel, ChildCmd, ChildSub>>,
) => Child<Model, ChildMsg, Cmd, Sub> {
  return <ChildModel, ChildMsg, ChildCmd, ChildSub extends Identified>(
    element: Element<ChildModel, ChildMsg, ChildCmd, ChildSub>,
    wiring: Wiring<Model, Cmd, Sub, ChildModel, ChildCmd, ChildSub>,
  ) => {
    const { key, get, set, capture } = wiring;
    const lifts = wiring as { cmd?: Lift; sub?: Lift };
    // The key is escaped so that key "a" with id "b/c" cannot meet key "a/b" with id "c".
    const scoped = (id: string): string => `${encodeURIComponent(key)}/${id}`;

    function lifted<T>(effect: unknown, lift: Lift): T[] {
      const result = lift ? lift(effect) : effect;
      if (result == null) return [];
      const id = idOf(effect);
      return [(id === undefined ? result : { ...result, id: scoped(id) }) as T];
    }

    function adopt(before: Model, next: Next<ChildModel, ChildCmd> | null): ChildNext<Model, Cmd> {
      let model = next?.model == null ? null : set(before, next.model);
      const cmds: Cmd[] = [];
      const cancel = next?.cancel?.map(scoped) ?? [];
      for (const cmd of next?.cmds ?? []) {
        const captured = capture?.(cmd, model ?? before);
        model = captured?.model ?? model;
        cmds.push(...(captured ? (captured.cmds ?? []) : lifted<Cmd>(cmd, lifts.cmd)));
        cancel.push(...(captured?.cancel ?? []));
      }
      return { model, cmds, cancel };
    }

    return {
      init: (model: Model) => adopt(model, { cmds: element.initCmds?.(get(model)) }),
      update: (model: Model, msg: ChildMsg) => adopt(model, element.update(get(model), msg)),
      subscriptions: (model: Model) =>
        element.subscriptions?.(get(model)).flatMap((sub) => lifted<Sub>(sub, lifts.sub)) ?? [],
    };
  };
}
