import type { Chunk, ReadableChunk } from './chunk.ts';
import { PackedChunk } from './packed-chunk.ts';

/** A younger chunk is dropped and not packed: events that fill the buffer this fast are a flood, and packing would slow it. */
const MIN_AGE_MS = 2000;
/** The share of the budget that one group of packed chunks takes. */
const GROUP_SHARE = 1 / 8;
/** A closed span, with what it knows of its stream. */
const BYTES_PER_SPAN = 200;

/**
 * The chunks of a buffer, oldest first. To stay within a budget it packs the older ones, and then drops the oldest. Past
 * messages and models are the app's own objects, which cannot be packed, and have a second budget of the same size.
 */
export class History {
  /** The packed ones come first. The last is being written, and is not counted. */
  readonly chunks: ReadableChunk[] = [];
  private packed = 0;
  private group = { id: 0, bytes: Infinity };
  private bytes = 0;
  private modelBytes = 0;
  /** The ordinal of the newest chunk that is counted. */
  private counted = -1;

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
      const endedAt = chunks[this.packed + 1]?.time ?? now;
      if (this.modelBytes <= budget && now - endedAt >= MIN_AGE_MS) this.pack(loose, budget);
      else if (this.dropOldest() !== loose) continue;
      spare = loose.words;
    }
    return spare;
  }

  private pack(chunk: Chunk, budget: number): void {
    const isGroupOpen = this.packed > 0 && this.group.bytes < budget * GROUP_SHARE;
    const group = isGroupOpen ? this.group : { id: chunk.firstId, bytes: 0 };
    const packed = new PackedChunk(chunk, group.id);
    const [before, after] = [bytesOf(chunk), bytesOf(packed)];
    this.group = { id: group.id, bytes: group.bytes + Math.max(after, packed.modelBytes) };
    this.bytes += after - before;
    this.chunks[this.packed++] = packed;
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
    return oldest;
  }

  /** Both sums are worked out first, so that a stack overflow changes neither. */
  private count(chunks: readonly ReadableChunk[], sign: 1 | -1): void {
    const bytes = chunks.reduce((sum, chunk) => sum + bytesOf(chunk), 0);
    const modelBytes = chunks.reduce((sum, chunk) => sum + chunk.modelBytes, 0);
    this.bytes += sign * bytes;
    this.modelBytes += sign * modelBytes;
  }
}

function isInGroup(chunk: ReadableChunk, groupId: number): boolean {
  return chunk instanceof PackedChunk && chunk.groupId === groupId;
}

/** Without its messages and models. */
function bytesOf({ bytes, modelBytes, closed }: ReadableChunk): number {
  return bytes - modelBytes + closed.length * BYTES_PER_SPAN;
}
