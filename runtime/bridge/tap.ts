import { Reader } from '../record/buffer/reader.ts';
import { currentRealm } from '../record/realm.ts';
import type { Recorder } from '../record/recorder.ts';
import type { Realm } from '../trace/events.ts';
import type { Batch } from './batch.ts';

/** The name, under `Symbol.for`, of the global that holds the tap. */
export const TAP_KEY = 'teascope.tap.1';

/** What was recorded since the parcel before. Plain JSON, so that any browser driver can carry it. */
export interface Parcel {
  /** Unique to one document or worker. */
  readonly recording: string;
  /** Counts from 0, with no holes. */
  readonly sequence: number;
  readonly realm: Realm;
  readonly now: number;
  readonly batches: readonly (Omit<Batch, 'words'> & { readonly words: readonly number[] })[];
}

/** Gives the next parcel as JSON; nothing if it would be empty, unless `always`. */
export type Tap = (always: boolean) => string | undefined;

/** Lets a test driver read the recording synchronously, even while its document unloads. Idle until called. */
export function exposeTap(recorder: Recorder): void {
  const recording = `${recorder.startedAt}-${Math.random()}`;
  const realm = currentRealm(recorder.startedAt);
  const reader = new Reader(recorder);
  let sequence = 0;

  const tap: Tap = (always) => {
    const batches = [];
    for (let batch; (batch = reader.read());) batches.push({ ...batch, words: Array.from(batch.words) });
    if (batches.length === 0 && !always) return undefined;
    const parcel: Parcel = { recording, sequence: sequence++, realm, now: recorder.clock.read(), batches };
    return JSON.stringify(parcel);
  };
  Object.defineProperty(globalThis, Symbol.for(TAP_KEY), { value: tap, configurable: true });
}
