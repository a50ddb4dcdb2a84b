import type { ComponentChildren, JSX } from 'preact';
import './empty-state.css';

/** Fills a view that has nothing to show. Say why in the title, and what to do in the children. */
export function EmptyState({
  title,
  children,
}: {
  title: string;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class="empty-state" role="region" aria-label={title} tabIndex={0}>
      <div>
        <h2>{title}</h2>
        {children}
      </div>
    </div>
  );
}
