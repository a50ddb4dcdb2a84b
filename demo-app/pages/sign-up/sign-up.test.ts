import { CmdError, runSteps } from 'teascope';
import { expect, test } from 'vitest';
import { initialModel, signUp } from './sign-up.ts';

const account = (msg) => ({ type: 'Account', msg });
const profile = (msg) => ({ type: 'Profile', msg });
const after = (...msgs) => runSteps(signUp, initialModel, msgs).at(-1);

const submitted = [
  account({ type: 'Edited', field: 'email', text: 'fox@example.com' }),
  account({ type: 'Edited', field: 'password', text: 'long enough' }),
  account({ type: 'Submitted' }),
];
const continued = [...submitted, account({ type: 'EmailChecked', free: true })];
const saving = [...continued, profile({ type: 'Edited', text: ' Vix ' }), profile({ type: 'Submitted' })];

test('an invalid account goes nowhere, and editing a field clears only its problem', () => {
  const [refused, edited] = runSteps(signUp, initialModel, [account({ type: 'Submitted' }), submitted[0]]);
  expect(Object.keys(refused.model.account.problems)).toEqual(['email', 'password']);
  expect(refused.cmds).toEqual([]);
  expect(Object.keys(edited.model.account.problems)).toEqual(['password']);
});

test('a valid account is checked, and an edit cancels the check', () => {
  expect(after(...submitted).cmds).toMatchObject([
    { id: 'account/check', cmd: { email: 'fox@example.com' } },
  ]);
  expect(after(...submitted, submitted[0]).cancel).toEqual(['account/check']);
});

test('a taken email stays on the first screen', () => {
  const { model } = after(...submitted, account({ type: 'EmailChecked', free: false }));
  expect(model).toMatchObject({
    screen: 'account',
    account: { problems: { email: expect.stringContaining('already') } },
  });
});

test("the child's Continue is captured, and moves to the next screen", () => {
  expect(after(...continued)).toMatchObject({ model: { screen: 'profile' }, cmds: [] });
});

test('the profile needs a name, and registers once with the data of both children', () => {
  expect(after(...continued, profile({ type: 'Submitted' })).model.profile.problem).toBe('Enter a name.');
  expect(after(...saving).cmds).toEqual([
    { type: 'Register', id: 'register', email: 'fox@example.com', password: 'long enough', name: 'Vix' },
  ]);
  expect(after(...saving, profile({ type: 'Submitted' })).cmds).toEqual([]);
  expect(after(...saving, { type: 'Registered' }).model.screen).toBe('welcome');
});

test('going back cancels the registration, and keeps what was typed', () => {
  expect(after(...saving, profile({ type: 'WentBack' }))).toMatchObject({
    model: {
      screen: 'account',
      account: { email: 'fox@example.com' },
      profile: { name: 'Vix', saving: false },
    },
    cancel: ['register'],
  });
});

test('a failure goes to the child that was waiting', () => {
  const failing = (msgs) =>
    after(...msgs, signUp.errorToMsg(new CmdError(after(...msgs).cmds[0], new Error('asleep'))));
  expect(failing(submitted).model.account).toMatchObject({ checking: false, problems: { email: 'asleep' } });
  expect(failing(saving).model.profile).toMatchObject({ saving: false, problem: 'asleep' });
});
