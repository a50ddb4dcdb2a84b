import * as rxjs from 'rxjs';
import { INSPECTOR, inspectorHost } from '../../program/probe.ts';
import { infoOf, isStream, nameStream } from '../../record/names/stream-info.ts';
import { TWO_COPIES } from '../../record/notices.ts';
import { runningRecorder } from '../../record/shared-recorder.ts';
import { rawOf } from '../../record/values/reactive.ts';
import type { Label } from '../../trace/label.ts';

/**
 * Whether any value of the app's is a stream of the recorded RxJS. It looks at the prototype alone, so that no
 * getter runs and no reactive proxy sees a read.
 */
export function isRecordable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  try {
    if (!isStream(Object.getPrototypeOf(value))) return false;
    if (value instanceof rxjs.Observable) return true;
    if (inspectorHost[INSPECTOR]) runningRecorder()?.notice(TWO_COPIES);
  } catch {
    // A revoked Proxy is no stream.
  }
  return false;
}

/** Adds to the label of `value`, if it is a stream that can have a name. */
export function label(value: unknown, fields: Label, input?: object): void {
  // These two are shared by the whole app: naming one here would name it everywhere.
  if (!isRecordable(value) || value === rxjs.EMPTY || value === rxjs.NEVER) return;
  nameStream(rawOf(value), fields, input && rawOf(input));
}

/** Wraps an operator so that its streams are labelled. `ifNamed` is for those that an inner operator has named. */
export function labelling(operator: unknown, fields: Label, ifNamed = fields): unknown {
  if (typeof operator !== 'function') return operator;
  return (source: unknown): unknown => {
    const result: unknown = operator(source);
    if (result !== source && isRecordable(result) && isRecordable(source)) {
      const known = infoOf(result).label;
      label(result, known?.operator || known?.via ? ifNamed : fields, source);
    }
    return result;
  };
}
