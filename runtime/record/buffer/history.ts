import type { Chunk, ReadableChunk } from './chunk.ts';
import type { LabelTable } from './label-table.ts';
import { PackedChunk } from './packed-chunk.ts';
import { withoutLibraryEvents } from './thinning.ts';

/** Younger chunks stay as they are for a live reader, unless they take more than this share of the budget. */
const MIN_AGE_MS = 2000;
const YOUNG_SHARE = 1 / 2;
/** Events this small fill the budget that soon only in a flood. Packing would slow it by half, so they are dropped. */
const FLOOD_BYTES_PER_EVENT = 24;
/** The share of the budget that one group of packed chunks takes. */
const GROUP_SHARE = 1 / 8;
/** A closed span, with what it knows of its stream. */
const BYTES_PER_SPAN = 200;
/** Only subscriptions that begin and end within these chunks can go. More would hold the app up for longer at a time. */
const MAX_THINNED_AT_ONCE = 32;
/** A small budget holds too few chunks to wait for that many, so it thins one for each so many bytes. */
const BUDGET_PER_THINNED = 200_000;
/** How many chunks after those are searched for what they need of them. */
const LOOK_AHEAD = 4;

/** If thinning saves less than this share, the next stretches are left as they are: twice as many each time, up to a limit. */
const MIN_SAVING = 1 / 16;
const MAX_STRETCHES_LEFT = 7;

/** The chunk that a reader read from last. */
export interface ReadingPlace {
  ordinal: number;
}

/**
 * The chunks of a buffer, oldest first. To stay within a budget it packs the older ones, then thins those, which takes
 * libraries' own events out, and then drops the oldest. Past messages and models are the app's own objects, which cannot be
 * packed, and have a second budget of the same size.
 */
export class History {
  /** The packed ones come first. The last is being written, and is not counted. */
  readonly chunks: ReadableChunk[] = [];
  /** Nothing is thinned across these: a reader that has seen a subscription begin must see it end. */
  readonly readingPlaces = new Set<ReadingPlace>();
  /** How many chunks are packed, and how many of those are done with thinning. */
  private packed = 0;
  private thinned = 0;
  /** How many stretches are still to be left as they are, and of how many. */
  private leaving = { still: 0, of: 0 };
  private group = { id: 0, bytes: Infinity };
  private bytes = 0;
  private modelBytes = 0;
  /** The ordinal of the newest chunk that is counted. */
  private counted = -1;

  constructor(private readonly labels: LabelTable) {}

  /** Call when the last chunk is finished. Gives the words of a chunk that no longer needs them, if there is one. */
  makeRoom(budget: number, now: number): Uint32Array | undefined {
    const { chunks } = this;
    const last = chunks.at(-1)!;
    // A stack overflow can cut this short, and then it is called again for the same chunk.
    if (last.ordinal > this.counted) this.count([last], 1);
    this.counted = last.ordinal;

    let spare: Uint32Array | undefined;
    while (Math.max(this.bytes, this.modelBytes) > budget && chunks.length > 1) {
      const loose = chunks[this.packed] as Chunk;
      if (this.modelBytes <= budget && this.mayPack(budget, now)) this.pack(loose, budget);
      else if (this.mayThin(budget)) {
        // Once for each new chunk, whatever it gains, so that the app is not held up.
        this.thin(thinnedAtOnce(budget));
        break;
      } else if (this.dropOldest() !== loose) continue;
      spare = loose.words;
    }
    return spare;
  }

  private mayPack(budget: number, now: number): boolean {
    const loose = this.chunks.slice(this.packed);
    const [oldest, next] = loose;
    if (!oldest || !next) return false;
    if (now - next.time >= MIN_AGE_MS) return true;
    const bytes = sum(loose, bytesOf);
    const isFlood = bytes < FLOOD_BYTES_PER_EVENT * (loose.at(-1)!.nextId - oldest.firstId);
    return !isFlood && bytes > budget * YOUNG_SHARE;
  }

