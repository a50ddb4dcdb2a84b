import { requireStackRoom } from '../values/stack-room.ts';

/** The patterns of the secret words, each under a piece of text that all its matches have in them. */
const WORDS_BY_STEM = {
  pass: 'pass ?(?:word|wd|phrase|code)',
  pw: 'pwd|\\bpw',
  secret: 'secret',
  token: 'token',
  jwt: 'jwt',
  cv: 'cv[vc]',
  authorization: 'authorization',
  cookie: 'cookie',
  credential: 'credential',
  key: '(?:api|private|access) ?key',
  sess: 'sess(?:ion)? ?id',
  number: '(?:card|cc) ?number',
  otp: '\\bt?otp',
};
const STEMS = Object.keys(WORDS_BY_STEM);
const SECRET_WORDS = Object.values(WORDS_BY_STEM).join('|');
/** What may follow a secret word in a key that is run together, as in `passwordhash`. */
const SUFFIXES =
  'hash|key|value|id|data|str(?:ing)?|text|confirm(?:ation)?|repeat|again|jar|header|field|input';
const SECRET = new RegExp(`(?:${SECRET_WORDS})s?(?:${SUFFIXES})?\\b|^(?:user |new |old )?pass$`);
const ENDS_AS_SECRET = new RegExp(`(?:${SECRET_WORDS})s?$`);

/** A key that ends in one of these says something about a secret, and does not hold it: `tokenType`. */
const ABOUT_A_SECRET = new RegExp(
  ' (?:count|length|limit|size|usage|used|budget|type|kind|name|label|placeholder|title|url|uri|endpoint|path|' +
    'consent|banner|policy|settings|preferences|rules?|requirements|strength|status|error|errors|' +
    'expiry|expiration|expires(?: in| on)?|at|ttl|lifetime)$',
);
/** Tokens that are counted, as by a language model. */
const AMOUNT_OF_TOKENS =
  /^(?:max|min|num|total|prompt|completion|input|output|cached|reasoning|remaining|used)[a-z ]*tokens$/;

const NAMES_A_PERSON = /^(?:user|login|author)$|name$|e?mail$/i;

/** Whether the default rule hides what is under this key. It goes by whole words, so `tokenizer` is no secret. */
export function isSecretKey(key: string): boolean {
  const start = key.slice(0, 200);
  const lower = start.toLowerCase();
  // An app starts up with hundreds of keys, and nearly all are settled here, with no pattern to compile or run.
  if (!STEMS.some((stem) => lower.includes(stem))) return false;
  requireStackRoom();
  const words = wordsOf(start);
  if (!SECRET.test(words) || AMOUNT_OF_TOKENS.test(words)) return false;
  return ENDS_AS_SECRET.test(words) || !ABOUT_A_SECRET.test(words);
}

/** Whether this key usually holds a user's name, which must stay readable even if a password starts with it. */
export function isNameKey(key: string): boolean {
  return NAMES_A_PERSON.test(key);
}

/** `X-APIKey2` gives `x api key`. */
function wordsOf(key: string): string {
  return key
    .replace(/([a-z])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, '$& ')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();
}
