import { child, element } from 'teascope';
import * as Account from './account.ts';
import * as Profile from './profile.ts';

export interface Model {
  readonly screen: 'account' | 'profile' | 'welcome';
  readonly account: Account.Model;
  readonly profile: Profile.Model;
}

export type Msg =
  | { type: 'Account'; msg: Account.Msg }
  | { type: 'Profile'; msg: Profile.Msg }
  | { type: 'Registered' }
  | { type: 'StartedOver' };

export type Cmd =
  | { type: 'Account'; cmd: Account.CheckEmail }
  | { type: 'Register'; id: 'register'; email: string; password: string; name: string };

export const initialModel: Model = {
  screen: 'account',
  account: Account.initialModel,
  profile: Profile.initialModel,
};

const account = child<Model, Cmd>()(Account.account, {
  key: 'account',
  get: (model) => model.account,
  set: (model, account) => ({ ...model, account }),
  capture: (cmd, model) => (cmd.type === 'Continue' ? { model: { ...model, screen: 'profile' } } : null),
  cmd: (cmd) => (cmd.type === 'CheckEmail' ? { type: 'Account', cmd } : null),
});

const profile = child<Model, Cmd>()(Profile.profile, {
  key: 'profile',
  get: (model) => model.profile,
  set: (model, profile) => ({ ...model, profile }),
  capture(cmd, model) {
    if (cmd.type === 'Back') return { model: { ...model, screen: 'account' }, cancel: ['register'] };
    const { email, password } = model.account;
    return { cmds: [{ type: 'Register', id: 'register', email, password, name: cmd.name }] };
  },
  cmd: () => null,
});

export const signUp = element<Model, Msg, Cmd>({
  name: 'sign-up',
  update(model, msg) {
    switch (msg.type) {
      case 'Account':
        return account.update(model, msg.msg);
      case 'Profile':
        return profile.update(model, msg.msg);
      case 'Registered':
        return { model: { ...model, screen: 'welcome' } };
      case 'StartedOver':
        return { model: initialModel };
    }
  },
  errorToMsg(error) {
    if (error.name !== 'CmdError' || !(error.cause instanceof Error)) return null;
    const reason = error.cause.message;
    return error.cmd.type === 'Account'
      ? { type: 'Account', msg: { type: 'CheckFailed', reason } }
      : { type: 'Profile', msg: { type: 'SaveFailed', reason } };
  },
});
