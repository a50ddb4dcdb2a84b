import { sameValue, type Atom, type Composite, type Value } from '../../trace/value.ts';
import { isUnchanged, type EarlierCopies, type EarlierCopy, type WholeCopy } from './earlier-copies.ts';
import { hidesPart } from './hidden-parts.ts';
import { recentKeys } from './key-lists.ts';
import { EMITTED, type Limits } from './limits.ts';
import { IndexedParts, KeyedParts, MapEntry, type Parts } from './part-lists.ts';
import { atomOf, partsOf } from './parts.ts';
import { isNode, opaque } from './platform-parts.ts';
import { ownKeys, ownValue } from './properties.ts';
import { untracked } from './reactive.ts';
import { REDACTED, type Redaction } from './redaction.ts';

/** Snapshots of immutable objects, to be used again wherever those objects turn up. */
export type Memo = WeakMap<object, { value: Composite; size: number; height: number }>;

type Copy = { -readonly [Key in keyof Composite]: Composite[Key] };

/** An object that has been met, and its copy, which is empty until its turn comes. */
interface Branch {
  readonly object: object;
  readonly parts: Parts;
  readonly earlier: EarlierCopy | undefined;
  rowSize: number | undefined;
  readonly copy: Copy;
  /** What it adds to the size, without the objects in it. */
  size: number;
  readonly parent: Branch | undefined;
  /** Its place among its parent's items. */
  readonly index: number;
  readonly depth: number;
  /** Lower turns are copied first. */
  readonly turn: number;
}

/** A row that is as it was. Its earlier copy is in place, and its turn only says whether there is room for it. */
interface KnownRow {
  readonly known: EarlierCopy;
  readonly parent: Branch;
  readonly index: number;
}

const CYCLE: Atom = { kind: 'cycle', text: '(circular)' };
const UNREADABLE: Atom = { kind: 'opaque', text: '(unreadable)' };
const NONE: readonly never[] = [];
const ITEM_SIZE = 8;
const COMPOSITE_SIZE = 32;
const OBJECT_ITEM_SIZE = ITEM_SIZE + COMPOSITE_SIZE;
const MIN_TEXT = 100;
/** An object with more fields than this waits a turn, so that its small siblings are copied first. */
const MANY_FIELDS = 16;
const MIN_ITEMS = 10;
/** `combineLatest` and its kin wrap values that were just emitted. Frozen ones get this many times the room, on top. */
const BORROWING_ROOM = 2.5;
const MAX_BORROWING_DEPTH = 2;

let snapshots = 0;

/** Takes one value as it is now, within limits. Never throws, and runs none of the app's getters. */
export class Snapshot {
  /** The size of what was taken. */
  size = 0;
  /** The part of `size` that earlier snapshots hold too, and that takes no more memory. */
  shared = 0;
  /** The size of the whole copies of frozen values that it holds. They are no part of `size`. */
  borrowed = 0;
  /** What those values keep alive. */
  borrowedBytes = 0;
  /** A low guess at the bytes that were left out. */
  omitted = 0;
  /** Whether the value goes deeper than was taken. `omitted` knows nothing of what lies there. */
  isDeeper = false;
  /** Whether every object that was met is frozen data, so that a second snapshot would be the same. */
  frozen = true;
  /** Whether the value is an instance with too many fields, and is known by its class alone. */
  isWide = false;
  /** The DOM nodes that were met, if any. */
  nodes: object[] | undefined = undefined;
  /** The branches that wait to be copied, by turn. */
  private readonly waiting: ((Branch | KnownRow)[] | undefined)[] = [];
  private readonly number = ++snapshots;
  /** The objects that have been met, but for known rows: those are many, and a set is slow. */
  private met: Set<object> | undefined = undefined;
  private deepest = 0;

