import type { JSX } from 'preact';
import { start } from 'teascope';
import { NetworkControls } from '../../shell/network-controls.tsx';
import type { DemoPage } from '../../shell/pages.ts';
import { useProgram } from '../../shell/use-program.ts';
import { runCmd } from './effects.ts';
import { AccountForm, ProfileForm } from './forms.tsx';
import { initialModel, signUp } from './sign-up.ts';

function Page(): JSX.Element {
  const [model, dispatch] = useProgram(() => start(signUp, { model: initialModel, runCmd }));
  return (
    <>
      {model.screen === 'account' && (
        <AccountForm model={model.account} dispatch={(msg) => dispatch({ type: 'Account', msg })} />
      )}
      {model.screen === 'profile' && (
        <ProfileForm model={model.profile} dispatch={(msg) => dispatch({ type: 'Profile', msg })} />
      )}
      {model.screen === 'welcome' && (
        <div class="card centered">
          <h2>Welcome, {model.profile.name}</h2>
          <p class="soft">Signed up as {model.account.email}. The demo keeps nothing.</p>
          <button onClick={() => dispatch({ type: 'StartedOver' })}>Start over</button>
        </div>
      )}
      <NetworkControls />
    </>
  );
}

export default {
  title: 'Sign-up',
  summary: 'A parent with two child elements. It moves between them by capturing their commands.',
  group: 'Programs',
  order: 40,
  Page,
} satisfies DemoPage;
