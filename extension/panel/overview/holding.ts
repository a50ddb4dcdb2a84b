import type { DOMAttributes } from 'preact';

const POINTER_ON_ROWS = ':has(.rows:hover)';
const KEYBOARD_ON_ROWS = ':has(.virtual-list:focus-visible, .rows :focus-visible)';

/**
 * Handlers for the element around a list, which set `held` while the pointer or the keyboard is on its rows.
 * The header does not count: that is where both rest once the user has chosen an order.
 */
export function holding(held: { current: boolean }): DOMAttributes<HTMLDivElement> {
  const isOnRows = ({ target }: Event): boolean => !(target as Element).closest('.header');
  return {
    onPointerOver: (event) =>
      (held.current = isOnRows(event) || event.currentTarget.matches(KEYBOARD_ON_ROWS)),
    onPointerLeave: ({ currentTarget }) => (held.current = currentTarget.matches(KEYBOARD_ON_ROWS)),
    onKeyDown: (event) => (held.current ||= isOnRows(event)),
    onFocusOut: ({ currentTarget }) => (held.current = currentTarget.matches(POINTER_ON_ROWS)),
  };
}
