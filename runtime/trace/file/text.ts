import { LIMITS, overLimit, TraceFileError } from './format.ts';
import { gunzip, isGzip, type Chunk } from './gunzip.ts';

const STEP = 1 << 17;
const SIGNATURE_BYTES = 4;

/** The text of a file, a little at a time, however it is packed and encoded. Returns false if its gzip is cut off. */
export function* textOf(input: string | Uint8Array): Generator<Chunk<string>, boolean> {
  if (input.length > LIMITS.size) throw new TraceFileError(overLimit('the file', LIMITS.size, 'bytes'));
  if (typeof input === 'string') return yield* slices(input.length, (from, to) => input.slice(from, to));

  const chunks = isGzip(input) ? gunzip(input) : slices(input.length, (from, to) => input.subarray(from, to));
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let start: number[] = [];
  for (let step = chunks.next(); ; step = chunks.next()) {
    if (step.done) {
      yield { data: String.fromCharCode(...start), progress: 1 };
      return step.value;
    }
    const { data, progress } = step.value;
    if (!decoder && start.length + data.length < SIGNATURE_BYTES) start.push(...data);
    else {
      decoder ??= new TextDecoder(encodingOf([...start, ...data.subarray(0, SIGNATURE_BYTES)]));
      const held = decoder.decode(new Uint8Array(start), { stream: true });
      start = [];
      yield { data: held + decoder.decode(data, { stream: true }), progress };
    }
  }
}

function* slices<Data>(
  length: number,
  slice: (from: number, to: number) => Data,
): Generator<Chunk<Data>, true> {
  for (let at = 0; at < length; at += STEP) yield { data: slice(at, at + STEP), progress: at / length };
  return true;
}

/** A trace starts with an ASCII character, so its zero bytes tell UTF-16 even with no byte-order mark. */
function encodingOf(start: readonly number[]): string {
  const hex = start.map((byte) => byte.toString(16).padStart(2, '0')).join('');
  if (hex.startsWith('504b0304')) {
    throw new TraceFileError(
      'this is a zip archive, not a Teascope trace: if it holds one, unzip it first',
      1,
    );
  }
  if (hex.startsWith('1f8b')) throw new TraceFileError('the file was gzipped twice: gunzip it once');
  if (/^(fffe0000|0000feff|7b000000|0000007b)/.test(hex)) {
    throw new TraceFileError('the text is UTF-32: save it as UTF-8', 1);
  }
  if (/^(fffe|..00)/.test(hex)) return 'utf-16le';
  return /^(feff|00)/.test(hex) ? 'utf-16be' : 'utf-8';
}
