import { isRecordable, isStream } from '../../record/names/stream-info.ts';
import { TWO_COPIES } from '../../record/notices.ts';
import { runningRecorder } from '../../record/shared-recorder.ts';

/** `isRecordable`, where the app uses the value as a stream. It reports one of another copy of RxJS, which takes far longer. */
export function checkRecordable(value: unknown): value is object {
  if (isRecordable(value)) return true;
  if (isStream(value)) runningRecorder()?.notice(TWO_COPIES);
  return false;
}