  /**
   * The room is spent breadth first, so that one large part cannot crowd out its siblings. With a `memo` the walk is
   * depth first, since only a finished copy can be used again: that is for models, which nearly always fit.
   */
  constructor(
    private readonly limits: Limits,
    private readonly redaction: Redaction,
    private readonly memo?: Memo,
    private readonly copies?: EarlierCopies,
  ) {}

  /** Takes `value`. If it has items, they are taken from `start` on. */
  take(value: unknown, start = 0): Value {
    return untracked((root) => {
      if (this.redaction.hides('', root)) return REDACTED;
      const taken = this.any(root, undefined, 0);
      for (const turn of this.waiting) {
        for (const next of turn ?? NONE) {
          if ('known' in next) this.fit(next);
          else this.fill(next, next.parent ? 0 : start);
        }
      }
      return (this.copies && this.share(this.copies)) ?? taken;
    }, value);
  }

  /** Puts earlier copies in place of those that came out the same, from the leaves up. Gives the root's, if it has one. */
  private share(copies: EarlierCopies): Value | undefined {
    for (let turn = this.waiting.length - 1; turn >= 0; turn--) {
      for (const branch of this.waiting[turn] ?? NONE) {
        if ('known' in branch) continue;
        const { object, earlier, rowSize, copy, size, parent, index } = branch;
        // An object of which nothing was taken must not displace a fuller copy.
        if (copy.items.length === 0) continue;
        if (earlier && sameValue(copy, earlier.copy)) {
          this.shared += size;
          if (!parent) return earlier.copy;
          (parent.copy.items as Value[])[index] = earlier.copy;
        } else if (parent) copies.set(object, { copy, rowSize, metBy: 0 }, size);
      }
    }
    return undefined;
  }

  private any(value: unknown, parent: Branch | undefined, index: number): Value {
    this.size += ITEM_SIZE;
    if (typeof value === 'string')
      return this.text(value, parent ? (this.limits.size - this.size) / 2 : Infinity);
    if (typeof value === 'boolean' || value === null || isPlainNumber(value)) return value;
    try {
      return typeof value === 'object' ? this.object(value, parent, index) : this.atom(atomOf(value));
    } catch {
      this.frozen = false;
      return UNREADABLE;
    }
  }

  /** A hidden object may come to hold another secret, which must then be learned. */
  private hidden(value: unknown): Atom {
    this.frozen &&= Object.isFrozen(value);
    return REDACTED;
  }

  private text(text: string, room: number): Value {
    const kept = shorten(text, Math.min(Math.max(Math.floor(room), MIN_TEXT), this.limits.text));
    this.size += kept.length;
    if (kept.length === text.length) return text;
    this.omitted += text.length;
    return { kind: 'string', text: kept, more: text.length - kept.length };
  }

  private atom(atom: Atom): Atom {
    this.size += COMPOSITE_SIZE + Math.min(atom.text.length, 1000);
    return atom.text.length > 1000
      ? { ...atom, text: shorten(atom.text, 1000), more: atom.text.length - 1000 }
      : atom;
  }

  private object(object: object, parent: Branch | undefined, index: number): Value {
    const depth = parent ? parent.depth + 1 : 0;
    const known = this.memo?.get(object);
    if (
      known &&
      depth + known.height <= this.limits.depth + 1 &&
      this.size + known.size <= this.limits.size
    ) {
      this.size += known.size;
      this.shared += known.size;
      this.deepest = Math.max(this.deepest, depth + known.height);
      return known.value;
    }
    const whole = parent && depth <= MAX_BORROWING_DEPTH && this.copies?.getFrozen(object, this.limits);
    if (whole && this.borrowed + whole.size <= BORROWING_ROOM * this.limits.size) return this.borrow(whole);
    const earlier = this.copies?.get(object);
    if (parent && earlier?.rowSize && this.isKnownRow(object, earlier.copy)) {
      const turn = this.turnOf(
        parent,
        earlier.copy.items.length > MANY_FIELDS,
        earlier.metBy === this.number,
      );
      if (depth < this.limits.depth) earlier.metBy = this.number;
      this.wait({ known: earlier, parent, index }, turn);
      this.frozen &&= Object.isFrozen(object);
      return earlier.copy;
    }
    for (let above = parent; above; above = above.parent) if (above.object === object) return CYCLE;
    const parts = partsOf(object, this.redaction, this.limits.width > EMITTED.width ? ownKeys : recentKeys);
    if (!('slice' in parts)) {
      this.frozen &&= parts.kind === 'stream';
      if (object instanceof ArrayBuffer) this.omitted += object.byteLength;
      else if (parts.kind === 'opaque' && isNode(object)) (this.nodes ??= []).push(object);
      return this.atom(parts);
    }
    if (!parts.isData && parts.size > this.limits.instanceWidth) {
      this.frozen = false;
      this.isWide ||= !parent;
      return this.atom(opaque(parts.name));
    }

