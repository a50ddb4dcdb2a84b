import { INSPECTOR, inspectorHost } from '../program/probe.ts';
import { intern } from '../record/names/labels.ts';
import { nameStream } from '../record/names/stream-info.ts';

/** Gives a stream the name it has in the panel. `input` is the stream that the operator was applied to. */
export function named<Stream extends object>(
  operator: string,
  stream: Stream,
  { input, args }: { input?: object | undefined; args?: number } = {},
): Stream {
  nameStream(stream, intern(args === undefined ? { operator } : { operator, args: String(args) }), input);
  return stream;
}

/** Tells the panel, if anything is recording, how a stream's queue stands. */
export function reportQueue(stream: object, depth: number, dropped = 0): void {
  inspectorHost[INSPECTOR]?.gauge(stream, { depth, dropped });
}
