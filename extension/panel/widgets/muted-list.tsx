import type { JSX } from 'preact';
import type { ListSetting } from '../state/list-setting.ts';
import { Button, Toolbar } from './controls.tsx';

/** What is muted stays in sight, each with the button that brings it back. */
export function MutedList({ muted }: { muted: ListSetting }): JSX.Element | null {
  if (muted.items.value.length === 0) return null;
  return (
    <Toolbar label="Muted" class="muted-list">
      <span class="soft">Muted:</span>
      {muted.items.value.map((item) => (
        <Button icon="close" title={`Unmute ${item}`} onClick={() => muted.toggle(item)}>
          <span class="visually-hidden">Unmute </span>
          <span class="clip">{item}</span>
        </Button>
      ))}
    </Toolbar>
  );
}
