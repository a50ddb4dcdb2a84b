import { Op } from '../../wire/batch.ts';
import type { Label } from '../../trace/label.ts';
import { callerOf, isExpected, takeExpectedCall } from '../names/caller.ts';
import { FROM_LIBRARY, hasInfo, naming, type StreamInfo } from '../names/stream-info.ts';
import { isVueProxy, rawOf } from '../values/reactive.ts';
import { IN_LIBRARY } from '../values/limits.ts';
import { withLast } from '../with-last.ts';
import type { Cascade } from './cascade.ts';
import type { Prototypes, SubjectInside } from './internals.ts';
import { meet } from './lineage.ts';
import type { Patches } from './patch.ts';
import { SubscriptionSpan } from './subscription-span.ts';

type Method = (this: SubjectInside, value?: unknown) => void;

export function hookSubjects(
  patches: Patches,
  { subject, asyncSubject }: Prototypes,
  cascade: Cascade,
): void {
  const { recorder } = cascade;
  const { buffer } = recorder;

  const labelId = withLast((label: Label | undefined) => buffer.labels.idOf(label));
  const callerId = withLast((label: Label | undefined) => buffer.labels.idOf(label));

  /** Writes a call on a Subject, and makes it the current cause. `callee` is what the app has called. */
  function recordCall(
    subject: SubjectInside,
    stream: StreamInfo,
    op: number,
    value: unknown,
    callee: Method,
  ): void {
    const raw = rawOf(subject);
    const state = stateOf(raw);
    const announced = takeExpectedCall(subject);
    const inLibrary = !announced && stream.label?.library === true;
    // Only a value sent in vain to the app's own Subject is worth a stack trace.
    const isInVain = state > 0 && op === Op['subject-next'];
    const caller = announced ?? (isInVain ? (inLibrary ? FROM_LIBRARY : callerOf(callee)) : undefined);
    if (recorder.cause === 0) recorder.beginCascade(undefined, op === Op['subject-next'] ? stream.id : 0);
    const chunk = buffer.ready;
    stream.id ||= chunk.nextId;
    chunk.long(op, recorder.cause, stream.id, labelId(stream.label), raw.observers?.length ?? 0, state);
    buffer.quietRun.begin(chunk.nextId, recorder.cause);
    if (!inLibrary || op !== Op['subject-next']) buffer.value(value);
    // A library that shares a stream passes its values on as they are, but an app's handler may have changed one.
    else if (cascade.at instanceof SubscriptionSpan && !cascade.at.feedsApp)
      buffer.relayed(value, recorder.cause, IN_LIBRARY);
    else buffer.value(value, IN_LIBRARY);
    chunk.word(callerId(caller));
    recorder.cause = chunk.commit();
    cascade.at = stream;
  }

  /**
   * Whether a library is sending an instance that is too wide to read, to a plain Subject that nothing has used yet.
   * Each `RouterLink` sends itself so, and a page can have thousands.
   */
  function saysNothing(target: SubjectInside, value: unknown): boolean {
    return (
      typeof value === 'object' &&
      value !== null &&
      naming.complete &&
      !hasInfo(target) &&
      !isExpected(target) &&
      Object.getPrototypeOf(target) === subject &&
      !isVueProxy(target) &&
      target.observers?.length === 0 &&
      buffer.isKnownAsWide(value)
    );
  }

  function hook(original: Method, op: number, skipAsync: boolean): Method {
    return function call(value) {
      if (!cascade.recording || (op === Op['subject-next'] && saysNothing(this, value)))
        return original.call(this, value);
      const stream = meet(this, recorder.firstId);
      const kind = stream.label?.subject;
      if (!kind || (skipAsync && kind === 'AsyncSubject')) return original.call(this, value);

      const { cause } = recorder;
      const { at } = cascade;
      try {
        recordCall(this, stream, op, value, call);
        original.call(this, value);
      } finally {
        recorder.cause = cause;
        cascade.at = at;
      }
    };
  }

  // AsyncSubject takes values and completion itself, and calls its base class only to deliver them.
  for (const method of ['next', 'complete'] as const) {
    patches.replace(subject, method, (original: Method) => hook(original, Op[`subject-${method}`], true));
    patches.replace(asyncSubject, method, (original: Method) =>
      hook(original, Op[`subject-${method}`], false),
    );
  }
  for (const method of ['error', 'unsubscribe'] as const) {
    patches.replace(subject, method, (original: Method) => hook(original, Op[`subject-${method}`], false));
  }
}

/** An index into SUBJECT_STATES. */
function stateOf(subject: SubjectInside): number {
  if (subject.closed) return 3;
  return subject.hasError ? 2 : Number(subject.isStopped);
}
