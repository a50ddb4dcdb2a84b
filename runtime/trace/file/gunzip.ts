import { Gunzip } from 'fflate';
import { TraceFileError } from './format.ts';

/** Deflate expands at most 1,032 times, so no one step of a bomb gives more than a few megabytes. */
const STEP_BYTES = 8192;
const TRAILER_BYTES = 8;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** A run of a file's content, and the share of the file that has been read with it. */
export interface Chunk<Data> {
  readonly data: Data;
  readonly progress: number;
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/**
 * Inflates as far as the bytes go, and returns whether they ended in a trailer that vouches for them.
 * fflate does not check the checksum, and a flipped bit can turn one digit into another, so it is checked here.
 */
export function* gunzip(bytes: Uint8Array): Generator<Chunk<Uint8Array>, boolean> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const inflated: Uint8Array[] = [];
  let crc = -1;
  let size = 0;

  function hasTrailer(end: number): boolean {
    if (end < TRAILER_BYTES || view.getUint32(end - 4, true) !== size) return false;
    const matches = view.getInt32(end - TRAILER_BYTES, true) === ~crc;
    // With nothing inflated, the zeros of a header that is cut off can pass for the length.
    if (!matches && size > 0) throw new Error('wrong checksum');
    return matches;
  }

  const stream = new Gunzip((data) => {
    inflated.push(data);
    size += data.length;
    crc = extendCrc(crc, data);
  });
  stream.onmember = (offset) => {
    if (!hasTrailer(offset)) throw new Error('wrong length');
    crc = -1;
    size = 0;
  };

  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    orDamaged(() => stream.push(bytes.subarray(at, at + STEP_BYTES)));
    for (const data of inflated.splice(0)) yield { data, progress: at / bytes.length };
  }
  return orDamaged(() => hasTrailer(bytes.length));
}

function extendCrc(crc: number, data: Uint8Array): number {
  for (let i = 0; i < data.length; i++) crc = CRC_TABLE[(crc ^ data[i]!) & 0xff]! ^ (crc >>> 8);
  return crc;
}

function orDamaged<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new TraceFileError(`the gzip data is corrupt (${(error as Error).message})`);
  }
}
