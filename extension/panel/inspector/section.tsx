import type { ComponentChildren, JSX } from 'preact';
import { Spacer } from '../widgets/controls.tsx';

interface SectionProps {
  readonly title: string;
  /** Controls at the end of its heading. */
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Section({ title, tools, children }: SectionProps): JSX.Element {
  return (
    <section aria-label={title}>
      <div class="section-head">
        <h3 class="clip">{title}</h3>
        <Spacer />
        {tools}
      </div>
      {children}
    </section>
  );
}

export type Fact = readonly [name: string, value: ComponentChildren];

/** Names and values. A fact with no value is left out. */
export function Facts({ facts }: { facts: readonly Fact[] }): JSX.Element {
  return (
    <dl>
      {facts
        .filter(([, value]) => value != null && value !== false)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
