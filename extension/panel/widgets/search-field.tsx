import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon.tsx';
import './search-field.css';

interface SearchFieldProps {
  readonly label: string;
  readonly icon: IconName;
  readonly class?: string;
  readonly value: string;
  readonly error?: string | undefined;
  readonly onInput: (text: string) => void;
  /** Buttons at its end. */
  readonly children?: ComponentChildren;
}

/** A text field that narrows something down. Escape empties it. */
export function SearchField({ label, icon, value, error, onInput, ...props }: SearchFieldProps): JSX.Element {
  return (
    <div class={`search-field ${props.class ?? ''}`}>
      <Icon name={icon} />
      <input
        type="text"
        spellcheck={false}
        placeholder={label}
        aria-label={label}
        aria-invalid={error !== undefined}
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Escape' || !value) return;
          event.stopPropagation();
          onInput('');
        }}
      />
      {error && <span role="alert">{error}</span>}
      {props.children}
    </div>
  );
}
