/** Redux Toolkit's `createAsyncThunk` sends a pending action at once, and a fulfilled or a rejected one later. */
import { fieldOf } from './fields.ts';

/** A thunk that never settles must not take memory for good. */
const MAX_PENDING = 1000;

export function beginsThunk(action: unknown): boolean {
  return metaOf(action, 'requestStatus') === 'pending';
}

/** Ties a thunk's last action to its first. The `await` between them is Toolkit's, so the plugin does not see it. */
export class PendingThunks {
  /** By request id, the `update` event of the pending action. */
  private readonly updates = new Map<string, number>();

  /** Call for each action, with its `update` event. */
  note(action: unknown, update: number): void {
    const id = metaOf(action, 'requestId');
    if (id === undefined || !beginsThunk(action)) return;
    if (this.updates.size >= MAX_PENDING) this.updates.delete(this.updates.keys().next().value!);
    this.updates.set(id, update);
  }

  /** The `update` event that began the thunk which `action` ends, or 0. It is given once. */
  takeBeginning(action: unknown): number {
    const id = this.updates.size > 0 ? metaOf(action, 'requestId') : undefined;
    if (id === undefined || !/^(?:fulfilled|rejected)$/.test(metaOf(action, 'requestStatus') ?? '')) return 0;
    const update = this.updates.get(id) ?? 0;
    this.updates.delete(id);
    return update;
  }
}

function metaOf(action: unknown, key: string): string | undefined {
  const value = fieldOf(fieldOf(action, 'meta'), key);
  return typeof value === 'string' ? value : undefined;
}
