import { REDACTED_TEXT, type Atom, type Value } from '../../trace/value.ts';
import { KnownSecrets } from '../secrets/known-secrets.ts';
import { isSecretKey } from '../secrets/secret-keys.ts';
import { secretsIn } from '../secrets/secrets-in.ts';
import { redactText, type TextRules } from '../secrets/text-patterns.ts';
import { TypedSecrets } from '../secrets/typed-secrets.ts';
import { requireStackRoom } from './stack-room.ts';

/**
 * Picks values: by their exact key, by a pattern for their key, or by a function. The function also sees array
 * items, under their index, and whole values, under the key `''`.
 */
export type RedactRule = string | RegExp | ((key: string, value: unknown) => boolean);

type Rules = RedactRule | readonly RedactRule[];

/**
 * What to hide besides what the default hides, or false to hide nothing. As an object, it can also `allow` what the
 * default hides: `{ hide: ['email'], allow: ['nextPageToken'] }`. Where both match, `hide` wins.
 */
export type RedactOption = Rules | { readonly hide?: Rules; readonly allow?: Rules } | false;

export const REDACTED: Atom = { kind: 'redacted', text: REDACTED_TEXT };

/** What a key alone says of its value: the user's rules hide or allow it, the default hides it, or none of these. */
type Verdict = 'hidden' | 'allowed' | 'secret' | 'plain';

interface Results {
  /** Of the known secrets. */
  readonly version: number;
  readonly texts: Map<string, string>;
  readonly values: WeakMap<object, Value>;
}

const MAX_REMEMBERED = 10_000;
const MAX_REMEMBERED_LENGTH = 2000;

/**
 * Decides what stays in the page. `hides` is asked as a value is copied, when its keys and origin are at hand.
 * `text` is applied to every string as it leaves.
 */
export class Redaction {
  enabled = true;
  /** Whether a function has a say, so that a key alone does not settle it. */
  byValue = false;
  /** Rises whenever the rules change. */
  revision = 0;
  readonly known = new KnownSecrets();
  readonly typed = new TypedSecrets(this.known);
  private hide: readonly RedactRule[] = [];
  private allow: readonly RedactRule[] = [];
  private readonly verdicts = new Map<string, Verdict>();
  /** Strings that an `allow` rule has let through. */
  private readonly allowed = new Set<string>();
  private latestResults = resultsFor(0);
  private readonly learn = (secret: string): void => this.known.add(secret);
  private readonly textRules: TextRules = {
    hidesKey: (key) => this.hidesKey(key) || this.verdictByValue(key, '') === 'hidden',
    found: (secret) => secretsIn(secret, '', this.learn),
  };

  constructor(option: RedactOption = []) {
    this.configure(option);
  }

  /** Replaces the rules. The secrets that are known by now stay known. */
  configure(option: RedactOption): void {
    const { hide, allow } = rulesOf(option);
    this.enabled = option !== false;
    this.hide = hide;
    this.allow = allow;
    this.byValue = [...hide, ...allow].some((rule) => typeof rule === 'function');
    this.revision++;
    for (const cache of [this.verdicts, this.allowed]) cache.clear();
    this.latestResults = resultsFor(this.known.version);
  }

  /** What texts and values were redacted to. That holds until another secret is known. */
  get results(): Results {
    const { version } = this.known;
    return this.latestResults.version === version
      ? this.latestResults
      : (this.latestResults = resultsFor(version));
  }

  hidesKey(key: string): boolean {
    const verdict = this.verdictOn(key);
    return verdict === 'hidden' || verdict === 'secret';
  }

  /** Whether no rule is about this key. */
  isPlainKey(key: string): boolean {
    return this.verdictOn(key) === 'plain';
  }

  /** Whether `value`, found under a key or an index, must stay in the page. If so, its strings become known secrets. */
  hides(key: string | number, value: unknown): boolean {
    let verdict = typeof key === 'string' ? this.verdictOn(key) : 'plain';
    if (this.byValue && verdict !== 'hidden') verdict = this.verdictByValue(String(key), value) ?? verdict;
    if (verdict === 'plain') return typeof value === 'string' && this.hidesTyped(value, key);
    if (verdict === 'allowed') {
      if (typeof value === 'string') this.show(value);
      return false;
    }
    // `token: null` gives nothing away, and says that nobody is logged in.
    if (verdict === 'secret' && (value == null || typeof value === 'boolean')) return false;
    try {
      requireStackRoom();
      secretsIn(value, String(key), this.learn);
    } catch {
      // A Proxy threw, or the stack is full. The value is hidden all the same.
    }
    return true;
  }

