import type { ProgramError } from './errors.ts';

/** What every sub has: the id by which it is matched from one model to the next. */
export interface Identified {
  readonly id: string;
}

/** What `update` decides. Each part is optional. */
export interface Next<Model, Cmd = never> {
  /** The next model. Leave it out, or give null, to emit nothing. */
  readonly model?: Model | null | undefined;
  /** Commands to start. One with an `id` replaces the running command of that id. */
  readonly cmds?: readonly Cmd[] | undefined;
  /** Ids of running commands to cancel. */
  readonly cancel?: readonly string[] | undefined;
}

/** The pure description of a program: how messages change its model, and which effects it wants. */
export interface Element<Model, Msg, Cmd = never, Sub extends Identified = never> {
  readonly name: string;
  readonly initCmds?: (model: Model) => readonly Cmd[];
  readonly update: (model: Model, msg: Msg) => Next<Model, Cmd> | null;
  readonly subscriptions?: (model: Model) => readonly Sub[];
  /** Turns a failure into a message. Without one, or with null, the failure stops the program. */
  readonly errorToMsg?: (error: ProgramError<Msg, Cmd, Sub>) => Msg | null;
}

/** An element with no effects: `update` returns the next model, or null for no change. */
export interface Sandbox<Model, Msg> {
  readonly name: string;
  readonly update: (model: Model, msg: Msg) => Model | null;
}

/**
 * Describes a program with commands and subs. Run it with `start`, or test it with `runSteps`.
 *
 * ```ts
 * const search = element<Model, Msg, Cmd>({
 *   name: 'search',
 *   update: (model, msg) => ({ model: { ...model, text: msg.text }, cmds: [{ id: 'query', text: msg.text }] }),
 * });
 * ```
 */
export function element<Model, Msg, Cmd = never, Sub extends Identified = never>(
  definition: Element<Model, Msg, Cmd, Sub>,
): Element<Model, Msg, Cmd, Sub> {
  return definition;
}

/**
 * Describes a program with no effects.
 *
 * ```ts
 * const counter = sandbox<number, 'up' | 'down'>({
 *   name: 'counter',
 *   update: (count, msg) => (msg === 'up' ? count + 1 : count - 1),
 * });
 * ```
 */
export function sandbox<Model, Msg>({ name, update }: Sandbox<Model, Msg>): Element<Model, Msg> {
  return { name, update: (model, msg) => ({ model: update(model, msg) }) };
}

/** Commands are any data; those with an `id` can be replaced and cancelled. */
export function idOf(cmd: unknown): string | undefined {
  return (cmd as Partial<Identified> | null | undefined)?.id ?? undefined;
}
