import * as rxjs from 'rxjs';
import { isStream } from '../../record/names/stream-info.ts';
import { TWO_COPIES } from '../../record/notices.ts';
import { runningRecorder } from '../../record/shared-recorder.ts';

// RxJS 9 has no such export.
const Observable: unknown = rxjs.Observable;

/** Whether any value of the app's is a stream of the recorded RxJS. One of another copy is reported. */
export function isRecordable(value: unknown): value is object {
  if (typeof value !== 'object') return false;
  try {
    if (typeof Observable === 'function' && value instanceof Observable) return true;
  } catch {
    // A revoked Proxy has no prototype to ask.
  }
  if (isStream(value)) runningRecorder()?.notice(TWO_COPIES);
  return false;
}