  /** Whether this short string was just typed into a secret field. */
  hidesTyped(text: string, key: string | number): boolean {
    return this.typed.hides(text, typeof key === 'string' ? key : '') && this.enabled;
  }

  /** `text` without its secrets. `isCut` says that it is the start of a longer text. */
  text(text: string, isCut = false): string {
    if (!this.enabled || text.length < 4 || this.allowed.has(text)) return text;
    if (isCut || text.length > MAX_REMEMBERED_LENGTH) return this.redact(text, isCut);
    const { texts } = this.results;
    if (texts.size >= MAX_REMEMBERED) texts.clear();
    let redacted = texts.get(text);
    if (redacted === undefined) texts.set(text, (redacted = this.redact(text, false)));
    return redacted;
  }

  /** A line of the app's source without its secrets. Nothing is learned from it: `tokenKey = 'user-id'` is no token. */
  sourceLine(line: string): string {
    return this.enabled
      ? redactText(this.known.removeFrom(line), { hidesKey: (key) => this.hidesKey(key) })
      : line;
  }

  private redact(text: string, isCut: boolean): string {
    // Known secrets go first: a pattern could take a part of one, and leave the rest past recognition.
    let rest = this.known.removeFrom(text, isCut);
    // The reverse can happen too, if the password is "secret": so the patterns get to learn from the whole text.
    if (rest !== text && redactText(text, this.textRules) !== text) rest = this.known.removeFrom(text, isCut);
    return redactText(rest, this.textRules);
  }

  private show(text: string): void {
    if (this.allowed.size >= MAX_REMEMBERED) this.allowed.clear();
    this.allowed.add(text);
  }

  private verdictOn(key: string): Verdict {
    let verdict = this.verdicts.get(key);
    if (verdict === undefined) {
      const matches = (rule: RedactRule): boolean => matchesKey(rule, key);
      if (this.hide.some(matches)) verdict = 'hidden';
      else if (this.allow.some(matches)) verdict = 'allowed';
      else verdict = this.enabled && isSecretKey(key) ? 'secret' : 'plain';
      if (this.verdicts.size >= MAX_REMEMBERED) this.verdicts.clear();
      this.verdicts.set(key, verdict);
    }
    return verdict;
  }

  private verdictByValue(key: string, value: unknown): Verdict | undefined {
    const matches = (rule: RedactRule): boolean => typeof rule === 'function' && rule(key, value);
    try {
      if (this.hide.some(matches)) return 'hidden';
      return this.allow.some(matches) ? 'allowed' : undefined;
    } catch {
      // A rule that cannot decide must not let a secret through.
      return 'hidden';
    }
  }
}

function matchesKey(rule: RedactRule, key: string): boolean {
  if (!(rule instanceof RegExp)) return rule === key;
  requireStackRoom();
  return key.search(rule) >= 0;
}

function resultsFor(version: number): Results {
  return { version, texts: new Map(), values: new WeakMap() };
}

function rulesOf(option: RedactOption): Record<'hide' | 'allow', RedactRule[]> {
  const isPair =
    typeof option === 'object' && option !== null && !Array.isArray(option) && !(option instanceof RegExp);
  const {
    hide = [],
    allow = [],
    ...unknown
  } = (isPair ? option : { hide: option === false ? [] : option }) as Record<string, Rules>;
  const rules = { hide: [hide].flat(), allow: [allow].flat() };
  const isRule = (rule: unknown): boolean =>
    rule instanceof RegExp || typeof rule === 'string' || typeof rule === 'function';
  if (Object.keys(unknown).length > 0 || ![...rules.hide, ...rules.allow].every(isRule)) {
    throw new TypeError(
      'teascope: redact takes keys, regular expressions and functions; or { hide, allow }, each with those; or false',
    );
  }
  return rules;
}
