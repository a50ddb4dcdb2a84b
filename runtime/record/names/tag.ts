import * as rxjs from 'rxjs';
import { INSPECTOR, inspectorHost } from '../../program/probe.ts';
import { intern } from './labels.ts';
import { infoOf, nameStream } from './stream-info.ts';

/**
 * Names a stream by hand, for the panel, findings and tests. It changes nothing that the app can see.
 *
 * ```ts
 * const results$ = query$.pipe(switchMap(search), tag('results'));
 * ```
 */
export function tag<T>(name: string): rxjs.MonoTypeOperatorFunction<T> {
  return (source) => {
    const taken = infoOf(source).label?.tag ?? name;
    // A stream has one name, so a second one needs a stream of its own.
    const needsOwnStream = taken !== name && inspectorHost[INSPECTOR];
    const stream = needsOwnStream
      ? new rxjs.Observable<T>((subscriber) => source.subscribe(subscriber))
      : source;
    nameStream(stream, intern({ tag: String(name) }));
    return stream;
  };
}
