import { MIN_SECRET_LENGTH, type KnownSecrets } from './known-secrets.ts';
import { isNameKey } from './secret-keys.ts';

/** From this length on, the start of a password is looked for inside other text. A shorter one is often a plain word. */
const SEARCHED_PREFIX = 6;
/** From this length on, it stays hidden as a whole string. A shorter one is hidden only just after it was typed. */
const LASTING_PREFIX = 3;
/** Long enough for a debounce to let a keystroke through. */
const KEYSTROKE_MS = 5000;
/** Longer than any key's `code`. */
const LONGEST_FRAGMENT = 16;
/** A password that is, or starts with, "password" must not hide that word in every message and URL. */
const COMMON_WORD = /^passwo?r?d?$/i;

/** What has been typed into secret fields. */
export class TypedSecrets {
  /** What is too short to search for, and until when it is hidden. */
  private readonly fragments = new Map<string, number>();

  constructor(private readonly known: KnownSecrets) {}

  /** A secret field holds `text`, or is about to. It is `final` once the user has left the field. */
  add(text: string, final = false): void {
    const searched = final || /^\d+$/.test(text) ? MIN_SECRET_LENGTH : SEARCHED_PREFIX;
    if (text.length >= searched && !COMMON_WORD.test(text)) this.known.add(text, true);
    else if (text.length >= LASTING_PREFIX) this.fragments.set(text, Infinity);
    else this.addKeystroke(text);
  }

  /** A key's character or code, which the app may take out of the event and emit by itself. */
  addKeystroke(key: string): void {
    if (key && this.fragments.get(key) !== Infinity) this.fragments.set(key, Date.now() + KEYSTROKE_MS);
  }

  /** The user types in an ordinary field, whose keys are no secret. */
  forgetKeystrokes(): void {
    for (const [fragment, until] of this.fragments) if (until !== Infinity) this.fragments.delete(fragment);
  }

  /** Whether `text`, found under `key`, is a fragment of a secret. Asked of each string as it is recorded. */
  hides(text: string, key: string): boolean {
    if (text.length > LONGEST_FRAGMENT || this.fragments.size === 0) return false;
    const until = this.fragments.get(text);
    return until !== undefined && Date.now() < until && !isNameKey(key);
  }
}
