import { REDACTED_TEXT } from '../../trace/value.ts';

/** Anything shorter turns up in ordinary text too often to be looked for. */
export const MIN_SECRET_LENGTH = 4;
/** A shorter secret is found only as a whole word: `rose` is not in "prose". */
const FOUND_INSIDE_WORDS = 8;
const MAX_SECRET_LENGTH = 8192;
const MAX_CHARACTERS = 1_000_000;
const FILTER_MASK = 0xffff;
const WORD_CHARACTER = /[\p{L}\d]/u;
const ESCAPE_AT_END = /(?:%[\dA-F]{2}|\\[nrt])$/i;

interface Group {
  readonly secrets: string[];
  /** Longest first. Tokens often start alike, but have few lengths. */
  readonly lengths: number[];
}

/** Strings that are known to be secret, and the search for them in other text. */
export class KnownSecrets {
  /** Rises whenever a secret is added. */
  version = 0;
  /** Oldest first. The value says whether it may be forgotten to make room. */
  private readonly secrets = new Map<string, boolean>();
  /** By the hash of their first characters. */
  private groups: (Group | undefined)[] = [];
  private characters = 0;

  /** Adds a secret, as it is and as a URL, a form and JSON spell it. One that is `lasting` is never forgotten. */
  add(given: string, lasting = false): void {
    if (given.length < MIN_SECRET_LENGTH) return;
    const secret = given.slice(0, MAX_SECRET_LENGTH);
    const mayForget = this.secrets.get(secret);
    if (mayForget === false || (mayForget && !lasting)) return;
    for (const spelling of spellingsOf(secret)) {
      if (!this.secrets.has(spelling)) this.index(spelling);
      this.secrets.set(spelling, !lasting);
    }
    this.version++;
    if (this.characters > MAX_CHARACTERS) this.forgetOlderHalf();
  }

  /** `text` with each secret replaced. If it `isCut`, the start of a secret at its end goes too. */
  removeFrom(text: string, isCut = false): string {
    if (this.secrets.size === 0) return text;
    let kept = '';
    let done = 0;
    for (let at = 0; at + MIN_SECRET_LENGTH <= text.length; at++) {
      const group = this.groups[hashAt(text, at)];
      if (!group) continue;
      const end = cutEnd(text, at, isCut, group) ?? this.wholeEnd(text, at, group);
      if (end === undefined || end <= done) continue;
      if (at >= done) kept += text.slice(done, at) + REDACTED_TEXT;
      done = end;
    }
    return kept + text.slice(done);
  }

  private wholeEnd(text: string, at: number, { lengths }: Group): number | undefined {
    for (const length of lengths) {
      const end = at + length;
      if (end > text.length || !this.secrets.has(text.slice(at, end))) continue;
      if (length >= FOUND_INSIDE_WORDS || isWholeWord(text, at, end)) return end;
    }
    return undefined;
  }

  private index(secret: string): void {
    if (this.groups.length === 0) this.groups = new Array<undefined>(FILTER_MASK + 1).fill(undefined);
    const { secrets, lengths } = (this.groups[hashAt(secret, 0)] ??= { secrets: [], lengths: [] });
    secrets.push(secret);
    if (!lengths.includes(secret.length)) lengths.push(secret.length);
    lengths.sort((a, b) => b - a);
    this.characters += secret.length;
  }

  private forgetOlderHalf(): void {
    for (const [secret, mayForget] of this.secrets) {
      if (this.characters <= MAX_CHARACTERS / 2) break;
      if (mayForget && this.secrets.delete(secret)) this.characters -= secret.length;
    }
    this.groups = [];
    this.characters = 0;
    for (const secret of this.secrets.keys()) this.index(secret);
  }
}

/** Where the text breaks off, at its end or at an ellipsis, if that is in the middle of a secret that starts at `at`. */
function cutEnd(text: string, at: number, isCut: boolean, { secrets }: Group): number | undefined {
  const ellipsis = text.slice(at, at + 100).indexOf('…');
  if (ellipsis < MIN_SECRET_LENGTH && (!isCut || text.length - at > MAX_SECRET_LENGTH)) return undefined;
  const rest = text.slice(at, ellipsis < MIN_SECRET_LENGTH ? undefined : at + ellipsis);
  return secrets.some((secret) => secret.startsWith(rest)) ? at + rest.length : undefined;
}

function spellingsOf(secret: string): Set<string> {
  const inJson = JSON.stringify(secret).slice(1, -1);
  const spellings = new Set([secret, inJson, JSON.stringify(inJson).slice(1, -1)]);
  try {
    spellings.add(encodeURIComponent(secret)).add(encodeURI(secret));
    spellings.add(new URLSearchParams([['', secret]]).toString().slice(1));
  } catch {
    // Half of a surrogate pair cannot be encoded, by the app either.
  }
  return spellings;
}

function hashAt(text: string, at: number): number {
  let hash = 0;
  for (let i = at; i < at + MIN_SECRET_LENGTH; i++) hash = (hash * 31 + text.charCodeAt(i)) & FILTER_MASK;
  return hash;
}

function isWholeWord(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(start - 3, 0), start);
  return (
    (!WORD_CHARACTER.test(before.slice(-1)) || ESCAPE_AT_END.test(before)) &&
    !WORD_CHARACTER.test(text.charAt(end))
  );
}
