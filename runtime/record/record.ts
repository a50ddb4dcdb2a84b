import { Decoder } from '../wire/decoder.ts';
import type { Trace, TraceEvent } from '../trace/events.ts';
import { Reader } from './buffer/reader.ts';
import { currentRealm } from './realm.ts';
import type { RecordOptions } from './recorder.ts';
import { leaseRecorder, runningRecorder } from './shared-recorder.ts';

export interface Recorded {
  /** All that the buffer holds now; after `stop()`, all that it held then. */
  trace(): Trace;
  /** Ends this recording. When the last one ends, RxJS is exactly as it was. */
  stop(): void;
}

/**
 * Records every RxJS subscription made, and every program started, from now on.
 *
 * ```ts
 * const recording = record();
 * await runTheScenario();
 * const findings = diagnose(recording.trace());
 * recording.stop();
 * ```
 */
export function record(options?: RecordOptions): Recorded {
  const joining = runningRecorder() !== undefined;
  const { recorder, release } = leaseRecorder(options);
  if (joining) recorder.buffer.nextChunk();
  const { ordinal, firstId } = recorder.buffer.chunk;
  let stoppedAt: number | undefined;
  let final: Trace | undefined;

  function take(): Trace {
    const reader = new Reader(recorder, { ordinal, firstId });
    const decoder = new Decoder();
    let events: TraceEvent[] = [];
    for (let batch; (batch = reader.read());) decoder.decode(batch, events);
    reader.close();
    if (joining) events = events.filter((event) => subjectOf(event) > firstId);
    return {
      recordings: [
        {
          realm: currentRealm(recorder.startedAt, recorder.buffer.redaction),
          now: stoppedAt ?? recorder.clock.read(),
          events,
        },
      ],
    };
  }

  return {
    trace: () => final ?? take(),
    stop() {
      if (stoppedAt !== undefined) return;
      stoppedAt = recorder.clock.read();
      release();
      // Others go on writing to the buffer, so this recording's end has to be fixed now.
      if (recorder.active) final = take();
    },
  };
}

/** The id of what an event is about. */
function subjectOf(event: TraceEvent): number {
  if ('subscription' in event) return event.subscription;
  if ('request' in event) return event.request;
  if ('startedBy' in event) return event.startedBy;
  if ('effect' in event) return event.effect;
  return 'program' in event ? event.program : event.id;
}
