/*
 * Each row of a list writes the same records with other ids, and so repeats nothing until each id is taken relative to
 * the one before. Any word in the range of recent ids is taken for one: it stays in that range, so this can be undone.
 */
import type { ReadableChunk } from './chunk.ts';

/** Enough to reach the subscriptions of the page before. Older ones are long-lived, and repeat as they are. */
const EARLIER_IDS = 20_000;

type Ids = Pick<ReadableChunk, 'firstId' | 'nextId'>;

export function withRelativeIds(words: Uint32Array, ids: Ids): Uint32Array {
  return converted(words.slice(), ids, false);
}

/** Undoes `withRelativeIds`, in place. */
export function withAbsoluteIds(words: Uint32Array, ids: Ids): Uint32Array {
  return converted(words, ids, true);
}

function converted(words: Uint32Array, { firstId, nextId }: Ids, toAbsolute: boolean): Uint32Array {
  const lowest = (firstId - EARLIER_IDS) | 0;
  const count = nextId - firstId + EARLIER_IDS;
  let last = 0;
  for (let i = 0; i < words.length; i++) {
    const given = (words[i]! - lowest) >>> 0;
    if (given >= count) continue;
    const result = (given + (toAbsolute ? last : count - last)) % count;
    words[i] = lowest + result;
    last = toAbsolute ? result : given;
  }
  return words;
}