  private pack(chunk: Chunk, budget: number): void {
    const isGroupOpen = this.packed > 0 && this.group.bytes < budget * GROUP_SHARE;
    const group = isGroupOpen ? this.group : { id: chunk.firstId, bytes: 0 };
    const packed = PackedChunk.of(chunk, group.id);
    const [before, after] = [bytesOf(chunk), bytesOf(packed)];
    this.group = { id: group.id, bytes: group.bytes + Math.max(after, packed.modelBytes) };
    this.bytes += after - before;
    this.chunks[this.packed++] = packed;
  }

  private mayThin(budget: number): boolean {
    const isNearBudget = this.modelBytes <= budget && this.bytes <= budget * (1 + GROUP_SHARE);
    return isNearBudget && this.packed - this.thinned >= thinnedAtOnce(budget);
  }

  private thin(count: number): void {
    const { chunks, thinned: from } = this;
    if (this.leaving.still > 0) {
      this.leaving.still--;
      this.thinned += count;
      return;
    }
    const inUse = new Set(Array.from(this.readingPlaces, ({ ordinal }) => ordinal));
    const next = chunks.slice(from, from + count) as PackedChunk[];
    const firstInUse = next.findIndex(({ ordinal }) => inUse.has(ordinal));
    if (firstInUse === 0) {
      this.thinned++;
      return;
    }
    const before = firstInUse < 0 ? next : next.slice(0, firstInUse);
    const to = from + before.length;
    const after = withoutLibraryEvents(before, chunks.slice(to, to + LOOK_AHEAD), this.labels);
    const saved = sum(before, bytesOf) - sum(after, bytesOf);
    chunks.splice(from, after.length, ...after);
    this.thinned = to;
    this.bytes -= saved;
    const isInVain = saved < MIN_SAVING * sum(before, bytesOf);
    const toLeave = isInVain ? Math.min(2 * this.leaving.of + 1, MAX_STRETCHES_LEFT) : 0;
    this.leaving = { still: toLeave, of: toLeave };
    // Or groups would end up small, and each costs the spans that close across its start.
    if (isInGroup(before[0]!, this.group.id)) this.group.bytes -= saved;
  }

  /** Drops the oldest chunk, with its group if it is packed, and returns it. */
  private dropOldest(): ReadableChunk {
    const { chunks } = this;
    const oldest = chunks[0]!;
    const count =
      oldest instanceof PackedChunk ? chunks.findIndex((chunk) => !isInGroup(chunk, oldest.groupId)) : 1;
    this.count(chunks.slice(0, count), -1);
    chunks.splice(0, count);
    this.packed = Math.max(this.packed - count, 0);
    this.thinned = Math.max(this.thinned - count, 0);
    for (const place of this.readingPlaces) {
      if (place.ordinal < oldest.ordinal + count) this.readingPlaces.delete(place);
    }
    return oldest;
  }

  /** Both sums are worked out first, so that a stack overflow changes neither. */
  private count(chunks: readonly ReadableChunk[], sign: 1 | -1): void {
    const bytes = sum(chunks, bytesOf);
    const modelBytes = sum(chunks, (chunk) => chunk.modelBytes);
    this.bytes += sign * bytes;
    this.modelBytes += sign * modelBytes;
  }
}

function thinnedAtOnce(budget: number): number {
  return Math.min(Math.ceil(budget / BUDGET_PER_THINNED), MAX_THINNED_AT_ONCE);
}

function sum(chunks: readonly ReadableChunk[], amountOf: (chunk: ReadableChunk) => number): number {
  return chunks.reduce((total, chunk) => total + amountOf(chunk), 0);
}

function isInGroup(chunk: ReadableChunk, groupId: number): boolean {
  return chunk instanceof PackedChunk && chunk.groupId === groupId;
}

/** Without its messages and models. */
function bytesOf({ bytes, modelBytes, closed }: ReadableChunk): number {
  return bytes - modelBytes + closed.length * BYTES_PER_SPAN;
}
