import { computed, type ReadonlySignal } from '@preact/signals';
import type { Workspace } from '../workspace.ts';

export interface ListSetting {
  readonly items: ReadonlySignal<readonly string[]>;
  /** Adds an item, or removes it if it is there. */
  toggle(item: string): void;
}

/** A remembered set of names, such as those that are muted. */
export function listSetting(workspace: Workspace, name: string): ListSetting {
  const [stored, store] = workspace.setting<string>(name, '[]');
  const items = computed(() => {
    try {
      return (JSON.parse(stored.value) as unknown[]).filter((item) => typeof item === 'string');
    } catch {
      return [];
    }
  });
  return {
    items,
    toggle(item) {
      const old = items.peek();
      store(JSON.stringify(old.includes(item) ? old.filter((other) => other !== item) : [...old, item]));
    },
  };
}
