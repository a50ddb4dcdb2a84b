import * as rxjs from 'rxjs';
import { infoOf, isStream, nameStream } from '../../record/names/stream-info.ts';
import { TWO_COPIES } from '../../record/notices.ts';
import { runningRecorder } from '../../record/shared-recorder.ts';
import { rawOf } from '../../record/values/reactive.ts';
import type { Label } from '../../trace/label.ts';

// RxJS 9 has no such export, and a bundler fails on one that is read by name.
const Observable: unknown = Reflect.get(rxjs, 'Observable');

/** Whether any value of the app's is a stream of the recorded RxJS. One of another copy is reported. */
export function isRecordable(value: unknown): value is object {
  try {
    if (typeof Observable === 'function' && value instanceof Observable) return true;
  } catch {
    // A revoked Proxy has no prototype to ask.
  }
  if (isStream(value)) runningRecorder()?.notice(TWO_COPIES);
  return false;
}

/** Adds to the label of `value`, if it is a stream. */
export function label(value: unknown, fields: Label): void {
  if (isRecordable(value)) nameStream(rawOf(value), fields);
}

/** Wraps an operator so that its streams are labelled. `ifNamed` is for those that an inner operator has named. */
export function labelling(operator: unknown, fields: Label, ifNamed = fields): unknown {
  if (typeof operator !== 'function') return operator;
  return (source: unknown): unknown => {
    const result: unknown = operator(source);
    if (result === source || !isRecordable(result) || !isRecordable(source)) return result;
    const known = infoOf(result).label;
    // An operator from a barrel file is met twice at one site: as RxJS's, and as a step of its pipe.
    if (known?.site?.line !== fields.site?.line || known?.site?.column !== fields.site?.column) {
      nameStream(result, known?.operator || known?.via ? ifNamed : fields, rawOf(source));
    }
    return result;
  };
}
