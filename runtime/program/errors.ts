function explain(what: string, cause: unknown): string {
  const reason = cause instanceof Error ? cause.message : cause;
  return typeof reason === 'string' ? `${what} failed: ${reason}` : `${what} failed`;
}

/** A command threw, rejected or errored. */
export class CmdError<Cmd = unknown> extends Error {
  override readonly name = 'CmdError';

  constructor(
    readonly cmd: Cmd,
    cause: unknown,
  ) {
    super(explain('A command', cause), { cause });
  }
}

/** A sub threw or errored, or its id was used twice. */
export class SubError<Sub = unknown> extends Error {
  override readonly name = 'SubError';

  constructor(
    readonly sub: Sub & { readonly id: string },
    cause: unknown,
  ) {
    super(explain(`Sub "${sub.id}"`, cause), { cause });
  }
}

/** `update`, `initCmds` or `subscriptions` threw. `msg` is null in the init step. */
export class UpdateError<Msg = unknown> extends Error {
  override readonly name = 'UpdateError';

  constructor(
    readonly msg: Msg | null,
    readonly model: unknown,
    cause: unknown,
  ) {
    super(explain('update', cause), { cause });
  }
}

/** Any failure that reaches `errorToMsg`. Tell them apart by `name` or `instanceof`. */
export type ProgramError<Msg = unknown, Cmd = unknown, Sub = unknown> =
  CmdError<Cmd> | SubError<Sub> | UpdateError<Msg>;
