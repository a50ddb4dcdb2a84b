import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon.tsx';
import './controls.css';

interface ToolbarProps {
  readonly label: string;
  readonly class?: string;
  readonly children: ComponentChildren;
}

/** A strip of controls, which wraps when it is too narrow. */
export function Toolbar({ label, class: extra = '', children }: ToolbarProps): JSX.Element {
  return (
    <div class={`toolbar ${extra}`} role="group" aria-label={label}>
      {children}
    </div>
  );
}

export function Divider(): JSX.Element {
  return <span class="divider" />;
}

/** Pushes what follows to the far end. */
export function Spacer(): JSX.Element {
  return <span class="spacer" />;
}

interface ButtonProps {
  readonly onClick: (event: MouseEvent) => void;
  /** Makes it a toggle. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  /** The tooltip. */
  readonly title?: string;
}

export function IconButton(props: ButtonProps & { icon: IconName; label: string }): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={props.label}
      aria-pressed={props.pressed}
      title={props.title ?? props.label}
      disabled={props.disabled}
      onClick={props.onClick}
    >
      <Icon name={props.icon} />
    </button>
  );
}

export function Button(props: ButtonProps & { icon?: IconName; children: ComponentChildren }): JSX.Element {
  return (
    <button
      type="button"
      class="button"
      aria-pressed={props.pressed}
      title={props.title}
      disabled={props.disabled}
      onClick={props.onClick}
    >
      {props.icon && <Icon name={props.icon} />}
      {props.children}
    </button>
  );
}

interface LinkProps {
  readonly onClick: () => void;
  readonly title?: string;
  /** In the row of a list, where the list itself takes the keyboard. */
  readonly inRow?: boolean;
  readonly children: ComponentChildren;
}

/** A button that looks like a link: it leads somewhere else. */
export function Link({ onClick, title, inRow, children }: LinkProps): JSX.Element {
  const Tag = inRow ? 'span' : 'button';
  return (
    <Tag
      class="link"
      title={title}
      onClick={(event: Event) => {
        event.stopPropagation();
        onClick();
      }}
    >
      {children}
    </Tag>
  );
}

interface ToggleProps {
  readonly label: string;
  readonly title?: string;
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: (checked: boolean) => void;
}

/** A checkbox with its label. */
export function Toggle({ label, title, checked, disabled, onChange }: ToggleProps): JSX.Element {
  return (
    <label class="toggle" title={title}>
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

interface SelectProps<T> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly (readonly [value: T, text: string])[];
  readonly onChange: (value: T) => void;
}

export function Select<T>({ label, value, options, onChange }: SelectProps<T>): JSX.Element {
  return (
    <select
      class="select"
      aria-label={label}
      title={label}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex]![0])}
    >
      {options.map(([option, text]) => (
        <option value={String(option)} selected={option === value}>
          {text}
        </option>
      ))}
    </select>
  );
}