    const copy = emptyCopy(parts);
    const branch = {
      object,
      parts,
      earlier,
      rowSize: undefined,
      copy,
      size: COMPOSITE_SIZE,
      parent,
      index,
      depth,
      turn: parent ? this.turnOf(parent, isBulky(parts), this.isRepeat(object, depth)) : 0,
    };
    if (this.memo) this.fillNow(branch, this.memo);
    else {
      this.wait(branch, branch.turn);
      this.frozen &&= holdsOwnParts(parts) && Object.isFrozen(object);
    }
    return copy;
  }

  private borrow({ taken, size, keeping }: WholeCopy): Value {
    this.borrowed += size;
    this.borrowedBytes += keeping.bytes;
    return taken;
  }

  private isKnownRow(object: object, copy: Composite): boolean {
    return copy.items.length <= this.limits.width && isUnchanged(object, copy);
  }

  private wait(next: Branch | KnownRow, turn: number): void {
    this.size += COMPOSITE_SIZE;
    if (next.parent) next.parent.size -= COMPOSITE_SIZE;
    (this.waiting[turn] ??= []).push(next);
  }

  /** Data comes before the fields of a class instance, and last comes an object met before, such as each row's `parent`. */
  private turnOf(parent: Branch, bulky: boolean, isRepeat: boolean): number {
    if (this.memo || parent.depth + 1 >= this.limits.depth) return parent.turn + 1;
    const isLate = bulky && parent.parts.keys !== undefined;
    return parent.turn + 1 + Number(isLate) * 2 + Number(isRepeat) * 3;
  }

  /** Whether it has been met before, where there was depth left to copy it. */
  private isRepeat(object: object, depth: number): boolean {
    if (this.memo || depth >= this.limits.depth) return false;
    const met = (this.met ??= new Set());
    return met.size === met.add(object).size;
  }

  private fillNow(branch: Branch, memo: Memo): void {
    const { object, copy, depth } = branch;
    const sizeBefore = this.size;
    const deepestBefore = this.deepest;
    this.size += COMPOSITE_SIZE;
    this.deepest = depth + 1;
    this.fill(branch, 0);
    // An entry of a Map is made for the one reading, and never turns up again.
    if (this.size < this.limits.size && depth < this.limits.depth && !(object instanceof MapEntry)) {
      memo.set(object, { value: copy, size: this.size - sizeBefore, height: this.deepest - depth });
    }
    this.deepest = Math.max(this.deepest, deepestBefore);
  }

  private fit({ known: { copy, rowSize }, parent, index }: KnownRow): void {
    if (parent.depth + 1 < this.limits.depth && this.size < this.limits.size) {
      this.size += rowSize!;
      this.shared += rowSize! + COMPOSITE_SIZE;
      return;
    }
    const more = copy.items.length;
    (parent.copy.items as Value[])[index] = { kind: 'object', keys: NONE, items: NONE, more };
    this.omitted += COMPOSITE_SIZE * more;
  }

