import { EventSizes, type Amount } from '../trace/event-sizes.ts';
import type { Realm, Recording, SourceExcerpt, TraceEvent } from '../trace/events.ts';
import type { Finding } from '../trace/findings/finding.ts';
import { LiveDiagnosis } from '../trace/findings/live-diagnosis.ts';
import { RecordingIndex } from '../trace/recording-index.ts';
import { trim } from '../trace/trim.ts';

/** Past either, the older half gives way to a gap. A dev server may follow one page all day. */
const LIMIT: Amount = { events: 500_000, bytes: 300_000_000 };

/** A recording in a Node process, with its findings: one that is still growing, or one from a file. */
export class FollowedRecording {
  index = new RecordingIndex();
  /** Whether more events may come. */
  live = true;
  sources: readonly SourceExcerpt[] | undefined = undefined;
  readonly #diagnosis = new LiveDiagnosis();
  readonly #sizes = new EventSizes();

  constructor(readonly realm: Realm) {}

  static of(recording: Recording): FollowedRecording {
    const { realm, sources } = recording;
    return Object.assign(new FollowedRecording(realm), {
      index: RecordingIndex.of(recording),
      live: false,
      sources,
    });
  }

  get recording(): Recording {
    return { realm: this.realm, now: this.index.now, events: this.index.events };
  }

  add(events: readonly TraceEvent[], now: number, more = false): void {
    this.index.add(events, now, more);
    this.#sizes.add(events);
    if (this.#sizes.excessOver(LIMIT) === 0) return;
    // The rules must hear the events that are about to go.
    this.findings();
    const cut = this.#sizes.excessOver({ events: LIMIT.events / 2, bytes: LIMIT.bytes / 2 });
    const standIns = trim(this.index, cut);
    const kept = [...standIns, ...this.index.events.slice(cut)];
    this.index = RecordingIndex.of({ events: kept, now, more });
    this.#sizes.trimmed(cut, standIns.length);
  }

  findings(): Finding[] {
    return this.#diagnosis.update(this.index);
  }
}
