import type { Subscriber } from 'rxjs';
import { reportError } from '../report-error.ts';
import type { Demand } from './demand.ts';

export type Pullable<T> = Iterable<T> | AsyncIterable<T>;

/** Sends `subscriber` one value from `source` for each that `demand` asks for, and never reads ahead. */
export function pull<T>(source: Pullable<T>, demand: Demand, subscriber: Subscriber<T>): void {
  const isAsync = Symbol.asyncIterator in Object(source);
  if (!isAsync && !(Symbol.iterator in Object(source))) {
    throw new TypeError('A source to pull from must be an iterable or an async iterable');
  }
  const iterator = isAsync
    ? (source as AsyncIterable<T>)[Symbol.asyncIterator]()
    : (source as Iterable<T>)[Symbol.iterator]();
  let pulling = false;
  let finished = false;

  function deliver(result: IteratorResult<T>): void {
    finished = Boolean(result.done);
    if (result.done) subscriber.complete();
    else subscriber.next(result.value);
    pulling = false;
    demand.serve();
  }

  function fail(error: unknown): void {
    finished = true;
    subscriber.error(error);
  }

  subscriber.add(() => {
    if (!finished) Promise.resolve(iterator.return?.()).catch(reportError);
  });
  demand.serveWith(() => {
    if (subscriber.closed || pulling) return false;
    if (demand.exhausted) subscriber.complete();
    if (!demand.take()) return false;
    pulling = true;
    try {
      const result = iterator.next();
      if (isAsync) Promise.resolve(result).then(deliver).catch(fail);
      else deliver(result as IteratorResult<T>);
    } catch (error) {
      fail(error);
    }
    return true;
  });
}
