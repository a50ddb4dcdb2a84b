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
  readonly closed: ReadableChunk['closed'];
  readonly bytes: number;
  readonly modelBytes: number;
  private readonly packedWords: Uint8Array;
  private readonly packedValues: PackedValues;

  /**
   * Packed chunks are dropped in groups, and `groupId` is the first id of this one's. No reader can then miss the
   * opening of a span in the group and see its end, so such spans, which are nearly all, need not be kept.
   */
  constructor(
    chunk: Chunk,
    readonly groupId: number,
  ) {
    this.ordinal = chunk.ordinal;
    this.firstId = chunk.firstId;
    this.nextId = chunk.nextId;
    this.time = chunk.time;
    this.length = chunk.length;
    this.valueCount = chunk.valueCount;
    this.models = chunk.models;
    this.modelBytes = chunk.modelBytes;
    this.searched = chunk.searched;
    this.closed = chunk.closed.filter(({ id }) => id < groupId);
    this.packedValues = packValues(
      chunk.values.map((value, index) => (chunk.inLibrary.has(index) ? DROPPED : value)),
    );
    this.packedWords = compress(withRelativeIds(chunk.words.subarray(0, chunk.length), chunk));
    const { words, table } = this.packedValues;
    this.bytes = OVERHEAD_BYTES + words.length + table.length + this.packedWords.length + chunk.modelBytes;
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
