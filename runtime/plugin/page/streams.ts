import { isOwnStream, isStream } from '../../record/names/stream-info.ts';
import { TWO_COPIES } from '../../record/notices.ts';
import { runningRecorder } from '../../record/shared-recorder.ts';

/** Whether any value of the app's is a stream of the recorded RxJS. Asked of what most calls give, so it does no more. */
export function isRecordable(value: unknown): value is object {
  try {
    return isOwnStream(value);
  } catch {
    // A revoked Proxy has no prototype to ask.
    return false;
  }
}

/** The same, where the app uses the value as a stream. It reports one of another copy of RxJS, which takes far longer. */
export function checkRecordable(value: unknown): value is object {
  if (isRecordable(value)) return true;
  if (isStream(value)) runningRecorder()?.notice(TWO_COPIES);
  return false;
}
