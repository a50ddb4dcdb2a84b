import * as rxjs from 'rxjs';
import { INTERNAL, LIBRARY } from '../../wire/batch.ts';
import type { Label } from '../../trace/label.ts';
import { FROM_LIBRARY, type StreamInfo } from '../names/stream-info.ts';
import type { SubscriptionSpan } from './subscription-span.ts';
import { PLAIN } from './traits.ts';

/** One kind of stream that RxJS makes of something else, and the text of the subscribe function that all of them share. */
interface Conversion {
  readonly source: string;
  readonly label: Label;
}

let conversions: readonly Conversion[] | undefined;

/** Names the stream that RxJS made of a promise, an array or the like, which the app gave to an operator. */
export function nameConverted(span: SubscriptionSpan, stream: object): void {
  if (span.stream.label !== FROM_LIBRARY || span.flags & INTERNAL) return;
  const label = span.parent && !(span.parent.operator.flags & LIBRARY) && conversionOf(stream);
  if (!label) return;
  span.stream.label = label;
  span.flags &= ~LIBRARY;
}

/** Whether RxJS made this stream of a promise, as `from`, `defer` and the flattening operators do. */
export function isPromiseStream(stream: object, { source, traits }: StreamInfo): boolean {
  if (source || traits & PLAIN || !Object.hasOwn(stream, '_subscribe')) return false;
  return conversionOf(stream)?.args === 'promise';
}

/** Nothing else marks a converted stream. This searches a list, because a Map would read all of each text to hash it. */
function conversionOf(stream: object): Label | undefined {
  const source = subscribeSource(stream);
  return (conversions ??= findConversions()).find((each) => each.source === source)?.label;
}

function findConversions(): Conversion[] {
  const samples = {
    promise: { then: noop },
    array: [],
    iterable: new Set(),
    'async iterable': { [Symbol.asyncIterator]: noop },
    observable: { [rxjs.observable]: noop },
  };
  return Object.entries(samples).map(([args, sample]) => ({
    source: subscribeSource(rxjs.from(sample as rxjs.ObservableInput<unknown>)),
    label: { operator: 'from', args },
  }));
}

function noop(): void {}

function subscribeSource(stream: object): string {
  const { _subscribe: subscribe } = stream as { _subscribe: unknown };
  return typeof subscribe === 'function' ? Function.prototype.toString.call(subscribe) : '';
}
