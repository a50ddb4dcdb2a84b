import { isComposite, sameValue, type Atom, type Composite, type Value } from '../../trace/value.ts';
import { isUnchanged } from './earlier-copies.ts';
import { hidesPart } from './hidden-parts.ts';
import { recentKeys } from './key-lists.ts';
import type { Parts } from './part-lists.ts';
import { atomOf, partsOf } from './parts.ts';
import { isObject } from './properties.ts';
import { isVueProxy, untracked } from './reactive.ts';
import { REDACTED, type Redaction } from './redaction.ts';

/**
 * Whether an earlier copy of a value is still true of it. That takes a fraction of the time of copying it again, as a
 * store's state would be for each subscriber. False where it cannot tell. Never throws, and runs no getter.
 */
export function stillMatches(value: unknown, copy: Value, redaction: Redaction): boolean {
  try {
    return untracked((root) => new Comparison(redaction).matches(root, copy), value);
  } catch {
    // A Proxy threw.
    return false;
  }
}

class Comparison {
  /** The objects that hold the part in hand. */
  private readonly above: object[] = [];

  constructor(private readonly redaction: Redaction) {}

  matches(value: unknown, copy: Value): boolean {
    if (!isObject(copy)) return Object.is(value, copy);
    if (!isObject(value)) return !isComposite(copy) && isSameAtom(value, copy);
    if (copy.kind === 'cycle') return this.above.includes(value);
    if (isComposite(copy) && isSameRow(value, copy)) return true;
    const parts = partsOf(value, this.redaction, recentKeys);
    if (!('slice' in parts)) return sameValue(parts, copy);
    this.above.push(value);
    const isSame = isComposite(copy) && this.partsMatch(value, parts, copy);
    this.above.pop();
    return isSame;
  }

  private partsMatch(owner: object, parts: Parts, { kind, name, keys, items, more = 0 }: Composite): boolean {
    if (parts.kind !== kind || parts.name !== name || parts.size !== items.length + more) return false;
    const children = parts.slice(0, items.length);
    for (let i = 0; i < items.length; i++) {
      if (parts.keys?.[i] !== keys?.[i]) return false;
      // Asked again of a hidden part, since a new secret in its place has to be learned.
      const isSame =
        items[i] === REDACTED
          ? hidesPart(this.redaction, owner, parts, i, children[i])
          : this.matches(children[i], items[i]!);
      if (!isSame) return false;
    }
    return true;
  }
}

function isSameAtom(value: unknown, atom: Atom): boolean {
  if (typeof value === 'string')
    return (
      atom.kind === 'string' && value.length === atom.text.length + atom.more! && value.startsWith(atom.text)
    );
  return value !== null && typeof value !== 'boolean' && sameValue(atomOf(value), atom);
}

/** Most objects are rows, which have a quicker check. */
function isSameRow(object: object, copy: Composite): boolean {
  if (copy.kind !== 'object' || copy.name || copy.more || copy.items.some(isObject)) return false;
  return (
    !isVueProxy(object) && Object.getPrototypeOf(object) === Object.prototype && isUnchanged(object, copy)
  );
}
