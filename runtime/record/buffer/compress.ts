/*
 * Compression that is quick enough for the page's own thread. The platform's is asynchronous, and a reader is not;
 * deflate in JavaScript takes several times as long, and milliseconds to load.
 *
 * The result is the count of words, then steps until that is reached: a count of words that follow as they are, then
 * the length of a repeat and its distance back. Each number takes a byte for every seven bits, lowest first.
 */

const MIN_REPEAT = 4;
const HASH_BITS = 13;
/** A word takes at most five, and a step's own three numbers take fewer than the words that it repeats could. */
const MAX_BYTES_PER_WORD = 5;
/** Few enough to be the arguments of one call. */
const CHARACTERS_AT_ONCE = 4096;

export function compress(words: Uint32Array): Uint8Array {
  const { length } = words;
  /** Where words with this hash were last seen. */
  const seen = new Int32Array(1 << HASH_BITS);
  const bytes = new Uint8Array((length + 4) * MAX_BYTES_PER_WORD);
  let size = writeNumber(bytes, 0, length);
  let done = 0;

  for (let at = 1; at <= length; at++) {
    let repeat = 0;
    let from = at;
    if (at + MIN_REPEAT <= length) {
      const hash = hashAt(words, at);
      from = seen[hash]!;
      seen[hash] = at;
      while (at + repeat < length && words[at + repeat] === words[from + repeat]) repeat++;
    }
    if (repeat < MIN_REPEAT && at < length) continue;
    size = writeNumber(bytes, size, at - done);
    while (done < at) size = writeNumber(bytes, size, words[done++]!);
    size = writeNumber(bytes, writeNumber(bytes, size, repeat), at - from);
    done += repeat;
    at = Math.max(at, done - 1);
  }
  return bytes.slice(0, size);
}

/** Undoes `compress`, whose result it trusts. */
export function decompress(bytes: Uint8Array): Uint32Array {
  let at = 0;

  function readNumber(): number {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++]!;
      number |= (byte & 127) << shift;
      if (byte < 128) return number;
    }
  }

  const words = new Uint32Array(readNumber());
  for (let size = 0; size < words.length;) {
    for (let count = readNumber(); count > 0; count--) words[size++] = readNumber();
    const end = size + readNumber();
    for (const distance = readNumber(); size < end; size++) words[size] = words[size - distance]!;
  }
  return words;
}

/** With no `TextEncoder`, which Jest's jsdom lacks. */
export function compressText(text: string): Uint8Array {
  const codes = new Uint32Array(text.length);
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
  return compress(codes);
}

export function decompressText(bytes: Uint8Array): string {
  const codes = decompress(bytes);
  let text = '';
  for (let at = 0; at < codes.length; at += CHARACTERS_AT_ONCE)
    text += Reflect.apply(String.fromCharCode, undefined, codes.subarray(at, at + CHARACTERS_AT_ONCE));
  return text;
}

function hashAt(words: Uint32Array, at: number): number {
  const mixed = words[at]! ^ (words[at + 1]! << 7) ^ (words[at + 2]! << 14) ^ (words[at + 3]! << 21);
  return Math.imul(mixed, 0x9e3779b1) >>> (32 - HASH_BITS);
}

/** Gives the place after it. */
function writeNumber(bytes: Uint8Array, at: number, number: number): number {
  for (; number > 127; number >>>= 7) bytes[at++] = number | 128;
  bytes[at] = number;
  return at + 1;
}
