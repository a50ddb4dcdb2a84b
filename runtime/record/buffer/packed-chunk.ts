import type { Atom, Value } from '../../trace/value.ts';
import type { Chunk, ReadableChunk } from './chunk.ts';
import { compress, decompress } from './compress.ts';
import { packValues, unpackValues, type PackedValues } from './packed-values.ts';
import { withAbsoluteIds, withRelativeIds } from './relative-ids.ts';

/** An object, as is what it replaces: a `REPEAT` that follows it stands for the last object. */
const DROPPED: Atom = { kind: 'opaque', text: '(dropped)' };
const OVERHEAD_BYTES = 1000;

/** A chunk of older history, compressed. It has lost the objects that stayed inside a library. */
export class PackedChunk implements ReadableChunk {
  readonly ordinal: number;
  readonly firstId: number;
  readonly nextId: number;
  readonly time: number;
  readonly length: number;
  readonly valueCount: number;
  readonly models: ReadableChunk['models'];
  readonly searched: ReadableChunk['searched'];
  readonly bytes: number;
  readonly modelBytes: number;
  private readonly packedWords: Uint8Array;

  /**
   * Packed chunks are dropped in groups, and `groupId` is the first id of this one's. No reader can then miss the
   * opening of a span in the group and see its end, so such spans, which are nearly all, need not be kept.
   */
  static of(chunk: Chunk, groupId: number): PackedChunk {
    const values = chunk.values.map((value, index) => (chunk.inLibrary.has(index) ? DROPPED : value));
    const closed = chunk.closed.filter(({ id }) => id < groupId);
    return new PackedChunk(chunk, groupId, packValues(values), chunk.words.subarray(0, chunk.length), closed);
  }

  private constructor(
    chunk: ReadableChunk,
    readonly groupId: number,
    private readonly packedValues: PackedValues,
    words: Uint32Array,
    readonly closed: ReadableChunk['closed'],
  ) {
    this.ordinal = chunk.ordinal;
    this.firstId = chunk.firstId;
    this.nextId = chunk.nextId;
    this.time = chunk.time;
    this.length = words.length;
    this.valueCount = chunk.valueCount;
    this.models = chunk.models;
    this.modelBytes = chunk.modelBytes;
    this.searched = chunk.searched;
    this.packedWords = compress(withRelativeIds(words, chunk));
    const valueBytes = packedValues.words.length + packedValues.table.length;
    this.bytes = OVERHEAD_BYTES + valueBytes + this.packedWords.length + chunk.modelBytes;
  }

  /** A copy with other records. */
  with(words: Uint32Array, closed: ReadableChunk['closed']): PackedChunk {
    return new PackedChunk(this, this.groupId, this.packedValues, words, closed);
  }

  /** Unpacked anew each time. */
  get words(): Uint32Array {
    return withAbsoluteIds(decompress(this.packedWords), this);
  }

  /** Unpacked anew each time. */
  get values(): Value[] {
    return unpackValues(this.packedValues);
  }
}
