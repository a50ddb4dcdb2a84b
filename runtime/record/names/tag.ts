import * as rxjs from 'rxjs';
import { INSPECTOR, inspectorHost } from '../../program/probe.ts';
import { intern, merged } from './labels.ts';
import { infoOf } from './stream-info.ts';

/**
 * Names a stream by hand, for the panel, findings and tests. It changes nothing that the app can see.
 *
 * ```ts
 * const results$ = query$.pipe(switchMap(search), tag('results'));
 * ```
 */
export function tag<T>(name: string): rxjs.MonoTypeOperatorFunction<T> {
  return (source) => {
    // A stream has one name, and these two are shared by the whole app: another name needs a stream of its own.
    const taken =
      source === rxjs.EMPTY || source === rxjs.NEVER || (infoOf(source).label?.tag ?? name) !== name;
    if (taken && !inspectorHost[INSPECTOR]) return source;
    const stream = taken ? new rxjs.Observable<T>((subscriber) => source.subscribe(subscriber)) : source;
    const info = infoOf(stream);
    info.label = merged(info.label, intern({ tag: String(name) }));
    return stream;
  };
}
