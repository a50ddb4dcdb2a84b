/** Where a message came from: `dispatch`, the `msg$` option, a command, a sub or `errorToMsg`. */
export type Origin = 'dispatch' | 'outside' | 'cmd' | 'sub' | 'error';

/** Something a program did. `effect` is the id of the event that started the command or sub. */
export type Happening<Model = unknown, Msg = unknown, Cmd = unknown, Sub = unknown> =
  | { kind: 'init'; model: Model }
  | { kind: 'update'; msg: Msg; origin: Origin; before: Model; model: Model; changed: boolean }
  | { kind: 'update-failed'; msg: Msg | null; error: unknown }
  | { kind: 'cmd-started'; cmd: Cmd }
  | { kind: 'cmd-resolved'; effect: number; cmd: Cmd; msg: Msg | null }
  | { kind: 'cmd-failed'; effect: number; cmd: Cmd; error: unknown }
  | { kind: 'cmd-cancelled'; effect: number; cmd: Cmd }
  | { kind: 'sub-started'; sub: Sub }
  | { kind: 'sub-emitted'; effect: number; sub: Sub; msg: Msg }
  | { kind: 'sub-failed'; effect: number; sub: Sub; error: unknown }
  | { kind: 'sub-completed' | 'sub-stopped'; effect: number; sub: Sub }
  | { kind: 'stopped'; error?: unknown };

/** What `log` receives. */
export type ProgramEvent<Model = unknown, Msg = unknown, Cmd = unknown, Sub = unknown> = Happening<
  Model,
  Msg,
  Cmd,
  Sub
> & {
  id: number;
  /** Milliseconds since the epoch. */
  time: number;
  /** The id of the event that led to this one, or null if it came from outside. */
  cause: number | null;
};
