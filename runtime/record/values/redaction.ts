/**
 * Hides a value: by its exact key, by a pattern for its key, or by a function. The function also sees array
 * items, under their index, and whole values, under the key `''`.
 */
export type RedactRule = string | RegExp | ((key: string, value: unknown) => boolean);

/** Rules to add to the default one, or false to hide nothing. */
export type RedactOption = RedactRule | readonly RedactRule[] | false;

const SECRET_KEY = /pass(word|wd|phrase)|secret|token|authorization|cookie|credential|(api|private)[-_]?key/i;
const MAX_REMEMBERED_KEYS = 10_000;

export class Redaction {
  /** Whether a function has a say, so that a key alone does not settle it. */
  readonly byValue: boolean;
  readonly #rules: readonly RedactRule[];
  readonly #verdicts = new Map<string, boolean>();

  constructor(option: RedactOption = []) {
    this.#rules = option === false ? [] : [SECRET_KEY, option].flat();
    if (!this.#rules.every((rule) => rule instanceof RegExp || /^(string|function)$/.test(typeof rule))) {
      throw new TypeError('teascope: redact takes keys, regular expressions and functions, or false');
    }
    this.byValue = this.#rules.some((rule) => typeof rule === 'function');
  }

  hidesKey(key: string): boolean {
    let verdict = this.#verdicts.get(key);
    if (verdict === undefined) {
      verdict = this.#rules.some((rule) => (rule instanceof RegExp ? key.search(rule) >= 0 : rule === key));
      if (this.#verdicts.size < MAX_REMEMBERED_KEYS) this.#verdicts.set(key, verdict);
    }
    return verdict;
  }

  hidesValue(key: string | number, value: unknown): boolean {
    try {
      return (
        this.byValue && this.#rules.some((rule) => typeof rule === 'function' && rule(String(key), value))
      );
    } catch {
      // A rule that cannot decide must not let a secret through.
      return true;
    }
  }
}
