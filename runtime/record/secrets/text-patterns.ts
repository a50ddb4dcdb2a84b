import { REDACTED_TEXT } from '../../trace/value.ts';
import { isSecretKey } from './secret-keys.ts';

export interface TextRules {
  hidesKey(key: string): boolean;
  /** Hears of each secret that is taken out, decoded. */
  found?(secret: string): void;
}

/** Most text has none of these, and is done with in one search. */
const MAY_HOLD_A_SECRET = /[=:[]|%3D|eyJ|bearer|basic/i;

const JWT = /(?<![A-Za-z\d])eyJ[\w-]{6,}(?:\.[\w-]*){1,4}|(?<![A-Za-z\d])eyJ(?:hbGci|0eXAi|raWQi)[\w-]*/g;
const CREDENTIAL = /\b(bearer|basic)(?: +|%20|\+)([\w.~+/-]+=*)/gi;
const URL_USER = /(?<=:\/\/)[^\s/?#"'<>]+(?=@)/g;

// JSON inside JSON has backslashes before its quotes.
const QUOTE = String.raw`\\{0,7}["']`;
const KEY = String.raw`(?<key>[\w$.%[\]-]{1,100})`;
const NAME = String.raw`\b(?:name|key|param)(?:${QUOTE})?\s*:\s*${QUOTE}${KEY}${QUOTE}`;
const VALUE = String.raw`\bvalue(?:${QUOTE})?\s*:\s*`;

/** Ways to write a key before its value. Each `lead` ends where the value starts, and `bare` reads one with no quotes. */
const NOTATIONS: readonly { lead: RegExp; bare?: RegExp; encoded?: true }[] = [
  // JSON: "password": "…"
  { lead: new RegExp(String.raw`["']${KEY}${QUOTE}\s*:\s*`, 'g'), bare: /-?\d[\d.]*|[[{]/y },
  // { name: "password", value: "…" }, in either order
  { lead: new RegExp(`${NAME}[^{}]{1,200}?${VALUE}`, 'g'), bare: /\d+/y },
  { lead: new RegExp(`${VALUE}(?=[^{}]{1,2000}?${NAME})`, 'g'), bare: /\d+/y },
  // ["password", "…"]
  { lead: new RegExp(String.raw`\[\s*${QUOTE}${KEY}${QUOTE}\s*,\s*(?=${QUOTE})`, 'g') },
  // A header: Authorization: …
  {
    lead: /(?<![\w-])(?<key>(?:[\w-]{1,40}-)?(?:authorization|cookie)): */gim,
    bare: /(?!string\b)[\w%][^\r\n"\\]*/y,
  },
  // A part of a multipart body
  { lead: new RegExp(String.raw`; name="${KEY}"\r?\n\r?\n`, 'g'), bare: /[^\r\n]+/y },
  // A query or a form, then one that is encoded inside another: password=…, password%3D…
  {
    lead: new RegExp(String.raw`(?<![\w$.%[\]-])${KEY}=(?![=>])`, 'g'),
    bare: /[^\s&#"<>\\]+/y,
    encoded: true,
  },
  { lead: /(?:%3F|%26|%23)(?<key>[\w.-]{1,100})%3D/gi, bare: /(?:(?!%26)[^\s&#"<>\\])+/y, encoded: true },
  // Source code and messages: password = '…', token: a1b2c3. Without quotes, only a word with a digit or hyphen counts.
  {
    lead: new RegExp(String.raw`(?<![\w$.%[\]-])${KEY}(?:(?:: string)? += +|: +|:(?=["']))`, 'g'),
    bare: /(?=[\w+/]*[\d-])[\w+/=-]{6,}(?![\w+/=-]*[.(][\w)])/y,
  },
];

/**
 * Takes out what can be told to be secret from the text alone: a JWT, a `Bearer` or `Basic` credential, a URL's user
 * and password, and the value of a secret key in JSON, a query, a form, a header or source code. The text may be cut short.
 */
export function redactText(text: string, rules: TextRules = { hidesKey: isSecretKey }): string {
  if (!MAY_HOLD_A_SECRET.test(text)) return text;
  const hide = (secret: string): string => (rules.found?.(secret), REDACTED_TEXT);
  const withoutCredentials = text
    .replace(JWT, hide)
    .replace(CREDENTIAL, (whole, scheme: string, credential: string) =>
      isCredential(scheme, credential, whole === text)
        ? whole.slice(0, -credential.length) + hide(credential)
        : whole,
    )
    .replace(URL_USER, (user) => hide(decoded(user.slice(user.indexOf(':') + 1 || user.length))));
  return NOTATIONS.reduce((rest, notation) => withoutValues(rest, notation, rules), withoutCredentials);
}

/** Tells `Basic dXNlcjpwdw==` from "Basic plan", and `Bearer a1b2c3` from "the bearer token is missing". */
function isCredential(scheme: string, credential: string, standsAlone: boolean): boolean {
  if (scheme.toLowerCase() === 'bearer')
    return (standsAlone && scheme === 'Bearer') || !/^[A-Za-z][a-z]{0,14}\.?$/.test(credential);
  try {
    return credential.length >= 4 && /^[ -9;-~]+:[^\0-\x1f]*$/.test(atob(credential)); // eslint-disable-line no-control-regex
  } catch {
    return false;
  }
}

function withoutValues(
  text: string,
  { lead, bare, encoded }: (typeof NOTATIONS)[number],
  rules: TextRules,
): string {
  let kept = '';
  let done = 0;
  for (const match of text.matchAll(lead)) {
    const at = match.index + match[0].length;
    if (at < done || !rules.hidesKey(decoded(match.groups!.key!))) continue;
    const quoted = quotedAt(text, at);
    const [start, end] = quoted ?? [at, bare ? bareEnd(text, at, bare) : at];
    const value = text.slice(start, end);
    if (!value || value === REDACTED_TEXT) continue;
    if (quoted) rules.found?.(unescaped(value));
    else if (/^[[{]/.test(value)) redactText(value, rules);
    else rules.found?.(encoded ? decoded(value.replaceAll('+', ' ')) : value);
    kept += text.slice(done, start) + REDACTED_TEXT;
    done = end;
  }
  return kept + text.slice(done);
}

/** The inside of the string literal that starts at `at`, if one does. One that is never closed runs to the end. */
function quotedAt(text: string, at: number): [start: number, end: number] | undefined {
  const [opening, escapes = '', quote = ''] = /^(\\*)(["'`])/.exec(text.slice(at, at + 8)) ?? [];
  if (!opening) return undefined;
  const start = at + opening.length;
  for (let end = text.indexOf(quote, start); end >= 0; end = text.indexOf(quote, end + 1)) {
    let backslashes = 0;
    while (text[end - backslashes - 1] === '\\') backslashes++;
    // Each level of nesting doubles the backslashes, and adds one before a quote.
    if (backslashes % (2 * escapes.length + 2) === escapes.length) return [start, end - escapes.length];
  }
  return [start, text.length];
}

function bareEnd(text: string, at: number, bare: RegExp): number {
  bare.lastIndex = at;
  const [found] = bare.exec(text) ?? [''];
  if (found !== '[' && found !== '{') return at + found.length;
  for (let i = at, depth = 0; i < text.length; i++) {
    const literal = text[i] === '"' || text[i] === '\\' ? quotedAt(text, i) : undefined;
    if (literal) i = literal[1] + literal[0] - i - 1;
    else if ('[{'.includes(text[i]!)) depth++;
    else if (']}'.includes(text[i]!) && --depth === 0) return i + 1;
  }
  return text.length;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function unescaped(literal: string): string {
  try {
    return JSON.parse(`"${literal}"`) as string;
  } catch {
    return literal;
  }
}
