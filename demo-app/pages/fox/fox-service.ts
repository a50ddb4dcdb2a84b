import { element, type Next } from 'teascope';
import type { Fox } from '../../server/contract.ts';

export type Model = { readonly number: number } & (
  | { readonly status: 'loading' }
  | { readonly status: 'failed'; readonly reason: string }
  | { readonly status: 'loaded'; readonly fox: Fox }
);

export type Msg =
  { type: 'Next' } | { type: 'Retry' } | { type: 'Loaded'; fox: Fox } | { type: 'Failed'; reason: string };

/** The id makes a new request replace one that is still running. */
export type Cmd = { type: 'FetchFox'; id: 'fox'; number: number };

export const initialModel: Model = { status: 'loading', number: 0 };

export const foxService = element<Model, Msg, Cmd>({
  name: 'fox',
  initCmds: ({ number }) => [fetchFox(number)],
  update({ status, number }, msg) {
    switch (msg.type) {
      case 'Next':
        return load(number + 1);
      case 'Retry':
        return status === 'failed' ? load(number) : null;
      case 'Loaded':
        return { model: { status: 'loaded', number, fox: msg.fox } };
      case 'Failed':
        return { model: { status: 'failed', number, reason: msg.reason } };
    }
  },
  errorToMsg: ({ name, cause }) =>
    name === 'CmdError' && cause instanceof Error ? { type: 'Failed', reason: cause.message } : null,
});

function load(number: number): Next<Model, Cmd> {
  return { model: { status: 'loading', number }, cmds: [fetchFox(number)] };
}

function fetchFox(number: number): Cmd {
  return { type: 'FetchFox', id: 'fox', number };
}
