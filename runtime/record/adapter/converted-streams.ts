import * as rxjs from 'rxjs';
import { INTERNAL, LIBRARY } from '../../wire/batch.ts';
import type { Label } from '../../trace/label.ts';
import { FROM_LIBRARY, type StreamInfo } from '../names/stream-info.ts';
import type { SubscriptionSpan } from './subscription-span.ts';
import { PLAIN } from './traits.ts';

let labels: Map<string, Label> | undefined;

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

/** Nothing marks a stream that RxJS has converted, but all of one kind share the text of their subscribe function. */
function conversionOf(stream: object): Label | undefined {
  return (labels ??= labelsBySource()).get(subscribeSource(stream));
}

function labelsBySource(): Map<string, Label> {
  const samples = {
    promise: { then: noop },
    array: [],
    iterable: new Set(),
    'async iterable': { [Symbol.asyncIterator]: noop },
    observable: { [rxjs.observable]: noop },
  };
  return new Map(
    Object.entries(samples).map(([args, sample]) => [
      subscribeSource(rxjs.from(sample as rxjs.ObservableInput<unknown>)),
      { operator: 'from', args },
    ]),
  );
}

function noop(): void {}

function subscribeSource(stream: object): string {
  const { _subscribe: subscribe } = stream as { _subscribe: unknown };
  return typeof subscribe === 'function' ? Function.prototype.toString.call(subscribe) : '';
}
