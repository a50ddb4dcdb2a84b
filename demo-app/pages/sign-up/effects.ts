import { mapResult, type CmdResult } from 'teascope';
import { apiUrl, readJson } from '../../shell/network.ts';
import type * as Account from './account.ts';
import type { Cmd, Msg } from './sign-up.ts';

export function runCmd(cmd: Cmd, signal: AbortSignal): CmdResult<Msg> {
  switch (cmd.type) {
    case 'Account':
      return mapResult(checkEmail(cmd.cmd, signal), (msg: Account.Msg): Msg => ({ type: 'Account', msg }));
    case 'Register':
      return register(cmd, signal);
  }
}

async function checkEmail({ email }: Account.CheckEmail, signal: AbortSignal): Promise<Account.Msg> {
  const { free } = await readJson<{ free: boolean }>(await fetch(apiUrl('email', { email }), { signal }));
  return { type: 'EmailChecked', free };
}

async function register(cmd: Cmd & { type: 'Register' }, signal: AbortSignal): Promise<Msg> {
  const body = JSON.stringify({ email: cmd.email, password: cmd.password, name: cmd.name });
  await readJson(await fetch(apiUrl('accounts'), { method: 'POST', body, signal }));
  return { type: 'Registered' };
}
