import { Op } from '../../bridge/batch.ts';
import { callerOf, takeExpectedCall } from '../names/caller.ts';
import { rawOf } from '../values/reactive.ts';
import type { Cascade } from './cascade.ts';
import type { Prototypes, SubjectInside } from './internals.ts';
import { meet } from './lineage.ts';
import type { Patches } from './patch.ts';

type Method = (this: SubjectInside, value?: unknown) => void;

export function hookSubjects(
  patches: Patches,
  { subject, asyncSubject }: Prototypes,
  cascade: Cascade,
): void {
  const { recorder } = cascade;
  const { tape } = recorder;

  function hook(original: Method, op: number, skipAsync: boolean): Method {
    return function call(value) {
      if (!cascade.recording) return original.call(this, value);
      const stream = meet(this, recorder.firstId);
      const kind = stream.label?.subject;
      if (!kind || (skipAsync && kind === 'AsyncSubject')) return original.call(this, value);

      const raw = rawOf(this);
      const state = stateOf(raw);
      // Only a value sent in vain is worth a stack trace.
      const caller =
        takeExpectedCall(this) ?? (state > 0 && op === Op['subject-next'] ? callerOf(call) : undefined);
      const { cause } = recorder;
      const { at } = cascade;
      if (cause === 0) recorder.tick();
      const page = tape.begin(op, cause);
      page.word((stream.id ||= page.nextId));
      page.word(tape.labels.idOf(stream.label));
      page.word(raw.observers?.length ?? 0);
      page.word(state);
      tape.value(value);
      page.word(tape.labels.idOf(caller));
      recorder.cause = page.commit();
      cascade.at = stream;
      try {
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
