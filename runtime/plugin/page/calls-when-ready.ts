/**
 * What transformed code calls under Module Federation. A shared RxJS cannot be imported until the app has waited
 * for it, so this imports nothing. Until `start` has filled it in there are no streams, and each call only hands back its value.
 *
 * It is one object for the whole page, so that the names of every remote reach the one recorder.
 */
import type * as Calls from './index.ts';

const host = globalThis as unknown as Record<symbol, typeof Calls | undefined>;

const first = (value: unknown): unknown => value;
const second = (_: unknown, value: unknown): unknown => value;
const standIns = new Proxy({}, { get: (_, name) => (name === 'resumed' ? second : first) });

export const calls: typeof Calls = (host[Symbol.for('teascope.calls')] ??= Object.create(
  standIns,
) as typeof Calls);

/** Of several copies of Teascope in a page, the first to start is the one that records, so its calls stay. */
export function shareCalls(own: Partial<typeof Calls>): void {
  for (const [name, value] of Object.entries(own))
    if (!Object.hasOwn(calls, name)) Object.defineProperty(calls, name, { value, enumerable: true });
}
