/** What `parallel` and a rail say to each other. The key `rail` sets it apart from other traffic on the port. */

export type Request<In> = { rail: 'value'; value: In } | { rail: 'end' };

/** A rail answers each value with one `Answer`, in order. */
export type Answer<Out> =
  { rail: 'value'; value: Out } | { rail: 'none' } | { rail: 'error'; error: unknown };

/** After `end`, a rail that reduces sends one more `Answer`, its total, ahead of `done`. */
export type Reply<Out> = Answer<Out> | { rail: 'ready' } | { rail: 'done' };

export function isRailMessage(data: unknown): boolean {
  return typeof data === 'object' && data !== null && 'rail' in data;
}
