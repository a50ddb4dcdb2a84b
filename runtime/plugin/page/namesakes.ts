// Apart from the other calls, because it keeps all of RxJS in a bundle.
import * as rxjs from 'rxjs';
import { withoutLibraryNaming } from '../../record/names/wrap.ts';
import { labelOf } from './constants.ts';
import { callee } from './functions.ts';

/** `original` has the name of an export of RxJS, but the source does not show whether it is one. */
export function namesake<T>(original: T, json: string, instance?: unknown): T {
  const exported: unknown = Reflect.get(rxjs, labelOf(json).operator!);
  const isExport = withoutLibraryNaming(exported) === withoutLibraryNaming(original);
  return isExport ? callee(original, json, instance) : original;
}
