/** Controls, bidi and other format characters, line separators, lone surrogates, and what XML forbids. */
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu;
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/u;
const NARROW_ONLY = /^[ -~×…]*$/;

/** Spells out, as JavaScript escapes, each character that could command a terminal or reorder what is read. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (found) =>
    Array.from(
      { length: found.length },
      (_, i) => `\\u${found.charCodeAt(i).toString(16).padStart(4, '0')}`,
    ).join(''),
  );
}

/** How many cells of a monospace font a text takes. */
export function cellsIn(text: string): number {
  if (NARROW_ONLY.test(text)) return text.length;
  let cells = 0;
  for (const character of text) cells += WIDE.test(character) ? 2 : Number(!/\p{M}/u.test(character));
  return cells;
}

/** Cuts a text down to `cells`, with an ellipsis, and never inside a character. */
export function clip(text: string, cells: number): string {
  if (cellsIn(text) <= cells) return text;
  let kept = '';
  let room = cells - 1;
  for (const character of text) {
    if ((room -= cellsIn(character)) < 0) break;
    kept += character;
  }
  return `${kept}…`;
}
