import { signal, type Signal } from '@preact/signals';
import type { Workspace } from '../workspace.ts';

/** A piece of a view's state that outlives the view, so that a visit to another tab does not lose it. */
export function viewMemory<T>(initial: T): (workspace: Workspace) => Signal<T> {
  const memories = new WeakMap<Workspace, Signal<T>>();
  return (workspace) => {
    let memory = memories.get(workspace);
    if (!memory) memories.set(workspace, (memory = signal(initial)));
    return memory;
  };
}
