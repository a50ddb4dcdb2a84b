import { LIBRARY } from '../../wire/batch.ts';
import { EventCursor } from '../../wire/event-cursor.ts';
import type { LabelTable } from './label-table.ts';

/** Events that go or stay together: those of a library's subscription and all that feed it, or the calls on one Subject. */
interface Part {
  isNeeded: boolean;
  /** The parts that must stay if this one does. */
  readonly needs: Part[];
}

/**
 * Finds the events of a stretch of history that only libraries have to do with: subscriptions that began and ended in it
 * with none of the app's streams, no request and no error, and the calls on Subjects that only those listened to.
 * Whatever led to an event that stays, stays too. So no subscription is left with only some of its events.
 */
export class LibraryEvents {
  /** These three are by id, from `firstId` on. An event with no part stays. */
  private readonly parts: (Part | undefined)[];
  private readonly callsByStream: (Part | undefined)[];
  private readonly isOpen: Uint8Array;
  /** Streams that the app let go of. Without their subscriptions, they would seem never to have had one. */
  private readonly leftStreams = new Set<number>();

  /** The stretch ends before `endId`. `chunks` may go on past that, to show what later events need. */
  constructor(
    chunks: readonly Uint32Array[],
    private readonly firstId: number,
    endId: number,
    private readonly labels: LabelTable,
  ) {
    const count = endId - firstId;
    this.parts = new Array<Part | undefined>(count);
    this.callsByStream = new Array<Part | undefined>(count);
    this.isOpen = new Uint8Array(count);
    for (const words of chunks) for (const event = new EventCursor(words); event.advance();) this.add(event);
    for (let i = 0; i < count; i++) if (this.isOpen[i]) keep(this.parts[i]);
  }

  has(id: number): boolean {
    return this.partOf(id)?.isNeeded === false;
  }

  hasAnyIn({ firstId, nextId }: { readonly firstId: number; readonly nextId: number }): boolean {
    for (let id = firstId; id < nextId; id++) if (this.has(id)) return true;
    return false;
  }

  private add(event: EventCursor): void {
    const place = this.placeOf(event.id);
    const part = this.partFor(event);
    if (place < this.parts.length) this.parts[place] = part;
    else keep(part);
    if (event.cause) depend(part, this.partOf(event.cause));
  }

  private partFor(event: EventCursor): Part | undefined {
    switch (event.kind) {
      case 'subscribe':
        return this.subscribed(event);
      case 'next':
        return this.partOf(event.field(0));
      case 'complete':
      case 'unsubscribe':
        this.isOpen[this.placeOf(event.field(0))] = 0;
        return this.partOf(event.field(0));
      case 'error':
      case 'late-error':
      case 'handled':
      case 'request':
        return keep(this.partOf(event.field(0)));
      case 'subject-next':
      case 'subject-complete':
      case 'subject-unsubscribe': {
        const calls = this.callsOn(event.field(0));
        const isCalledByLibrary = event.lastField === 0 && this.labels.isLibrarys(event.field(1));
        return isCalledByLibrary ? calls : keep(calls);
      }
      case 'stream-left':
        this.leftStreams.add(event.field(0));
        return undefined;
      default:
        return undefined;
    }
  }

  private subscribed(event: EventCursor): Part | undefined {
    const [flags, stream, parent] = [event.field(0), event.field(1), event.field(3)];
    const part = parent ? this.partOf(parent) : { isNeeded: false, needs: [] };
    if (!(flags & LIBRARY) || this.leftStreams.has(stream)) keep(part);
    // Calls that it came too late for explain what it got.
    depend(part, this.callsOn(stream));
    this.isOpen[this.placeOf(event.id)] = 1;
    return part;
  }

  /** Undefined for a stream that is older than the stretch. */
  private callsOn(stream: number): Part | undefined {
    const place = this.placeOf(stream);
    if (place >= this.callsByStream.length) return undefined;
    return (this.callsByStream[place] ??= { isNeeded: false, needs: [] });
  }

  private partOf(id: number): Part | undefined {
    const place = this.placeOf(id);
    return place < this.parts.length ? this.parts[place] : undefined;
  }

  /** Past the end for an earlier id too. Ids in fields are modulo 2^32. */
  private placeOf(id: number): number {
    return (id - this.firstId) >>> 0;
  }
}

function depend(part: Part | undefined, on: Part | undefined): void {
  if (!on || on === part || on.isNeeded) return;
  if (part && !part.isNeeded) part.needs.push(on);
  else keep(on);
}

/** With no recursion: a chain of causes can be as long as the stretch. */
function keep(first: Part | undefined): undefined {
  if (!first || first.isNeeded) return;
  first.isNeeded = true;
  for (const waiting = [first]; waiting.length > 0;) {
    for (const part of waiting.pop()!.needs) {
      if (!part.isNeeded) waiting.push(part);
      part.isNeeded = true;
    }
  }
}
