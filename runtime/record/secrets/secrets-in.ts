import { recentStringKeys } from '../values/key-lists.ts';
import { ownValue } from '../values/properties.ts';
import { isNameKey, isSecretKey } from './secret-keys.ts';

/** What secret keys often hold that is no secret: the options of `fetch`, a form's captions and field names. */
const ORDINARY =
  /^(?:include|omit|same-origin|true|false|null|undefined|none|bearer|basic|required|invalid|passwords?|token|user(?:name)?|name|email|\(redacted\))$/i;
const SCHEME = /^(?:Bearer|Basic|Token|JWT|ApiKey|DPoP) +(?=\S+$)/i;
const COOKIE = /(?:^|;\s*)(?!(?:path|domain|expires|max-age|samesite)=)[\w.-]+=([^;\s]{8,})/gi;
/** Inside a hidden object, these describe the secret. */
const DESCRIBES =
  /^(?:id|op|kind|scope|status|state|message|label|title|placeholder)$|(?:type|ur[il]|href|at)$/i;
const MAX_DEPTH = 3;
const MAX_WIDTH = 20;

/** Reports the strings in a hidden value that should be hidden wherever else they turn up. */
export function secretsIn(value: unknown, key: string, found: (secret: string) => void, depth = 0): void {
  if (typeof value === 'string') return secretsInText(value, key, found);
  if (typeof value !== 'object' || value === null || depth >= MAX_DEPTH) return;
  const isData = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  for (const inner of isData ? firstKeysOf(value) : Object.keys(value)) {
    // Of a class instance, such as a form control, the other fields are machinery.
    const holdsSecret = isData ? !isNameKey(inner) && !DESCRIBES.test(inner) : /^_?value$/.test(inner);
    if (holdsSecret || isSecretKey(inner)) secretsIn(ownValue(value, inner), key, found, depth + 1);
  }
}

function firstKeysOf(data: object): readonly string[] {
  return Array.isArray(data)
    ? Array.from({ length: Math.min(data.length, MAX_WIDTH) }, (_, i) => String(i))
    : recentStringKeys(data).slice(0, MAX_WIDTH);
}

function secretsInText(text: string, key: string, found: (secret: string) => void): void {
  // Angular's HttpHeaders maps each header's name, in lower case, to that name as it was written.
  if (ORDINARY.test(text) || (text.length === key.length && text.toLowerCase() === key.toLowerCase())) return;
  const credential = text.replace(SCHEME, '');
  if (!ORDINARY.test(credential)) found(credential);
  if (text.includes('=') && /cookie/i.test(key))
    for (const [, cookie] of text.matchAll(COOKIE)) found(cookie!);
}
