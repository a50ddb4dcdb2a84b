import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import type * as Account from './account.ts';
import type * as Profile from './profile.ts';

interface ViewProps<Model, Msg> {
  model: Model;
  dispatch: (msg: Msg) => void;
}

export function AccountForm({ model, dispatch }: ViewProps<Account.Model, Account.Msg>): JSX.Element {
  return (
    <Form title="Your account" step={1} onSubmit={() => dispatch({ type: 'Submitted' })}>
      <Field
        label="Email"
        value={model.email}
        problem={model.problems.email}
        onEdit={(text) => dispatch({ type: 'Edited', field: 'email', text })}
      />
      <Field
        label="Password"
        secret
        value={model.password}
        problem={model.problems.password}
        onEdit={(text) => dispatch({ type: 'Edited', field: 'password', text })}
      />
      <div class="row">
        <button class="primary" disabled={model.checking}>
          {model.checking ? 'Checking…' : 'Continue'}
        </button>
        <span class="soft">Try taken@example.com too.</span>
      </div>
    </Form>
  );
}

export function ProfileForm({ model, dispatch }: ViewProps<Profile.Model, Profile.Msg>): JSX.Element {
  return (
    <Form title="Your profile" step={2} onSubmit={() => dispatch({ type: 'Submitted' })}>
      <Field
        label="Name"
        value={model.name}
        problem={model.problem}
        onEdit={(text) => dispatch({ type: 'Edited', text })}
      />
      <div class="row">
        <button type="button" onClick={() => dispatch({ type: 'WentBack' })}>
          Back
        </button>
        <button class="primary" disabled={model.saving}>
          {model.saving ? 'Creating…' : 'Create account'}
        </button>
      </div>
    </Form>
  );
}

interface FormProps {
  title: string;
  step: number;
  onSubmit: () => void;
  children: ComponentChildren;
}

function Form({ title, step, onSubmit, children }: FormProps): JSX.Element {
  return (
    <form
      class="card"
      aria-label={title}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      <header>
        <p class="soft">Step {step} of 2</p>
        <h2>{title}</h2>
      </header>
      {children}
    </form>
  );
}

interface FieldProps {
  label: string;
  secret?: boolean;
  value: string;
  problem: string | null | undefined;
  onEdit: (text: string) => void;
}

function Field({ label, secret, value, problem, onEdit }: FieldProps): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        {...(secret ? { type: 'password' } : { type: 'text' })}
        autocomplete="off"
        value={value}
        aria-invalid={Boolean(problem)}
        aria-describedby={problem ? `${id}-problem` : undefined}
        onInput={(event) => onEdit(event.currentTarget.value)}
      />
      {problem && (
        <p id={`${id}-problem`} class="problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
