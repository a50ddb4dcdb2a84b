import { element } from 'teascope';

export interface Model {
  readonly email: string;
  readonly password: string;
  readonly checking: boolean;
  readonly problems: { readonly email?: string; readonly password?: string };
}

export type Msg =
  | { type: 'Edited'; field: 'email' | 'password'; text: string }
  | { type: 'Submitted' }
  | { type: 'EmailChecked'; free: boolean }
  | { type: 'CheckFailed'; reason: string };

export type CheckEmail = { type: 'CheckEmail'; id: 'check'; email: string };

/** `Continue` is for the parent to capture: this form does not know what comes after it. */
export type Cmd = CheckEmail | { type: 'Continue' };

const MIN_PASSWORD_LENGTH = 8;

export const initialModel: Model = { email: '', password: '', checking: false, problems: {} };

export const account = element<Model, Msg, Cmd>({
  name: 'account',
  update(model, msg) {
    switch (msg.type) {
      case 'Edited': {
        const { [msg.field]: mended, ...problems } = model.problems;
        return { model: { ...model, [msg.field]: msg.text, checking: false, problems }, cancel: ['check'] };
      }
      case 'Submitted': {
        const problems = validate(model);
        if (problems.email || problems.password) return { model: { ...model, problems } };
        return {
          model: { ...model, checking: true, problems },
          cmds: [{ type: 'CheckEmail', id: 'check', email: model.email }],
        };
      }
      case 'EmailChecked':
        return msg.free
          ? { model: { ...model, checking: false }, cmds: [{ type: 'Continue' }] }
          : { model: refused(model, 'That email already has an account.') };
      case 'CheckFailed':
        return { model: refused(model, msg.reason) };
    }
  },
});

function validate({ email, password }: Model): Model['problems'] {
  return {
    ...(!/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(email) && { email: 'Enter an email, like fox@example.com.' }),
    ...(password.length < MIN_PASSWORD_LENGTH && {
      password: `Use ${MIN_PASSWORD_LENGTH} characters or more.`,
    }),
  };
}

function refused(model: Model, email: string): Model {
  return { ...model, checking: false, problems: { email } };
}