  private fill(branch: Branch, start: number): void {
    const { parts, copy, depth } = branch;
    const room = this.limits.size - this.size;
    const isCut = depth >= this.limits.depth || room <= 0;
    this.isDeeper ||= depth >= this.limits.depth && parts.size > 0;
    // Even an error that is cut short keeps its message.
    const width = isCut ? Number(parts.kind === 'error') : this.limits.width;
    const sizeBefore = this.size;
    try {
      if (width > 0) this.copyItems(branch, start, start + width, this.size + this.roomForList(parts, room));
    } catch {
      // A Proxy threw. Its items count as left out.
      this.frozen = false;
    }
    branch.size += this.size - sizeBefore;
    const more = parts.size - start - copy.items.length;
    if (more > 0) this.omitted += COMPOSITE_SIZE * (copy.more = more);
  }

  private roomForList({ size }: Parts, room: number): number {
    const share = room / 4;
    const isTooLong = (size - 1) * OBJECT_ITEM_SIZE > share;
    return isTooLong && this.limits.shortLists ? Math.min(share, MIN_ITEMS * OBJECT_ITEM_SIZE - 1) : share;
  }

  /** A list of objects ends early, at the size `enough`, to leave room for what is in them. */
  private copyItems(branch: Branch, start: number, end: number, enough: number): void {
    const { object, parts, copy } = branch;
    const sizeBefore = this.size;
    // Reading an item of an array is slow, so one that may be left out is not read ahead.
    const children = parts instanceof IndexedParts ? undefined : parts.slice(start, end);
    const count = children?.length ?? Math.min(end, parts.size) - start;
    const items: Value[] = [];
    const keys: string[] = [];
    let isRow = count === parts.size && isPlainObject(branch);
    for (let i = 0; i < count; i++) {
      const child = children ? children[i] : (parts as IndexedParts).at(start + i);
      if (parts.keys) this.size += (keys[i] = shorten(String(parts.keys[start + i]), 200)).length;
      else if (i >= MIN_ITEMS && typeof child === 'object' && child && this.size > enough && !this.memo)
        break;
      const isHidden = hidesPart(this.redaction, object, parts, start + i, child);
      items.push(isHidden ? this.hidden(child) : this.any(child, branch, i));
      isRow &&= !isHidden && isShortPrimitive(child);
    }
    copy.items = items;
    if (parts.keys) copy.keys = this.copies?.sharedKeys(keys) ?? keys;
    if (isRow) branch.rowSize = this.size - sizeBefore;
  }
}

/** Freezing a Map, or an object with getters of the platform's, does not freeze what it holds. */
function holdsOwnParts(parts: Parts): boolean {
  return parts instanceof KeyedParts ? parts.read === ownValue : parts instanceof IndexedParts;
}

function isBulky({ isData, keys, size }: Parts): boolean {
  return !isData || (keys !== undefined && size > MANY_FIELDS);
}

/** Whether its copy is the same however little room is left, and can never go out of date. */
function isShortPrimitive(value: unknown): boolean {
  return typeof value === 'string' ? value.length <= MIN_TEXT : Object(value) !== value;
}

/** False for a reactive proxy, whose parts are those of the object behind it. */
function isPlainObject({ object, parts }: Branch): boolean {
  return parts instanceof KeyedParts && parts.name === undefined && parts.object === object;
}

function emptyCopy({ kind, keys, name }: Parts): Copy {
  const copy: Copy = keys ? { kind, keys: NONE, items: NONE } : { kind, items: NONE };
  if (name !== undefined) copy.name = name;
  return copy;
}

/** A number that JSON writes faithfully. */
export function isPlainNumber(value: unknown): value is number {
  return Number.isFinite(value) && !Object.is(value, -0);
}

function shorten(text: string, length: number): string {
  // Joined afresh: a bare slice would keep the whole of a huge string alive.
  return text.length > length ? [text[0], text.slice(1, length)].join('') : text;
}
